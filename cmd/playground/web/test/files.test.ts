// Files in and out, and the clipboard.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { button, shows } from "./browser";
import { onPage, open, output, program, site } from "./page";

async function choose(page: Page, buttonName: string, name: string, buffer: Buffer): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, buttonName).click()]);
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer });
}

async function saved(page: Page): Promise<[string, Buffer]> {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Save").click()]);
  return [download.suggestedFilename(), await readFile(await download.path())];
}

onPage("a program's file opens, and is saved", async (page) => {
  await page.goto(site.url);
  const packed = Buffer.from("9593e7f7e5", "hex");
  await choose(page, "Open", "squares.stax", packed);
  await shows(program(page), "òôτ≈σ");
  assert.deepEqual(await saved(page), ["squares.stax", packed]);
  await choose(page, "Open", "a.LY", Buffer.from("\ufeff67*u\r\n", "utf16le"));
  await shows(program(page), "67*u");
  assert.equal(await page.getByLabel("Language").inputValue(), "ly");
  await choose(page, "Open", "latin.ly", Buffer.from("é", "latin1"));
  await shows(page.locator("#notice"), /latin.ly:1:1: .*UTF-8/);
  await choose(page, "Open", "huge.ly", Buffer.alloc(5 << 20));
  await shows(page.locator("#notice"), /limit of 4 MiB/);
  await page.getByLabel("Language").selectOption("q7");
  assert.deepEqual(await saved(page), ["program.q7", Buffer.from("67*u")]);
});

onPage("the input comes from a file, byte for byte in Kipple", async (page) => {
  await open(page, { l: "kipple", c: "(i>o)", a: "0" });
  await shows(page.locator("#size"), "5 bytes");
  await choose(page, "File", "in.txt", Buffer.from("a\r\n"));
  await page.waitForURL(site.url);
  await button(page, "Share").click();
  assert.match(await page.locator("#link:visible").inputValue(), /&i=a%0D%0A&/);
});

onPage("Copy takes the output", async (page) => {
  await open(page, { c: "H", i: "1\n2", m: "2" });
  await shows(output(page), "2\n4\n");
  await page.getByTitle("Copy the output").click();
  await shows(page.locator("#copy-output"), "Copied");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), "2\n\n4\n");
}, { permissions: ["clipboard-read", "clipboard-write"] });
