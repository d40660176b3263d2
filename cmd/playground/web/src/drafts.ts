// What the reader has typed. Each stretch of editing is a draft with a key of its own,
// so that nothing overwrites it: no example, no link, and no other tab.

import type { Program } from "./protocol";
import { keys, read, remove, write } from "./storage";

export interface Draft {
  key: string;
  time: number;
  program: Program;
}

const mostDrafts = 100;

/** The drafts that the browser would not store. They last as long as the page. */
const unstored = new Map<string, Draft>();
/** The key of the draft that is being edited. */
let open: string | null = null;

function parse(key: string, text: string | null): Draft | undefined {
  try {
    const stored = JSON.parse(text ?? "") as Partial<Program & { time: number }>;
    const { language = "stax", code = "", input = "", cases = "", compat = false, args = [], time = 0 } = stored;
    return { key, time, program: { language, code, input, cases, compat, args } };
  } catch {
    return undefined;
  }
}

/** Returns all drafts, the newest first. */
export function drafts(): Draft[] {
  const stored = keys("localStorage")
    .filter((key) => key.startsWith("draft") && !unstored.has(key))
    .flatMap((key) => parse(key, read("localStorage", key)) ?? []);
  return [...stored, ...unstored.values()].sort((a, b) => b.time - a.time);
}

/** Keeps an edit, and reports whether it will outlast the page. */
export function saveDraft(program: Program): boolean {
  const time = Date.now();
  if (open === null) {
    open = `draft ${String(time)} ${String(Math.random())}`;
    for (const { key } of drafts().slice(mostDrafts - 1)) {
      remove("localStorage", key);
      unstored.delete(key);
    }
  }
  const stored = write("localStorage", open, JSON.stringify({ ...program, time }));
  if (stored) unstored.delete(open);
  else unstored.set(open, { key: open, time, program });
  return stored;
}

/** Makes the next edit start another draft, and reports whether one was being edited. */
export function closeDraft(): boolean {
  const wasOpen = open !== null;
  open = null;
  return wasOpen;
}

/** Notes what this tab shows at the address without a link. */
export function saveShown(program: Program): void {
  const stored = write("sessionStorage", "shown", JSON.stringify(program));
  if (!stored) remove("sessionStorage", "shown");
}

/** Returns what the address without a link stands for: what this tab last showed there, or else the newest draft. */
export function lastShown(): Program | undefined {
  return (parse("shown", read("sessionStorage", "shown")) ?? drafts()[0])?.program;
}
