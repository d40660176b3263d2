// The page: its controls hold one program, which every view follows.

import catalogue, { type Language } from "catalogue";
import { byId, copy, notify, notifyOf, onClick, part } from "./dom";
import { closeDraft, lastShown, saveDraft, saveShown } from "./drafts";
import { earlierMenu } from "./earlier";
import { Editor } from "./editor";
import { Field } from "./field";
import { connectFiles } from "./files";
import { connectRewriting, literalsPane } from "./golfing";
import { glance } from "./link";
import { evaluatorOf } from "./modules";
import { explanationPane, goPane, Tabs } from "./panes";
import type { Opened, Program } from "./protocol";
import { referencePane } from "./reference";
import { Runner } from "./runner";
import { callOnce, Cancelled, follower, Service } from "./service";
import { onTableChosen } from "./table";

const controls = {
  language: byId("language", HTMLSelectElement),
  examples: byId("examples", HTMLSelectElement),
  input: new Field<string>("input", String, String),
  args: new Field<string[]>("args", (args) => args.join("\n"), (text) => (text ? text.split("\n") : [])),
  cases: byId("cases", HTMLSelectElement),
  compat: byId("compat", HTMLInputElement),
};
const firstExample = "fizzbuzz";
/** How long a link's run has the processor to itself, in milliseconds. */
const headStart = 100;

/** Counts changes, so that a late reply can tell that it is late. */
let version = 0;
let loading = false;
let hasCompiler = false;

let yieldTurn: () => void;
const afterFirstRun = new Promise<void>((resolve) => { yieldTurn = resolve; });
const evaluator = () => evaluatorOf(language().name);
/** Only the compiler can tell what is sure to fail in Stax, so it takes over once the Go pane has fetched it. */
const checker = new Service(() => (hasCompiler && evaluator() === "stax" ? "compiler" : evaluator()), afterFirstRun);
const golfer = new Service(() => "stax");
const editor = new Editor({
  changed: edited,
  linkPasted: follow,
  pointed: (token) => { go.light(token); },
  reference: () => language().reference,
});
const runner = new Runner(new Service(evaluator), program, editor);
const go = goPane(program, () => {
  hasCompiler = true;
  analyse();
});
const tabs = new Tabs({
  explanation: explanationPane(new Service(evaluator, afterFirstRun), program), // its own, since it runs the program
  go,
  reference: referencePane(() => language().reference, ({ example, input }) => {
    tryExample(example, input.replace(/\n$/, ""));
  }),
  literals: literalsPane(golfer, editor),
});
const analyse = follower(checker, () => checker.call("analyse", program()), (analysis) => { editor.show(analysis); });
const refreshEarlier = earlierMenu((draft) => {
  runner.reset();
  show(draft);
});

function language(): Language {
  const chosen = catalogue.languages[controls.language.selectedIndex];
  if (!chosen) throw new Error("no language is chosen");
  return chosen;
}

function program(): Program {
  return {
    language: language().name,
    code: editor.code,
    input: controls.input.value,
    cases: controls.cases.value,
    compat: controls.compat.checked,
    args: controls.args.value,
  };
}

/** Fills the controls. What was typed in them stays behind as a draft. */
function load(p: Program): void {
  const wasTyped = closeDraft();
  if (wasTyped) notify("What you had before is in the menu Earlier.");
  loading = true;
  controls.language.value = catalogue.languages.some(({ name }) => name === p.language) ? p.language : "stax";
  editor.code = p.code;
  controls.input.value = p.input;
  controls.cases.value = p.cases;
  controls.compat.checked = p.compat;
  controls.args.value = p.args;
  loading = false;
  showLanguage();
  refreshEarlier();
  refresh();
}

/** Loads a program that comes from no link. */
function show(p: Program): void {
  load(p);
  leaveLink();
}

/** Replaces a part of the program, as an edit that starts a new draft. */
function replace(changes: Partial<Program>): void {
  load({ ...program(), ...changes });
  edited();
}

function showLanguage(): void {
  const examples = language().examples.map(({ name }) => new Option(name));
  controls.examples.replaceChildren(new Option("Examples", ""), ...examples);
  part("stax-tools").hidden = part("literals-tab").hidden = language().name !== "stax";
}

