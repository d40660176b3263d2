import { counted, download, element, enable, onClick, onCopy, part } from "./dom";
import type { Update } from "./protocol";

// The page shows the end of the output, as much as it can lay out in a moment.
const shownCases = 200;
const shownCharacters = 100_000;
const shownLines = 5000;
/** Drawing may take one part in this many of the page's time. */
const drawingShare = 4;

interface Case {
  label: string | null;
  text: string;
  line: string;
  error: string;
  drawn: HTMLElement | null; // null while it is out of date
}

function tail(text: string, share: number): string {
  const end = text.slice(-Math.ceil(shownCharacters * share));
  const lines = end.split("\n");
  const most = Math.ceil(shownLines * share);
  return lines.length > most ? lines.slice(-most).join("\n") : end;
}

/** What a run has printed, case by case. */
export class Output {
  private readonly view = part("output");
  private cases: Case[] = [];
  private share = 1; // of what is shown, for each case
  private scheduled = false;
  private notBefore = 0;

  constructor() {
    const all = () => this.cases.map(({ text, line }) => text + line).join("\n");
    onClick("save", () => { download("output.txt", all()); });
    onCopy("copy-output", this.view, all);
  }

  clear(): void {
    this.cases = [];
    this.draw();
  }

  startCase(input: string, count: number): void {
    const label = count > 1 ? `Case ${String(this.cases.length + 1)}: ${input.replaceAll("\n", " ⏎ ")}` : null;
    this.share = Math.max(1 / count, 1 / 50);
    this.cases.push({ label, text: "", line: "", error: "", drawn: null });
    this.schedule();
  }

  update({ clear, text, line }: Update): void {
    const last = this.change();
    last.text = clear ? text : last.text + text;
    last.line = line;
  }

  fail(message: string): void {
    this.change().error = message.slice(0, 2000);
  }

  private change(): Case {
    const last = this.cases.at(-1);
    if (!last) {
      this.startCase("", 1);
      return this.change();
    }
    last.drawn = null;
    this.schedule();
    return last;
  }

  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    setTimeout(() => {
      this.scheduled = false;
      this.draw();
    }, this.notBefore - performance.now());
  }

  /** Shows all changes so far. */
  draw(): void {
    const start = performance.now();
    const { view } = this;
    const following = view.scrollTop + view.clientHeight >= view.scrollHeight - 4;
    view.replaceChildren(...this.cases.slice(-shownCases).map((c) => (c.drawn ??= this.drawCase(c))));
    part("save").hidden = this.cases.length <= shownCases && !view.querySelector("[data-omitted]");
    enable(part("copy-output"), this.cases.some(({ text, line }) => text !== "" || line !== ""));
    const height = view.scrollHeight; // which lays it out now, so that the time is known
    if (following) view.scrollTop = height;
    this.notBefore = start + Math.max(8, drawingShare * (performance.now() - start));
  }

  private drawCase({ label, text, line, error }: Case): HTMLElement {
    const all = text + line;
    const shown = tail(all, this.share);
    const printed = element("pre", "", shown);
    if (shown.length < all.length) printed.dataset.omitted = `… after ${counted(all.length - shown.length, "character")}`;
    const drawn = element("div", "case", printed);
    if (label !== null) drawn.dataset.label = label;
    if (error) drawn.append(element("pre", "error", error));
    return drawn;
  }
}
