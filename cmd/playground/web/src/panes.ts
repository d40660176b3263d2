// The views beside the program. Each is brought up to date only while it is open.

import { counted, download, element, enable, onClick, onCopy, part, say } from "./dom";
import type { GoView } from "./goview";
import type { Answer, Program, Span } from "./protocol";
import { follower, Service } from "./service";

export interface Pane {
  refresh(): void;
}

export class Tabs {
  private open: string;

  constructor(private readonly panes: Record<string, Pane>) {
    const names = Object.keys(panes);
    this.open = names[0] ?? "";
    for (const name of names) {
      onClick(`${name}-tab`, () => { this.select(name); });
      part(`${name}-tab`).addEventListener("keydown", ({ key }) => {
        const shown = names.filter((other) => !part(`${other}-tab`).hidden);
        const at = shown.indexOf(name);
        const index = { ArrowLeft: at - 1, ArrowRight: (at + 1) % shown.length, Home: 0, End: -1 }[key];
        if (index === undefined) return;
        this.select(shown.at(index) ?? name);
        part(`${this.open}-tab`).focus();
      });
    }
    this.mark();
  }

  refresh(): void {
    if (part(`${this.open}-tab`).hidden) this.select(Object.keys(this.panes)[0] ?? "");
    else this.panes[this.open]?.refresh();
  }

  private select(name: string): void {
    this.open = name;
    this.mark();
    this.refresh();
  }

  private mark(): void {
    for (const name of Object.keys(this.panes)) {
      part(`${name}-tab`).setAttribute("aria-selected", String(name === this.open));
      part(`${name}-tab`).tabIndex = name === this.open ? 0 : -1;
      part(`${name}-pane`).hidden = name !== this.open;
    }
  }
}

/** A longer explanation is shown in part, and copied whole. */
const shownExplanation = 100_000;

/** Sets the headings apart, and the fences and the link back. */
function decorate(markdown: string): (Node | string)[] {
  let fence = "";
  return markdown.split(/(?<=\n)/).map((line) => {
    if (fence ? line === fence : line.startsWith("```")) {
      fence = fence ? "" : line;
      return element("span", "comment", line);
    }
    if (fence) return line;
    return element("span", line.startsWith("#") ? "heading" : line.startsWith("[") ? "prose comment" : "prose", line);
  });
}

export function explanationPane(service: Service, program: () => Program): Pane {
  const view = part("explanation");
  let answer = "";
  onCopy("copy-answer", view, () => answer);
  const none: Answer = { markdown: "", warnings: [] };
  const explain = async () => (program().code ? service.call("explain", { ...program(), base: location.href }) : none);
  return {
    refresh: follower(service, explain, (result) => {
      const { markdown, warnings } = result instanceof Error ? none : result;
      answer = markdown;
      say(view, result instanceof Error ? result : "");
      view.append(...decorate(answer.slice(0, shownExplanation)));
      part("differences").hidden = warnings.length === 0;
      part("warnings").textContent = warnings.join("\n");
      enable(part("copy-answer"), answer !== "");
    }),
  };
}

interface GoPane extends Pane {
  light(token: Span | undefined): void;
}

/** arrived is called once, when the compiler has first answered. */
export function goPane(program: () => Program, arrived: () => void): GoPane {
  const service = new Service(() => "compiler");
  const status = part("go-status");
  let view: GoView | undefined;
  let code = "";
  onClick("download", () => { download("main.go", code); });

  async function compile() {
    const [compiled, { GoView }] = await Promise.all([service.call("compile", program()), import("./goview")]);
    if (!view) arrived();
    view ??= new GoView(part("go"));
    return compiled;
  }
  const schedule = follower(service, compile, (result) => {
    const failed = result instanceof Error;
    part("go").classList.toggle("stale", failed);
    enable(part("download"), !failed);
    say(status, failed ? result : `${counted(result.runtimeLine - 1, "line")}, and the runtime. Point at an instruction to see its lines.`);
    if (failed) return;
    code = result.go;
    view?.show(result);
  });
  return {
    refresh() {
      say(status, view ? "Compiling…" : "Loading the compiler…");
      enable(part("download"), false);
      schedule();
    },
    light: (token) => view?.light(token),
  };
}
