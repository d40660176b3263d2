// The browser's storage, which may be full or forbidden.

import type { Program } from "./protocol";

type Area = "localStorage" | "sessionStorage";

export function read(area: Area, key: string): string | null {
  try {
    return window[area].getItem(`q7go ${key}`);
  } catch {
    return null;
  }
}

/** Reports whether it was stored. */
export function write(area: Area, key: string, value: string): boolean {
  try {
    window[area].setItem(`q7go ${key}`, value);
    return true;
  } catch {
    return false;
  }
}

/**
 * Keeps edits: for this tab under the link that they started from, so that neither a reload
 * nor another link loses them, and for the next visit that comes without a link.
 */
export function saveDraft(program: Program): boolean {
  const text = JSON.stringify(program);
  write("localStorage", "draft", text);
  return write("sessionStorage", `draft${location.hash}`, text);
}

export function loadDraft(): Program | null {
  const text = read("sessionStorage", `draft${location.hash}`) ?? (location.hash ? null : read("localStorage", "draft"));
  try {
    const { language = "stax", code = "", input = "", cases = "", compat = false } = JSON.parse(text ?? "") as Partial<Program>;
    return { language, code, input, cases, compat };
  } catch {
    return null;
  }
}
