import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { button, shows } from "./browser";
import { gate, onPage, open, output, program, site, status, tab, typeProgram } from "./page";
import "./downloads.test";
import "./files.test";
import "./links.test";
import "./work.test";

async function runsAgain(page: Page): Promise<void> {
  await page.getByLabel("Language").selectOption("stax");
  await typeProgram(page, "6 7*");
  await button(page, "Run").click();
  await shows(output(page), "42\n");
}

onPage("each language runs from a link", async (page) => {
  for (const [link, want] of [
    [{ c: "R|+", i: "10" }, "55\n"],
    [{ l: "q7", c: "Ns*", i: "12" }, "144"],
    [{ l: "ly", c: "12", compat: "1" }, /^1 2/],
    [{ l: "kipple", c: "(i>o)", i: "é😀" }, "é😀"],
  ] as const) {
    await open(page, link);
    await shows(output(page), want);
    await shows(status(page), /^Finished in \d+ ms$/);
  }
  await open(page, { p: "959" });
  await shows(page.locator("#notice"), /parameter p/);
});

onPage("a packed link runs its cases, and one that fails stops no other", async (page) => {
  await open(page, { p: "9593e7f7e5", i: "3\n1/2 [1]\n4", m: "2" });
  await shows(page.locator(".case"), /^14\n\nprogram:1:1: [^]*\n30\n$/);
  await shows(status(page), /^3 cases, 1 failed/);
  await shows(page.locator("#size"), "5 bytes");
  await shows(page.getByRole("textbox", { name: "Unpacked source" }), "R{Jm|+");
});

onPage("the editor works before the WebAssembly arrives", async (page) => {
  const { promise: arrived, arrive } = gate();
  await page.route("**/*.wasm", (route) => arrived.then(() => route.continue()));
  await open(page, { c: "1" });
  await shows(program(page), "1");
  await typeProgram(page, "2");
  await button(page, "Run").click();
  arrive();
  await shows(output(page), "2\n");
});

onPage("the editor colours, counts, checks and explains", async (page) => {
  await open(page, { l: "q7", c: '"é"P0s1/', a: "0" });
  await shows(page.locator("#editor .string"), '"é"');
  await shows(page.locator("#size"), "9 bytes");
  await shows(page.locator(".cm-lintRange-error"), "/");
  await open(page, { c: "5 ^", a: "0" });
  await page.locator("#editor .number").hover();
  await shows(page.locator(".hover"), "pushes 5");
  await tab(page, "Reference");
  await page.getByRole("searchbox").fill("factorial");
  await page.locator(".entry", { hasText: "|F" }).getByRole("button").click();
  await shows(program(page), /\|F/);
  await page.getByLabel("Examples").selectOption("hello");
  await shows(output(page), /^Hello/);
});

onPage("the reference finds meanings by their usual names", async (page) => {
  await open(page, { c: "1", a: "0" });
  await tab(page, "Reference");
  const wanted = { transpose: "M", gcd: "|g", zip: "\\", unique: "u", sqrt: "|Q", duplicate: "c", "run-length": "|R" };
  for (const [word, name] of Object.entries(wanted)) {
    await page.getByRole("searchbox").fill(word);
    const found = await page.locator(".entry > code").allTextContents();
    assert.ok(found.slice(0, 4).includes(name), `${word} finds ${found.join(" ")}`);
  }
});

