// The menu that leads back to a draft.

import { byId } from "./dom";
import { drafts, type Draft } from "./drafts";
import type { Program } from "./protocol";

function label({ time, program: { code, input } }: Draft): string {
  const start = (text: string, length: number) => {
    const line = text.slice(0, length).replaceAll("\n", "⏎");
    return text.length > length ? `${line}…` : line;
  };
  const when = time ? new Date(time).toLocaleString("en", { dateStyle: "short", timeStyle: "short" }) : "";
  return [start(code, 24), input && `on ${start(input, 12)}`, when && `(${when})`].filter(Boolean).join(" ");
}

/** Returns a function that brings the menu up to date. */
export function earlierMenu(restore: (program: Program) => void): () => void {
  const menu = byId("earlier", HTMLSelectElement);
  let listed: Draft[] = [];

  function refresh(): void {
    const seen = new Set<string>();
    listed = drafts().filter(({ program }) => {
      const text = JSON.stringify(Object.entries(program).sort(([a], [b]) => a.localeCompare(b)));
      const isNew = !seen.has(text);
      seen.add(text);
      return isNew && program.code + program.input !== "";
    });
    menu.replaceChildren(new Option("Earlier", ""), ...listed.map((draft) => new Option(label(draft), draft.key)));
    menu.disabled = listed.length === 0;
  }

  menu.addEventListener("change", () => {
    const draft = listed.find(({ key }) => key === menu.value);
    if (!draft) return;
    restore(draft.program);
    menu.value = draft.key; // so that the arrow keys go on from here
  });
  return refresh;
}
