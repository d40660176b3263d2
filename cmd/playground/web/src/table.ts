// The table of Stax's compressed strings: the site's, or else one that the reader supplies.

import catalogue from "catalogue";
import { byId, notify, notifyOf, part } from "./dom";
import { read, write } from "./storage";

const largestTable = 4 << 20;

let table = read("localStorage", "table");

export async function findTable(): Promise<string | null> {
  if (table === null && catalogue.hasTable) {
    const response = await fetch("stax-table.json").catch(() => null);
    if (response?.ok) table = await response.text();
  }
  part("table-request").hidden = table !== null;
  return table;
}

export function onTableChosen(then: () => void): void {
  const picker = byId("table-file", HTMLInputElement);
  async function take(file: File): Promise<void> {
    const text = await file.slice(0, largestTable).text();
    if (!/^\s*\{/.test(text) || !/"\. "\s*:\s*"/.test(text)) throw new Error(`${file.name} is not Stax's table.`);
    table = text;
    write("localStorage", "table", text);
    part("table-request").hidden = true;
    notify("");
    then();
  }
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) take(picker.files[0]).catch(notifyOf);
  });
}
