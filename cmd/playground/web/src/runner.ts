import { asError, counted, element, enable, onClick, part } from "./dom";
import type { Editor } from "./editor";
import { Output } from "./output";
import type { Pause, Program, Resumption, RunEvent } from "./protocol";
import { Cancelled, type Service } from "./service";

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${String(Math.max(Math.round(milliseconds), 1))} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

/** A worker's memory never shrinks, so one that has run this long is replaced. */
const longRun = 300;

/** Runs, steps and stops the program. */
export class Runner {
  private readonly output = new Output();
  private state: "idle" | "running" | "paused" = "idle";
  private debugging = false;
  private startTime = 0;

  constructor(
    readonly service: Service,
    private readonly program: () => Program,
    private readonly editor: Editor,
  ) {
    // A run that has breakpoints stops at them.
    onClick("run", () => { this.start(editor.breakpoints.length > 0 ? this.resumption(false) : null); });
    onClick("step", () => { this.advance(true); });
    onClick("continue", () => { this.advance(false); });
    onClick("stop", () => { this.stop(); });
  }

  start(debug: Resumption | null = null): void {
    this.stop();
    this.output.clear();
    this.debugging = debug !== null;
    this.startTime = performance.now();
    this.enter("running", "Loading…");
    this.service.call("run", { ...this.program(), debug }, (event) => { this.receive(event); }).then(
      ({ milliseconds, cases, failures }) => {
        const verdict = cases > 1 ? counted(cases, "case") + (failures ? `, ${String(failures)} failed,` : "") : failures ? "Failed" : "Finished";
        this.enter("idle", debug ? verdict.replace(/,$/, "") : `${verdict} in ${duration(milliseconds)}`);
        if (milliseconds > longRun) this.replaceWorker();
      },
      (error: unknown) => {
        if (error instanceof Cancelled) return;
        this.output.fail(asError(error).message);
        this.enter("idle", "Failed");
      },
    );
  }

  stop(): void {
    if (this.state === "idle") return;
    this.replaceWorker();
    this.enter("idle", this.debugging ? "Stopped" : `Stopped after ${duration(performance.now() - this.startTime)}`);
  }

  /** Stops a stepper, whose positions no longer hold. */
  programChanged(): void {
    if (this.debugging) this.stop();
  }

  reset(): void {
    this.stop();
    this.output.clear();
    this.enter("idle", "");
  }

  /** Starts the worker. Browsers compile WebAssembly on first use, which should not wait for Run. */
  warmUp(): void {
    const { language } = this.program();
    const code = language === "stax" ? "{m|+" : "";
    const trivial = { language, code, input: "1", cases: "", compat: false, args: [], debug: null };
    this.service.call("run", trivial).catch(() => undefined); // a real run reports any error
  }

  private replaceWorker(): void {
    this.service.end();
    this.warmUp();
  }

  private resumption(step: boolean): Resumption {
    return { step, breakpoints: this.editor.breakpoints };
  }

  private advance(step: boolean): void {
    if (this.state === "paused") {
      this.state = "running"; // the paused view stays, so that steps do not flicker
      if (!step) part("status").textContent = "Running…";
      this.service.call("resume", this.resumption(step)).catch(() => undefined); // the run reports any error
    } else if (this.state === "idle" || !this.debugging) {
      this.start(this.resumption(step));
    }
  }

  private receive(event: RunEvent): void {
    switch (event.kind) {
      case "case":
        if (part("status").textContent === "Loading…") part("status").textContent = "Running…";
        this.output.startCase(event.label, event.count);
        break;
      case "output":
        this.output.update(event);
        break;
      case "failure":
        this.output.fail(event.message);
        break;
      case "pause":
        this.enter("paused", "Paused");
        this.showPause(event);
    }
  }

  private enter(state: typeof this.state, status: string): void {
    this.state = state;
    if (state !== "paused") this.editor.markCurrent(null);
    if (state !== "paused" && part("debugger").contains(document.activeElement)) part("step").focus();
    part("debugger").hidden = state !== "paused";
    this.output.draw();
    part("status").textContent = status;
    enable(part("stop"), state !== "idle");
  }

  private showPause(pause: Pause): void {
    const isBlock = pause.instruction.startsWith("{"); // whose instructions are steps of their own
    this.editor.markCurrent({ from: pause.from, to: isBlock ? pause.from + 1 : pause.to });
    const where = pause.from < 0 ? ", in code built at run time" : "";
    part("position").replaceChildren("before ", element("code", "", pause.instruction.slice(0, 24)), `${where}, after ${counted(pause.steps, "step")}`);

    const value = (text: string) => element("span", "value", text);
    const row = (name: string, ...values: HTMLElement[]) => [element("dt", "", name), element("dd", "", ...values)];
    part("state").replaceChildren(
      ...(pause.state.stacks ?? []).flatMap(({ name, depth, top }) => {
        const remark = depth === 0 ? "empty" : depth > top.length ? `${(depth - top.length).toLocaleString("en")} more…` : "";
        return row(name, ...(remark ? [element("span", "fact", remark)] : []), ...top.map(value));
      }),
      ...(pause.state.registers ?? []).flatMap(({ name, value: text }) => row(name, value(text))),
    );
  }
}
