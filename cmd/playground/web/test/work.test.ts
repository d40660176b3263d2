// Nothing that is typed gets lost, and a link shows what it holds.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { button, shows } from "./browser";
import { input, onPage, open, output, program, site, tab, typeProgram } from "./page";

async function restore(page: Page, start: string): Promise<void> {
  const menu = page.getByLabel("Earlier");
  await menu.selectOption(await menu.locator("option", { hasText: start }).first().getAttribute("value"));
}

async function typeAndTryExample(page: Page): Promise<void> {
  await page.goto(site.url);
  await typeProgram(page, "mine");
  await input(page).fill("my input");
  await tab(page, "Reference");
  await page.getByRole("searchbox").fill("|F");
  await page.locator(".entry").getByRole("button").first().click();
  await shows(program(page), /\|F/);
  await shows(page.locator("#notice"), /in the menu Earlier/);
}

async function hasTyped(page: Page): Promise<void> {
  await restore(page, "mine");
  await shows(program(page), "mine");
  assert.equal(await input(page).inputValue(), "my input");
}

onPage("what an example replaces can be had back, in another tab too", async (page) => {
  await typeAndTryExample(page);
  await typeProgram(page, "later");
  const other = await page.context().newPage();
  await other.goto(site.url);
  await shows(program(other), "later");
  await typeProgram(other, "elsewhere");
  await hasTyped(other);
  await page.reload();
  await shows(program(page), "later");
  await hasTyped(page);
});

onPage("the way back needs no storage", async (page) => {
  await page.addInitScript(() => { Storage.prototype.setItem = () => { throw new Error("full"); }; });
  await typeAndTryExample(page);
  await hasTyped(page);
});

onPage("a link shows its own program again, and the edits stay", async (page) => {
  await open(page, { c: "1" });
  await shows(output(page), "1\n");
  const link = page.url();
  await typeProgram(page, "222");
  await page.waitForURL(site.url);
  await page.goBack();
  await shows(program(page), "1");
  await page.goForward();
  await shows(program(page), "222");
  await page.goto(link);
  await shows(program(page), "1");
  await page.reload();
  await shows(program(page), "1");
  await typeProgram(page, "333");
  await page.goto(link);
  await restore(page, "222");
  await shows(program(page), "222");
  await restore(page, "333");
  await shows(program(page), "333");
});

onPage("the comments that Golf drops outlast a reload", async (page) => {
  await page.goto(site.url);
  await typeProgram(page, "1 2+\tthe sum");
  await button(page, "Golf").click();
  await shows(program(page), /^.{1,4}$/);
  await page.reload();
  await restore(page, "the sum");
  await shows(program(page), "1 2+\tthe sum");
});

onPage("a draft that an older release has stored still opens", async (page) => {
  await page.addInitScript(() => { localStorage.setItem("q7go draft", '{"language":"ly","code":"67*u"}'); });
  await page.goto(site.url);
  await button(page, "Run").click();
  await shows(output(page), "42");
});
