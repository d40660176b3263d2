import type { Entry } from "catalogue";
import { byId, counted, element, part } from "./dom";
import type { Pane } from "./panes";

/** The instruction of that very name comes first, then those whose text has all the words. */
function search(entries: Entry[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const named = entries.filter(({ name }) => name === query);
  if (named.length > 0 && query.length <= 2) return named;
  const mentions = (entry: Entry) => words.every((word) => `${entry.name} ${entry.summary} ${entry.section}`.toLowerCase().includes(word));
  return [...new Set([...named, ...entries.filter(mentions)])];
}

export function referencePane(entries: () => Entry[], tryExample: (entry: Entry) => void): Pane {
  const query = byId("search", HTMLInputElement);
  let shown: [Entry[], string] | undefined;

  function row(entry: Entry): HTMLElement {
    const types = entry.operands + (entry.result ? ` → ${entry.result}` : "");
    const example = element("button", "quiet", entry.example.replaceAll("\n", "⏎"));
    example.title = `Try this example, which prints ${entry.output.trimEnd()}`;
    example.addEventListener("click", () => { tryExample(entry); });
    return element("div", "entry", element("code", "", entry.name.replace("\t", "tab")), element("span", "", entry.summary, element("small", "", types)), example);
  }

  function refresh(): void {
    if (shown?.[0] === entries() && shown[1] === query.value) return;
    shown = [entries(), query.value];
    const found = search(...shown);
    part("found").textContent = counted(found.length, "meaning");
    part("reference").replaceChildren(
      ...found.flatMap((entry, i) => (entry.section === found[i - 1]?.section ? [row(entry)] : [element("h3", "", entry.section), row(entry)])),
    );
  }
  query.addEventListener("input", refresh);
  return { refresh };
}
