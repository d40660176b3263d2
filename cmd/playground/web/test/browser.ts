// The built site on a server of the plainest kind, and a headless Chromium.

import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join } from "node:path";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";

export const siteFolder = process.env.SITE ?? "../../../dist/site";

/** The site is served below a path, since it must work from any. */
const prefix = "/some/path/";
const types: Partial<Record<string, string>> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

const offline = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

function findChromium(): string {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const found = process.env.CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("Chromium is not on the PATH: install it, or name it in CHROMIUM");
  return found;
}

export interface Site {
  url: string;
  browser: Browser;
  close(): Promise<void>;
}

export async function startSite(): Promise<Site> {
  const server = createServer((request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const name = path.slice(prefix.length) || "index.html";
    readFile(path.startsWith(prefix) ? join(siteFolder, name) : "").then(
      (data) => response.writeHead(200, { "Content-Type": types[extname(name)] ?? "application/octet-stream" }).end(data),
      () => response.writeHead(404).end(),
    );
  });
  const browser = await chromium.launch({ executablePath: findChromium(), args: offline });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${String((server.address() as AddressInfo).port)}${prefix}`,
    browser,
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export function fragment(parameters: Record<string, string>): string {
  return `#${new URLSearchParams({ a: "1", ...parameters }).toString()}`;
}

export function button(page: Page, name: string): Locator {
  return page.getByRole("button", { name, exact: true });
}

/** Waits until an element's text is that, or matches it. */
export async function shows(locator: Locator, want: string | RegExp, seconds = 30): Promise<void> {
  let text = "";
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; ) {
    text = (await locator.allTextContents()).join("\n");
    if (typeof want === "string" ? text === want : want.test(text)) return;
    await locator.page().waitForTimeout(20);
  }
  throw new Error(`${locator.toString()} shows ${JSON.stringify(text.slice(0, 500))}, not ${JSON.stringify(String(want))}`);
}
