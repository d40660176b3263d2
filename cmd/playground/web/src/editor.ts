import { history, historyKeymap, insertNewline, standardKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Transaction } from "@codemirror/state";
import { EditorView, highlightSpecialChars, hoverTooltip, keymap, placeholder, tooltips, type Tooltip } from "@codemirror/view";
import type { Entry } from "catalogue";
import { counted, element, part, say } from "./dom";
import { fragmentOf } from "./link";
import { Marks, replaceText } from "./marks";
import type { Analysis, Span, Token } from "./protocol";
import "./styles";

export interface EditorHost {
  changed(): void;
  /** A link was pasted, and has been kept out of the text. */
  linkPasted(fragment: string): void;
  /** The pointer or the cursor has come to a token, or left it. */
  pointed(token: Token | undefined): void;
  reference(): Entry[];
}

/** Left to itself, Chromium would keep the selection's colour in a style attribute, against the page's policy. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  const selection = getSelection();
  // Text from an input method comes with no target range.
  const range = event.getTargetRanges()[0] ?? (selection?.rangeCount ? selection.getRangeAt(0) : undefined);
  if (event.inputType !== "insertText" || event.data === null || !range || range.collapsed) return false;
  const from = view.posAtDOM(range.startContainer, range.startOffset);
  const insert = view.state.toText(event.data);
  const changes = { from, to: view.posAtDOM(range.endContainer, range.endOffset), insert };
  view.dispatch({ changes, selection: { anchor: from + insert.length }, userEvent: "input.type" });
  return true;
}

/** A phone's keyboard pastes by typing all at once, so any input counts. */
function linkIn(change: Transaction): string | undefined {
  if (!change.isUserEvent("input")) return undefined;
  let inserted = "";
  change.changes.iterChanges((_fromA, _toA, _fromB, _toB, text) => { inserted += text.toString(); });
  return fragmentOf(inserted);
}

/** The program's editor. A packed program has a second, read-only one, which then takes all marks. */
export class Editor {
  private readonly colours = new Marks();
  private readonly current = new Marks();
  private readonly pointer = new Marks();
  private readonly stops = new Marks();
  private readonly main: EditorView;
  private readonly unpacked: EditorView;
  private marked: EditorView;
  private analysis: Analysis | null = null; // null while it is out of date
  private pointedAt: Token | undefined;

