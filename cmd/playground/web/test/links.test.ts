// Links of other sites, in the address and pasted.

import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { button, shows } from "./browser";
import { input, onPage, open, output, program, site, typeProgram } from "./page";

const tioLy = "##y6n8/19N@/9/Yy4TLgA";
const tioStax = "##Ky5JrPhv9N9YK@B/TZhXwP//@Xmp/0vK8wE";

async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await program(page).press("ControlOrMeta+v");
}

onPage("a link of Try It Online brings its language, its input and its arguments", async (page) => {
  await page.goto(site.url + tioLy);
  await shows(output(page), /^7\n?$/);
  assert.equal(await page.getByLabel("Language").inputValue(), "ly");
  assert.ok(await page.getByLabel("--compat").isChecked());
  await page.goto(site.url + tioStax);
  await shows(output(page), "6\none two\n");
  await page.getByLabel("Arguments").fill("three\nfour");
  await button(page, "Run").click();
  await shows(output(page), "6\nthree four\n");
  await button(page, "Share").click();
  assert.match(await page.locator("#link:visible").inputValue(), /&arg=three&arg=four$/);
  await page.goto(`${site.url}##K6gsycjPM/7/v6AoM69Ew1Dz/38A`);
  await shows(page.locator("#notice"), /is in "python3"/);
  await open(page, { l: "perl", c: "1" });
  await shows(page.locator("#notice"), /is in "perl"/);
});

onPage("a link that is pasted into the program opens", async (page) => {
  await page.goto(site.url);
  await paste(page, "https://staxlang.xyz/#c=R%7C%2B&i=10&a=1\n");
  await shows(output(page), "55\n");
  await shows(program(page), "R|+");
  assert.equal(await input(page).inputValue(), "10");
  await paste(page, `[Try it online!](https://tio.run/${tioLy} "Ly")`);
  await shows(output(page), /^7\n?$/);
  await paste(page, "https://tio.run/nexus/kipple-cipple#code=KGk@byk&input=aGk");
  await shows(output(page), "hi");
  await typeProgram(page, "staxlang.xyz/#p=9593e7f7e5&i=3&a=1");
  await shows(output(page), "14\n");
  await shows(program(page), "òôτ≈σ");

  for (const text of ["#c=", "https://example.com/#top"]) {
    await typeProgram(page, "");
    await paste(page, text);
    await shows(program(page), text);
  }
}, { permissions: ["clipboard-read", "clipboard-write"] });
