import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Span } from "./protocol";

/** A set of decorations that is replaced as a whole, and follows edits until then. */
export class Marks {
  private readonly replace = StateEffect.define<DecorationSet>();

  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.find((effect) => effect.is(this.replace))?.value ?? marks.map(change.changes),
    provide: (field) => EditorView.decorations.from(field),
  });

  /** Gives each span a class. An empty span gives it to its line. */
  set(view: EditorView, spans: (Span & { className: string })[]): void {
    const ranges = spans
      .filter(({ to }) => to <= view.state.doc.length)
      .map(({ from, to, className }) => (from < to ? Decoration.mark({ class: className }).range(from, to) : Decoration.line({ class: className }).range(from)));
    view.dispatch({ effects: this.replace.of(Decoration.set(ranges, true)) });
  }

  spans(view: EditorView): Span[] {
    const spans: Span[] = [];
    view.state.field(this.extension).between(0, view.state.doc.length, (from, to) => void spans.push({ from, to }));
    return spans;
  }
}

export function replaceText(view: EditorView, text: string): void {
  if (text !== view.state.doc.toString()) view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}