function refresh(): void {
  version++;
  part("shared").hidden = true;
  const readsArguments = language().name === "stax" && editor.code.includes("|V");
  const inUse = controls.args.value.length > 0 || document.activeElement === controls.args.box;
  part("arguments").hidden = !readsArguments && !inUse;
  analyse();
  tabs.refresh();
}

/** Takes the link out of the address, which may only name what the page shows. Back leads to the link again. */
function leaveLink(): void {
  if (location.hash) history.pushState(null, "", location.pathname + location.search);
  saveShown(program());
}

function edited(): void {
  if (loading) return;
  const kept = saveDraft(program());
  if (!kept) notify("This browser cannot keep the program. Use Share or Save before you leave the page.");
  leaveLink();
  queueMicrotask(() => { runner.programChanged(); }); // the editor is in the middle of an update
  refresh();
}

function plain(languageName: string, code: string, input: string): Program {
  return { language: languageName, code, input, cases: "", compat: false, args: [] };
}

function tryExample(code: string, input: string): void {
  show(plain(language().name, code, input));
  runner.start();
}

function exampleOf(name: string): Program {
  const examples = catalogue.languages.find((l) => l.name === name)?.examples ?? [];
  const { code = "", input = "" } = examples.find((e) => e.name === firstExample) ?? examples[0] ?? {};
  return plain(name, code, input);
}

/** Shows the address's link. With none, it shows what was there last, or else an example. */
async function open(): Promise<void> {
  runner.reset();
  notify("");
  if (!location.hash) {
    load(lastShown() ?? exampleOf("stax"));
    return;
  }
  load(glance(location.hash));
  const shown = version;
  const link = await parse(location.hash);
  if (version !== shown) return;
  load(link.program);
  if (link.run) runner.start();
}

/** Asks the worker that will run the link, and asks again if Stop ends it. */
async function parse(fragment: string): Promise<Opened> {
  const other = evaluator() === "stax" ? "others" : "stax";
  let link: Opened;
  try {
    link = await runner.service.call("open", fragment);
  } catch (error) {
    if (error instanceof Cancelled) return parse(fragment);
    throw error;
  }
  if (link.foreign) link = await callOnce(other, "open", fragment);
  if (link.foreign) throw new Error(`the link's program is in "${link.program.language}", which q7go lacks`);
  return link;
}

function openAddress(): void {
  open().catch(notifyOf).finally(() => setTimeout(yieldTurn, location.hash ? headStart : 0));
}

function follow(fragment: string): void {
  history.pushState(null, "", fragment);
  openAddress();
}

async function share(): Promise<void> {
  const shown = version;
  const url = await callOnce(evaluator(), "share", { ...program(), base: location.href });
  if (version !== shown) return share();
  history.replaceState(null, "", url);
  const field = byId("link", HTMLInputElement);
  field.value = url;
  part("shared").hidden = false;
  field.select();
  part("link-state").textContent = (await copy(url)) ? "Link copied" : "Link";
}

function isExample({ code, input }: Program): boolean {
  return catalogue.languages.some(({ examples }) => examples.some((e) => e.code === code && e.input === input));
}

const shortcuts: Partial<Record<string, string>> = {
  "Ctrl+Enter": "run", "Ctrl+s": "share", F8: "continue", F9: "breakpoint", F10: "step", Escape: "stop",
};

controls.language.append(...catalogue.languages.map(({ name, title }) => new Option(title, name)));
controls.language.addEventListener("change", () => {
  runner.reset();
  if (isExample(program())) {
    show(exampleOf(controls.language.value));
  } else {
    showLanguage();
    edited();
  }
});
controls.examples.addEventListener("change", () => {
  const example = language().examples.find(({ name }) => name === controls.examples.value);
  if (!example) return;
  tryExample(example.code, example.input);
  controls.examples.value = example.name;
});
for (const control of [controls.input.box, controls.args.box, controls.cases, controls.compat]) {
  control.addEventListener("input", edited);
}
onClick("share", share);
onClick("breakpoint", () => { editor.toggleBreakpoint(); });
onClick("notice-close", () => { notify(""); });
connectRewriting(golfer, editor, (code) => { replace({ code }); });
connectFiles({ program, replace });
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
