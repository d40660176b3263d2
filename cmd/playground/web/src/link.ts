// What the page can tell of a link by itself. The real parser is in the modules.

import type { Program } from "./protocol";

/** A first look at a link's fragment, which serves until a module has arrived. */
export function glance(fragment: string): Program {
  const form = new URLSearchParams(fragment.slice(1));
  const tioLanguage = /^#(ly|kipple)(-cipple)?#/.exec(fragment)?.[1];
  return {
    language: tioLanguage ?? form.get("l") ?? "stax",
    code: form.get("c") ?? "",
    input: form.get("i") ?? "",
    cases: { 1: "blocks", 2: "lines" }[form.get("m") ?? ""] ?? "",
    compat: form.get("compat") === "1",
    args: form.getAll("arg"),
  };
}

const tioLink = /^(?:https?:\/\/)?(?:www\.)?tio\.run\/(?:nexus\/([\w.-]+))?(#\S+)$/i;
const formLink = /^(?:https?:\/\/[^\s#]+|(?:www\.)?staxlang\.xyz\/?)(#(?:\S*&)?[cp]=\S*)$/i;

/** Returns the fragment that opens a pasted text here, if that is a link to a program. Any other address is text. */
export function fragmentOf(pasted: string): string | undefined {
  const text = pasted.trim().replace(/^\[[^\]\n]*\]\((\S+)(?: "[^"\n]*")?\)$/, "$1"); // as Markdown has it
  const [, language, data] = tioLink.exec(text) ?? [];
  if (data) return language ? `#${language}${data}` : data;
  return formLink.exec(text)?.[1];
}
