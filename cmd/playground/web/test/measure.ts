// Measures the built site, and prints the tables of docs/performance.md.
//
// PEER may name a script that defines runStax(code, input), which returns the output.
// That interpreter is then timed in the same browser.

import assert from "node:assert/strict";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { button, fragment, shows, siteFolder, startSite } from "./browser";

const rounds = 2;
/** Stax workloads of make bench, at sizes that a peer can finish. */
const workloads = { squares: 3_000_000, collatz: 15_000, fib: 27, primes: 200_000, sortby: 300_000, bigfib: 100_000 };

const site = await startSite();
const peer = process.env.PEER && (await readFile(process.env.PEER, "utf8"));

async function best(time: () => Promise<number>): Promise<number> {
  let least = Infinity;
  for (let round = 0; round < rounds; round++) least = Math.min(least, await time());
  return least;
}

async function onFreshPage<T>(use: (page: Page) => Promise<T>): Promise<T> {
  const page = await site.browser.newPage();
  try {
    return await use(page);
  } finally {
    await page.close();
  }
}

async function sizes(): Promise<void> {
  console.log("| Download | MB | With gzip | With Brotli |\n| --- | ---: | ---: | ---: |");
  const files = await readdir(siteFolder);
  for (const [title, pattern] of [
    ["The page and its editor", /^(index\.html|style\.css|(main|preload|worker|wasm_exec|chunk-\w+)\.js)$/],
    ["The evaluator of Stax", /^stax\.wasm$/],
    ["Or that of the other languages", /^others\.wasm$/],
    ["The compiler, when the Go pane opens", /^(compiler\.wasm|goview-\w+\.js)$/],
  ] as const) {
    const data = await Promise.all(files.filter((name) => pattern.test(name)).map((name) => readFile(join(siteFolder, name))));
    const total = (parts: Buffer[]) => (parts.reduce((sum, { length }) => sum + length, 0) / 1e6).toFixed(2);
    const compressed = [gzipSync, brotliCompressSync].map((compress) => total(data.map((file) => compress(file))));
    console.log(`| ${title} | ${total(data)} | ${compressed.join(" | ")} |`);
  }
}

/** Returns the milliseconds from the start of the navigation until a link's output shows. */
function linkTime(page: Page): Promise<number> {
  return page.goto(site.url + fragment({ c: "R|+", i: "10" }), { waitUntil: "commit" }).then(async () => {
    await page.locator("#output", { hasText: "55" }).waitFor();
    return page.evaluate(() => performance.now());
  });
}

/** Returns the time that the page reports, once its other workers are idle, and the output. */
async function ours(page: Page, code: string, input: string): Promise<[number, string]> {
  await page.goto(site.url + fragment({ c: code, i: input, a: "0" }));
  await shows(page.locator("#explanation"), /Run it/);
  await button(page, "Run").click();
  await page.locator("#status", { hasText: "Finished" }).waitFor({ timeout: 300_000 });
  const [, number, unit] = /([\d.]+) (m?s)$/.exec((await page.locator("#status").textContent()) ?? "") ?? [];
  return [Number(number) * (unit === "s" ? 1000 : 1), (await page.locator("#output").textContent()) ?? ""];
}

async function theirs(page: Page, script: string, code: string, input: string): Promise<[number, string]> {
  await page.evaluate(script);
  return page.evaluate<[number, string]>(`{
    const start = performance.now(), output = runStax(...${JSON.stringify([code, input])});
    [performance.now() - start, output];
  }`);
}

await sizes();
console.log(`\nChromium ${site.browser.version()}: a link shows its output after ${(await best(() => onFreshPage(linkTime))).toFixed(0)} ms.\n`);
console.log("| Program | Input | Playground, ms | Peer, ms | Times as fast |\n| --- | ---: | ---: | ---: | ---: |");
for (const [name, size] of Object.entries(workloads)) {
  const code = (await readFile(`../../../fixtures/bench/programs/${name}.stax`, "utf8")).trimEnd();
  const outputs: string[] = [];
  const time = (run: (page: Page) => Promise<[number, string]>) =>
    best(async () => {
      const [milliseconds, output] = await onFreshPage(run);
      outputs.push(output.trimEnd().slice(-1000)); // the page shows only the end of a long output
      return milliseconds;
    });
  const own = await time((page) => ours(page, code, String(size)));
  const other = peer ? await time((page) => theirs(page, peer, code, String(size))) : NaN;
  assert.equal(new Set(outputs).size, 1, `the outputs of ${name} differ`);
  console.log(`| ${name}.stax | ${size.toLocaleString("en")} | ${own.toFixed(0)} | ${other.toFixed(0)} | ${(other / own).toFixed(1)} |`);
}
await site.close();
