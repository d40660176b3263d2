// What a visit fetches.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { shows, siteFolder } from "./browser";
import { onPage, open, output, site } from "./page";

/** With gzip. Only a package that has slipped into a module should cross it. */
const mostBytes = 2_500_000;

for (const [link, module] of [[{ c: "6 7*" }, "stax.wasm"], [{ l: "ly", c: "67*u" }, "others.wasm"]] as const) {
  onPage(`a first visit fetches only ${module}, and is small`, async (page) => {
    const fetched = new Set<string>();
    page.context().on("request", (request) => fetched.add(request.url().slice(site.url.length) || "index.html"));
    await open(page, link);
    await shows(output(page), /^42/);
    await shows(page.locator("#explanation"), /Run it/);
    assert.deepEqual([...fetched].filter((name) => name.endsWith(".wasm")), [module]);
    const files = await Promise.all([...fetched].map((name) => readFile(join(siteFolder, name))));
    const size = files.reduce((sum, file) => sum + gzipSync(file).length, 0);
    assert.ok(size < mostBytes, `it takes ${String(size)} bytes`);
  });
}

onPage("a slow download shows its progress", async (page) => {
  const network = await page.context().newCDPSession(page);
  const conditions = { offline: false, latency: 0, uploadThroughput: -1 };
  const throttle = (downloadThroughput: number) =>
    network.send("Network.emulateNetworkConditions", { ...conditions, downloadThroughput });
  await throttle(1_000_000);
  await open(page, { c: "1" });
  await shows(page.locator("#loading:visible"), /^Loading\s+[1-8]\d%$/);
  await throttle(-1);
  await shows(output(page), "1\n");
  await page.locator("#loading").waitFor({ state: "hidden" });
});
