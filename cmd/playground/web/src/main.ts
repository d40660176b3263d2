// The page: its controls hold one program, which every view follows.

import catalogue, { type Language } from "catalogue";
import { byId, copy, notify, notifyOf, onClick, part } from "./dom";
import { Editor } from "./editor";
import { connectRewriting, literalsPane } from "./golfing";
import { explanationPane, goPane, Tabs } from "./panes";
import type { Methods, Program } from "./protocol";
import { referencePane } from "./reference";
import { Runner } from "./runner";
import { Cancelled, follower, Service } from "./service";
import { loadDraft, saveDraft } from "./storage";
import { onTableChosen } from "./table";

const controls = {
  language: byId("language", HTMLSelectElement),
  examples: byId("examples", HTMLSelectElement),
  input: byId("input", HTMLTextAreaElement),
  cases: byId("cases", HTMLSelectElement),
  compat: byId("compat", HTMLInputElement),
};
const firstExample = "fizzbuzz";
/** How long a link's run has the processor to itself, in milliseconds. */
const headStart = 100;

/** Counts changes, so that a late reply can tell that it is late. */
let version = 0;
let loading = false;

let yieldTurn: () => void;
const afterFirstRun = new Promise<void>((resolve) => { yieldTurn = resolve; });
const tools = new Service("evaluator.wasm", afterFirstRun);
const editor = new Editor({ changed: edited, pointed: (token) => { go.light(token); }, reference: () => language().reference });
const runner = new Runner(program, editor);
const go = goPane(program);
const tabs = new Tabs({
  explanation: explanationPane(new Service("evaluator.wasm", afterFirstRun), program), // its own, since it runs the program
  go,
  reference: referencePane(() => language().reference, ({ example, input }) => { tryExample(example, input.replace(/\n$/, "")); }),
  literals: literalsPane(tools, editor),
});
const analyse = follower(tools, () => tools.call("analyse", program()), (analysis) => { editor.show(analysis); });

function language(): Language {
  const chosen = catalogue.languages[controls.language.selectedIndex];
  if (!chosen) throw new Error("no language is chosen");
  return chosen;
}

function program(): Program {
  return { language: language().name, code: editor.code, input: controls.input.value, cases: controls.cases.value, compat: controls.compat.checked };
}

/** Fills the controls. That is no edit, so it replaces no draft. */
function load(p: Program): void {
  loading = true;
  controls.language.value = catalogue.languages.some(({ name }) => name === p.language) ? p.language : "stax";
  editor.code = p.code;
  controls.input.value = p.input;
  controls.cases.value = p.cases;
  controls.compat.checked = p.compat;
  loading = false;
  showLanguage();
  refresh();
}

function showLanguage(): void {
  controls.examples.replaceChildren(new Option("Examples", ""), ...language().examples.map(({ name }) => new Option(name)));
  part("stax-tools").hidden = part("literals-tab").hidden = language().name !== "stax";
}

function refresh(): void {
  version++;
  part("shared").hidden = true;
  analyse();
  tabs.refresh();
}

function edited(): void {
  if (loading) return;
  if (!saveDraft(program())) notify("This browser cannot keep the program. Use Share before you leave the page.");
  queueMicrotask(() => { runner.programChanged(); }); // the editor is in the middle of an update
  refresh();
}

function tryExample(code: string, input: string): void {
  load({ language: language().name, code, input, cases: "", compat: false });
  edited();
  runner.start();
}

function exampleOf(name: string): Program {
  const examples = catalogue.languages.find((l) => l.name === name)?.examples ?? [];
  const { code = "", input = "" } = examples.find((e) => e.name === firstExample) ?? examples[0] ?? {};
  return { language: name, code, input, cases: "", compat: false };
}

/** Shows the draft that belongs to the address, or else its link, or else an example. */
async function open(): Promise<void> {
  runner.reset();
  notify("");
  const draft = loadDraft();
  if (draft || !location.hash) {
    load(draft ?? exampleOf("stax"));
    return;
  }
  // A first look, until the real parser has arrived.
  const form = new URLSearchParams(location.hash.slice(1));
  const cases = { 1: "blocks", 2: "lines" }[form.get("m") ?? ""] ?? "";
  load({ language: form.get("l") ?? "stax", code: form.get("c") ?? "", input: form.get("i") ?? "", cases, compat: form.get("compat") === "1" });
  const shown = version;
  const link = await parseAddress();
  if (version !== shown) return;
  load(link.program);
  if (link.run) runner.start();
}

/** Asks the worker that will run the link, and asks again if Stop ends it. */
function parseAddress(): Promise<Methods["open"][1]> {
  return runner.service.call("open", location.hash).catch((error: unknown) => {
    if (error instanceof Cancelled) return parseAddress();
    throw error;
  });
}

function openAddress(): void {
  open().catch(notifyOf).finally(() => setTimeout(yieldTurn, location.hash ? headStart : 0));
}

async function share(): Promise<void> {
  const url = await tools.call("share", { ...program(), base: location.href });
  history.replaceState(null, "", url);
  saveDraft(program());
  const field = byId("link", HTMLInputElement);
  field.value = url;
  part("shared").hidden = false;
  field.select();
  part("link-state").textContent = (await copy(url)) ? "Link copied" : "Link";
}

function isExample(code: string): boolean {
  return catalogue.languages.some(({ examples }) => examples.some((example) => example.code === code));
}

const shortcuts: Partial<Record<string, string>> = { "Ctrl+Enter": "run", "Ctrl+s": "share", F8: "continue", F9: "breakpoint", F10: "step", Escape: "stop" };

controls.language.append(...catalogue.languages.map(({ name, title }) => new Option(title, name)));
controls.language.addEventListener("change", () => {
  runner.reset();
  load(isExample(editor.code) ? exampleOf(controls.language.value) : program());
  edited();
});
controls.examples.addEventListener("change", () => {
  const example = language().examples.find(({ name }) => name === controls.examples.value);
  if (!example) return;
  tryExample(example.code, example.input);
  controls.examples.value = example.name;
});
for (const control of [controls.input, controls.cases, controls.compat]) control.addEventListener("input", edited);
onClick("share", share);
onClick("breakpoint", () => { editor.toggleBreakpoint(); });
onClick("notice-close", () => { notify(""); });
connectRewriting(tools, editor);
onTableChosen(refresh);
addEventListener("hashchange", openAddress);
addEventListener("keydown", (event) => {
  const button = shortcuts[(event.ctrlKey || event.metaKey ? "Ctrl+" : "") + event.key];
  if (!button) return;
  if (button !== "stop") event.preventDefault();
  part(button).click();
}, { capture: true });

openAddress();
void afterFirstRun.then(() => { runner.warmUp(); });
