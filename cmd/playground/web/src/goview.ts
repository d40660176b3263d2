// The view of the generated Go. It is loaded when its pane first opens.

import { standardKeymap } from "@codemirror/commands";
import { goLanguage } from "@codemirror/lang-go";
import { codeFolding, foldEffect, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { element } from "./dom";
import { Marks } from "./marks";
import type { Compiled, Span } from "./protocol";

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "control" },
  { tag: [tags.string, tags.character], class: "string" },
  { tag: [tags.number, tags.bool], class: "number" },
  { tag: tags.typeName, class: "variable" },
  { tag: tags.comment, class: "comment" },
]);

function foldButton(_: EditorView, unfold: (event: Event) => void): HTMLElement {
  const button = element("button", "cm-foldPlaceholder", "Show");
  button.addEventListener("click", unfold);
  return button;
}

export class GoView {
  private readonly lit = new Marks();
  private readonly view: EditorView;
  private origins: Compiled["origins"] = [];

  constructor(parent: HTMLElement) {
    this.view = new EditorView({ parent });
  }

  show({ go, runtimeLine, origins }: Compiled): void {
    const state = EditorState.create({
      doc: go,
      extensions: [
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ "aria-label": "main.go", tabindex: "0" }),
        keymap.of(standardKeymap),
        lineNumbers(),
        codeFolding({ placeholderDOM: foldButton }),
        goLanguage,
        syntaxHighlighting(colours),
        this.lit.extension,
      ],
    });
    // The imports are mostly the runtime's.
    const imports = /^import \(\n[^)]*(?=\))/m.exec(go);
    const folds = imports ? [{ from: imports.index + "import (".length, to: imports.index + imports[0].length }] : [];
    folds.push({ from: state.doc.line(runtimeLine).to, to: state.doc.length });
    this.view.setState(state.update({ effects: folds.map((fold) => foldEffect.of(fold)) }).state);
    this.origins = origins;
  }

  /** Lights an instruction's lines. One that has none is part of the next one's expression. */
  light(token: Span | undefined): void {
    const { doc } = this.view.state;
    const later = token ? this.origins.filter(({ at }) => at >= token.from) : [];
    const nearest = later.reduce((least, { at }) => Math.min(least, at), Infinity);
    const lines = later.filter(({ at }) => at === nearest || at < (token?.to ?? 0)).map(({ line }) => line);
    const starts = [...new Set(lines)].map((line) => doc.line(line).from);
    this.lit.set(this.view, starts.map((from) => ({ from, to: from, className: "lit" })));
    if (starts[0] !== undefined) this.reveal(starts[0]);
  }

  /** Scrolls the view alone. CodeMirror's own way would scroll a phone's page away from the editor. */
  private reveal(at: number): void {
    const { top, bottom } = this.view.lineBlockAt(at);
    const scroller = this.view.scrollDOM;
    if (top < scroller.scrollTop || bottom > scroller.scrollTop + scroller.clientHeight) scroller.scrollTop = top - scroller.clientHeight / 3;
  }
}
