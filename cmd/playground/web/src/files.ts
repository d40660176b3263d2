// Opening and saving files. The modules decode them, as the command would.

import catalogue from "catalogue";
import { byId, download, notifyOf, onClick } from "./dom";
import { evaluatorOf } from "./modules";
import type { ChosenFile, Program } from "./protocol";
import { callOnce } from "./service";

const mostMebibytes = 4;

export interface FileHost {
  program(): Program;
  /** Replaces a part of the program. */
  replace(part: Partial<Program>): void;
}

async function contentOf(file: File, language: string): Promise<ChosenFile> {
  if (file.size > mostMebibytes << 20) {
    throw new Error(`the file ${file.name} is larger than the page's limit of ${String(mostMebibytes)} MiB`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  return { name: file.name, language, bytes: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")) };
}

/** Makes a button ask for a file. */
function onFile(id: string, take: (file: File) => Promise<void>): void {
  const picker = byId(`${id}-file`, HTMLInputElement);
  onClick(id, () => { picker.click(); });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    picker.value = ""; // so that the same file can be chosen again
    if (file) take(file).catch(notifyOf);
  });
}

function languageOf(fileName: string): string | undefined {
  const name = fileName.toLowerCase();
  return catalogue.languages.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)))?.name;
}

export function connectFiles(host: FileHost): void {
  let openedName = "";
  onFile("open", async (file) => {
    const language = languageOf(file.name) ?? host.program().language;
    const code = await callOnce(evaluatorOf(language), "readProgram", await contentOf(file, language));
    openedName = file.name;
    host.replace({ language, code });
  });
  onFile("open-input", async (file) => {
    const { language } = host.program();
    host.replace({ input: await callOnce(evaluatorOf(language), "readInput", await contentOf(file, language)) });
  });
  onClick("save-program", async () => {
    const program = host.program();
    const bytes = await callOnce(evaluatorOf(program.language), "save", program);
    const extension = catalogue.languages.find(({ name }) => name === program.language)?.extensions[0] ?? "";
    const name = languageOf(openedName) === program.language ? openedName : `program${extension}`;
    download(name, Uint8Array.from(atob(bytes), (character) => character.charCodeAt(0)));
  });
}