onPage("an answer warns where the author's interpreter differs", async (page) => {
  await open(page, { c: "5R|M" });
  await shows(page.locator("#warnings:visible"), /^program:1:3: warning: the author's interpreter/);
  await typeProgram(page, "5R|+");
  await page.locator("#differences").waitFor({ state: "hidden" });
  await open(page, { l: "ly", c: "&+u", i: "3\n4" });
  await shows(page.locator("#warnings:visible"), /^program:1:1: warning: with --compat/);
  await shows(page.locator("#explanation"), /\[Run it\]\(https:\/\/tio.run\/##/);
});

onPage("output streams, and Stop ends the run", async (page) => {
  await open(page, { c: "1P{W" });
  await shows(output(page), "1\n");
  await button(page, "Stop").click();
  await shows(status(page), /^Stopped/);
  await runsAgain(page);
});

onPage("animations play", async (page) => {
  await open(page, { c: 'W|:"frame "pip|,' });
  await shows(output(page), /^frame [1-9]\d$/);
  await open(page, { c: '"abcd"p|."xy"P' });
  await shows(output(page), "xycd\n");
});

for (const [name, link, want] of [
  ["endless output", { c: "W'aVk*P" }, /printed more than 8 MiB/],
  ["an endless line", { l: "q7", c: '"ab"[p]' }, /printed more than 8 MiB/],
  ["endless recursion", { c: "G" }, /calls nest/],
  ["a huge allocation", { c: "'aVMVM**" }, /out of memory/],
  ["endless growth", { l: "kipple", c: "1>a(a 1>a)" }, /out of memory/],
] as const) {
  onPage(`${name} ends in a message`, async (page) => {
    await open(page, link);
    await shows(page.locator("#output .error"), want, 120);
    assert.ok(((await output(page).textContent()) ?? "").length < 200_000);
    await runsAgain(page);
  });
}

onPage("Stop ends an instruction that never polls", async (page) => {
  await open(page, { c: "1P9 30000000#$%" });
  await shows(output(page), "1\n");
  await page.keyboard.press("Escape");
  await shows(status(page), /^Stopped/);
  await runsAgain(page);
  await shows(page.locator("#explanation"), /prints "42"/);
});

onPage("markup stays text", async (page) => {
  const markup = "<img src=x onerror=alert(1)>";
  await open(page, { c: `Q3"${markup}"-`, i: `${markup}\n${markup}`, m: "2" });
  await shows(status(page), /2 failed/);
  await shows(page.locator(".case pre").first(), `${markup}\n`);
  await shows(page.locator("#explanation"), /<img/);
  await button(page, "Step").click();
  await shows(page.locator("#state"), /<img/);
  assert.equal(await page.locator("img[src]").count(), 0);
});

onPage("the stepper steps, and continues to breakpoints", async (page) => {
  const current = page.locator(".current");
  await open(page, { c: "c^|`H*P", i: "4", a: "0" });
  await shows(page.locator("#size"), "7 bytes");
  await button(page, "Step").click();
  await shows(current, "c");
  await page.keyboard.press("F10");
  await shows(current, "^");
  await button(page, "Continue").click();
  await shows(current, "|`");
  await shows(page.locator("#state"), /^main5input4x4/);
  await program(page).press("End");
  await page.keyboard.press("F9");
  await page.keyboard.press("F8");
  await shows(current, "P");
  await page.keyboard.press("F8");
  await shows(output(page), "40\n");
  await shows(current, "");
});

onPage("the Go pane lights an instruction's lines, and gives main.go", async (page) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(request.url()));
  await open(page, { l: "q7", c: 'N("big"P)h', i: "1" });
  await shows(output(page), "big\n");
  assert.ok(!fetched.some((url) => url.endsWith("compiler.wasm")));
  await tab(page, "Go");
  await shows(page.locator("#go"), /func run[^]*What the program needs[^\n]*Show$/, 60);
  await program(page).hover({ position: { x: 18, y: 20 } });
  await shows(page.locator(".lit"), /ReadInt/);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download main.go").click()]);
  assert.equal(download.suggestedFilename(), "main.go");
  assert.match(await readFile(await download.path(), "utf8"), /^package main$[^]*^func rtMain/m);
});

onPage("the compiler, once it is there, marks what is sure to fail in Stax", async (page) => {
  await open(page, { c: "1{}-", a: "0" });
  await tab(page, "Go");
  await shows(page.locator(".cm-lintRange-error"), "-", 60);
});

onPage("Stax's tools golf, pack and write literals", async (page) => {
  await open(page, { c: "R { J m\tsquares\n|+", i: "3" });
  await button(page, "Golf").click();
  await shows(program(page), "òôτ≈σ");
  await shows(page.locator("#explanation"), /^# Stax, 5 bytes[^]*\[Run it\]\(https:\/\/staxlang.xyz\/#p=9593e7f7e5&i=3&a=1\)\n$/);
  await button(page, "Unpack").click();
  await shows(program(page), "R{Jm|+");
  await button(page, "Pack").click();
  await shows(program(page), "òôτ≈σ");
  await tab(page, "Literals");
  await page.getByLabel("A string").fill("[1 2 3]");
  await shows(page.locator("#literal"), "123E");
  await page.getByLabel("A string").fill("123, -234, 456");
  await shows(page.locator("#literal"), /^".+"!$/);
  await typeProgram(page, "");
  await button(page, "Insert").click();
  await button(page, "Uncompress").click();
  await shows(program(page), "z123+234N+456+");
});

onPage("a site without the table asks for the file", async (page) => {
  await page.route("**/stax-table.json", (route) => route.fulfill({ status: 404 }));
  await open(page, { c: "`#`" });
  await shows(page.locator("#output .error"), /needs Stax's table\n/);
  const choose = (text: string) => page.getByLabel("Table file").setInputFiles({ name: "t.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await choose("<html>");
  await shows(page.locator("#notice"), /is not Stax's table/);
  await choose('{". ": "a1b0",}');
  await page.locator("#table-request").waitFor({ state: "hidden" });
  await button(page, "Run").click();
  await shows(output(page), "b\n");
  await button(page, "Uncompress").click();
  await shows(program(page), '"b"');
});

onPage("Share holds everything, and a reload loses nothing", async (page) => {
  await open(page, { c: "1" });
  await shows(output(page), "1\n");
  await page.getByLabel("Language").selectOption("ly");
  await typeProgram(page, "n2*#&é");
  await page.getByRole("textbox", { name: "Input" }).fill("1\n2");
  await page.getByLabel("Cases").selectOption("lines");
  await page.getByLabel("--compat").check();
  await page.reload();
  await shows(program(page), "n2*#&é");
  await button(page, "Share").click();
  const link = await page.locator("#link:visible").inputValue();
  assert.equal(link, `${site.url}#l=ly&c=n2%2A%23%26%C3%A9&i=1%0A2&a=1&m=2&compat=1`);
  await page.waitForURL((url) => url.href === link);
  const other = await page.context().newPage();
  await other.goto(link);
  await shows(other.locator(".case"), /^2\s+4\s*$/);
});

for (const [name, options] of [
  ["in the light", { colorScheme: "light" }],
  ["on a phone in the dark", { colorScheme: "dark", viewport: { width: 360, height: 700 }, isMobile: true }],
] as const) {
  onPage(`the page is accessible ${name}`, async (page) => {
    await open(page, { c: '3{x"a"|`m-\tnote', i: "1\n2", m: "2" });
    await shows(status(page), /2 failed/);
    await button(page, "Step").click();
    await page.evaluate(axe.source);
    for (const [view, ready] of [["Explanation", /Run it/], ["Go", /func run/], ["Reference", /\d meanings/], ["Literals", /1 byte/]] as const) {
      await tab(page, view);
      if (view === "Reference") await page.getByRole("searchbox").fill("prime");
      await shows(page.getByRole("tabpanel"), ready, 90);
      const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
      assert.deepEqual(violations.map(({ id, nodes }) => `${view}: ${id} at ${nodes.map(({ html }) => html).join()}`), []);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= document.documentElement.clientWidth), "it scrolls sideways");
    }
  }, options);
}
