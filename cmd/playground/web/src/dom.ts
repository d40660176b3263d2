// Small helpers. Text reaches the page only as text nodes and attribute values.

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} #${id}`);
  return found;
}

export function part(id: string): HTMLElement {
  return byId(id, HTMLElement);
}

export function element<K extends keyof HTMLElementTagNameMap>(tag: K, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** Unlike the attribute disabled, this leaves the keyboard's focus where it is. */
export function enable(button: HTMLElement, enabled: boolean): void {
  button.setAttribute("aria-disabled", String(!enabled));
}

export function onClick(id: string, action: () => Promise<void> | void): void {
  const button = part(id);
  button.addEventListener("click", () => {
    if (button.getAttribute("aria-disabled") !== "true") action()?.catch(notifyOf);
  });
}

/** Shows text, or an error in its place. */
export function say(where: HTMLElement, text: string | Error): void {
  where.textContent = text instanceof Error ? text.message : text;
  where.classList.toggle("error", text instanceof Error);
}

export function notify(text: string): void {
  part("notice").hidden = text === "";
  // A message may start with the name of a file, which keeps its case.
  part("notice-text").textContent = text.slice(0, 1000).replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase());
}

export function notifyOf(error: unknown): void {
  notify(asError(error).message);
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Reports whether the browser allowed it. */
export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** Makes a button copy a text. Where the browser forbids that, it selects the view of the text. */
export function onCopy(id: string, view: HTMLElement, text: () => string): void {
  onClick(id, async () => {
    const copied = await copy(text());
    if (!copied) {
      getSelection()?.selectAllChildren(view);
      return;
    }
    part(id).textContent = "Copied";
    setTimeout(() => { part(id).textContent = "Copy"; }, 2000);
  });
}

export function download(name: string, content: string | Uint8Array<ArrayBuffer>): void {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => { URL.revokeObjectURL(link.href); }, 60_000);
}
