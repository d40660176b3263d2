import type { Entry } from "catalogue";
import { byId, counted, element, part } from "./dom";
import type { Pane } from "./panes";

/** First comes the instruction of that very name, then what is usually called so, then all that has the words. */
function search(entries: Entry[], query: string): Entry[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const named = entries.filter(({ name }) => name === query);
  if (named.length > 0 && query.length <= 2) return named;
  const called = entries.filter(({ names }) => names.toLowerCase().split(", ").includes(words.join(" ")));
  const mentioned = entries.filter(({ name, summary, names, section }) => {
    const text = `${name} ${summary} ${names} ${section}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  return [...new Set([...named, ...(words.length > 0 ? called : []), ...mentioned])];
}

export function referencePane(entries: () => Entry[], tryExample: (entry: Entry) => void): Pane {
  const query = byId("search", HTMLInputElement);
  let shown: [Entry[], string] | undefined;

  function row(entry: Entry): HTMLElement {
    const types = entry.operands + (entry.result ? ` → ${entry.result}` : "");
    const example = element("button", "quiet", entry.example.replaceAll("\n", "⏎"));
    example.title = `Try this example, which prints ${entry.output.trimEnd()}`;
    example.addEventListener("click", () => { tryExample(entry); });
    const facts = element("small", "", [types, entry.names].filter(Boolean).join(" · "));
    const name = element("code", "", entry.name.replace("\t", "tab"));
    return element("div", "entry", name, element("span", "", entry.summary, facts), example);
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