  constructor(private readonly host: EditorHost) {
    const insertTab = (view: EditorView) => {
      view.dispatch(view.state.replaceSelection("\t"));
      return true;
    };
    this.marked = this.main = this.newView("editor", "Program", [
      history(),
      EditorState.transactionFilter.of((change) => {
        const fragment = linkIn(change);
        if (fragment === undefined) return change;
        queueMicrotask(() => { host.linkPasted(fragment); });
        return [];
      }),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      placeholder("Type a program, paste a link, or choose an example"),
      keymap.of([{ key: "Enter", run: insertNewline }, { key: "Mod-/", run: insertTab }, ...standardKeymap, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged }) => {
        if (!docChanged) return;
        this.analysis = null;
        host.changed();
      }),
    ]);
    this.unpacked = this.newView("unpacked-editor", "Unpacked source", [EditorState.readOnly.of(true), keymap.of(standardKeymap)]);
  }

  private newView(id: string, name: string, extensions: Extension[]): EditorView {
    return new EditorView({
      parent: part(id),
      extensions: [
        extensions,
        [this.colours, this.current, this.pointer, this.stops].map((marks) => marks.extension),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": name, tabindex: "0" }),
        highlightSpecialChars(),
        tooltips({ position: "fixed" }),
        hoverTooltip((view, at, side) => this.tooltip(view, side < 0 ? at - 1 : at)),
        EditorView.updateListener.of(({ view, selectionSet }) => {
          if (selectionSet) queueMicrotask(() => { this.point(this.tokenAtCursor(view)); });
        }),
        EditorView.domEventObservers({
          mousemove: (event, view) => {
            const place = view.posAndSideAtCoords(event, false);
            this.point(this.tokenAt(view, place.assoc < 0 ? place.pos - 1 : place.pos));
          },
          mouseleave: (_, view) => { this.point(view.hasFocus ? this.tokenAtCursor(view) : undefined); },
        }),
      ],
    });
  }

  get code(): string {
    return this.main.state.doc.toString();
  }

  set code(text: string) {
    replaceText(this.main, text);
  }

  /** Puts text at the cursor. */
  insert(text: string): void {
    this.main.dispatch(this.main.state.replaceSelection(text));
    this.main.focus();
  }

  show(analysis: Analysis | Error): void {
    if (analysis instanceof Error) {
      say(part("meaning"), analysis);
      return;
    }
    this.analysis = analysis;
    const packed = analysis.unpacked !== "";
    part("size").textContent = counted(analysis.size, "byte");
    part("unpacked").hidden = !packed;
    replaceText(this.unpacked, analysis.unpacked);
    this.marked = packed ? this.unpacked : this.main;
    if (packed) {
      this.colours.set(this.main, []);
      this.main.dispatch(setDiagnostics(this.main.state, []));
    }
    // An open string or bracket leaves the colours as they were.
    if (analysis.parses) this.colours.set(this.marked, analysis.tokens.filter((t) => t.role).map((t) => ({ ...t, className: t.role })));
    const findings = analysis.findings.map((f) => ({ ...f, severity: f.severity === "note" ? ("info" as const) : f.severity }));
    this.marked.dispatch(setDiagnostics(this.marked.state, findings));
    this.pointedAt = undefined;
    this.describe(undefined);
  }

  /** Marks the instruction that is about to run. */
  markCurrent(span: Span | null): void {
    const shown = span && span.from >= 0 && span.to <= this.marked.state.doc.length ? [{ ...span, className: "current" }] : [];
    this.current.set(this.marked, shown);
    if (shown[0]) this.marked.dispatch({ effects: EditorView.scrollIntoView(shown[0].from) });
  }

  get breakpoints(): number[] {
    return this.stops.spans(this.marked).map(({ from, to }) => Math.floor((from + to) / 2)); // in Kipple, an end may be shared
  }

  toggleBreakpoint(): void {
    const token = this.tokenAtCursor(this.marked);
    if (!token) return;
    const all = this.stops.spans(this.marked);
    const others = all.filter(({ from }) => from !== token.from);
    this.stops.set(this.marked, (others.length < all.length ? others : [...all, token]).map((span) => ({ ...span, className: "breakpoint" })));
  }

  private tokenAt(view: EditorView, at: number): Token | undefined {
    return view === this.marked ? this.analysis?.tokens.find(({ from, to }) => from <= at && at < to) : undefined;
  }

  private tokenAtCursor(view: EditorView): Token | undefined {
    const { from } = view.state.selection.main;
    return this.tokenAt(view, from) ?? this.tokenAt(view, from - 1);
  }

  private point(token: Token | undefined): void {
    if (token === this.pointedAt) return;
    this.pointedAt = token;
    this.describe(token);
    this.host.pointed(token);
  }

  /** The line below the editor serves the keyboard and the phone, which cannot hover. */
  private describe(token: Token | undefined): void {
    this.pointer.set(this.marked, token ? [{ ...token, className: "pointed" }] : []);
    const findings = this.analysis?.findings ?? [];
    const finding = findings.find(({ from }) => from === token?.from) ?? findings.find(({ severity }) => severity === "error") ?? findings.find(({ severity }) => !token && severity === "warning");
    say(part("meaning"), finding?.severity === "error" ? new Error(finding.message) : (finding?.message ?? token?.summary ?? ""));
  }

  private tooltip(view: EditorView, at: number): Tooltip | null {
    const token = this.tokenAt(view, at);
    if (!token) return null;
    const name = view.state.sliceDoc(token.from, token.to);
    const overloads = this.host.reference().filter((entry) => entry.name === name);
    const cells = overloads.flatMap(({ operands, summary }) => [element("code", "", operands), element("span", "", summary)]);
    const dom = overloads.length > 1 ? element("div", "hover overloads", ...cells) : element("div", "hover", token.summary.slice(0, 500));
    return { pos: token.from, end: token.to, create: () => ({ dom }) };
  }
}
