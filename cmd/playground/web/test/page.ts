// What the tests share: one site, a fresh page for each, and the parts of that page.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import type { BrowserContextOptions, Page } from "playwright-core";
import { fragment, startSite } from "./browser";

export const site = await startSite();
after(() => site.close());

/** A test on a fresh page, which must not throw, break its policy or look elsewhere. */
export function onPage(name: string, body: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): void {
  test(name, { timeout: 180_000 }, async () => {
    const context = await site.browser.newContext(options);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (!request.url().replace(/^blob:/, "").startsWith(site.url)) faults.push(request.url());
    });
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export const open = (page: Page, parameters: Record<string, string>) => page.goto(site.url + fragment(parameters));
export const program = (page: Page) => page.getByRole("textbox", { name: "Program" });
export const output = (page: Page) => page.getByRole("region", { name: "Output" });
export const status = (page: Page) => page.locator("#status");
export const tab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
export const input = (page: Page) => page.getByRole("textbox", { name: "Input" });

/**
 * Types over the whole program, with the keys that a reader would use. Playwright's fill will not do: it selects
 * the text without the editor's knowledge, so a worker's reply that redraws the editor just then undoes the selection.
 */
export async function typeProgram(page: Page, code: string): Promise<void> {
  await program(page).press("ControlOrMeta+a");
  if (code) await page.keyboard.insertText(code);
  else await page.keyboard.press("Delete");
}

export function gate(): { promise: Promise<void>; arrive: () => void } {
  let arrive: () => void = () => undefined;
  const promise = new Promise<void>((resolve) => { arrive = resolve; });
  return { promise, arrive };
}
