// The messages between the page and a worker. The Go package service is their other side.

export interface Program {
  language: string;
  code: string;
  input: string;
  cases: string;
  compat: boolean;
  args: string[];
}

export interface Opened {
  program: Program;
  run: boolean;
  /** The module lacks the link's language. */
  foreign: boolean;
}

export interface ChosenFile {
  name: string;
  language: string;
  /** In base64. */
  bytes: string;
}

export interface Answer {
  markdown: string;
  /** Where the author's interpreter would do something else. */
  warnings: string[];
}

export interface Span {
  from: number;
  to: number;
}

export interface Token extends Span {
  role: string;
  summary: string;
}

export interface Analysis {
  size: number;
  /** The source of a packed program. All positions are then in that. */
  unpacked: string;
  parses: boolean;
  tokens: Token[];
  findings: (Span & { severity: "error" | "warning" | "note"; message: string })[];
}

export interface Golfed {
  code: string;
  size: number;
  notes: string[];
}

export interface Compiled {
  go: string;
  runtimeLine: number;
  origins: { line: number; at: number }[];
}

export interface Resumption {
  step: boolean;
  breakpoints: number[];
}

export interface Update {
  kind: "output";
  clear: boolean;
  text: string;
  line: string;
}

export interface Pause extends Span {
  kind: "pause";
  instruction: string;
  steps: number;
  state: {
    registers: { name: string; value: string }[] | null;
    stacks: { name: string; depth: number; top: string[] }[] | null;
  };
}

export type RunEvent = Update | Pause | { kind: "case"; label: string; count: number } | { kind: "failure"; message: string };

/** Each method's parameters and result. */
export interface Methods {
  open: [string, Opened];
  share: [Program & { base: string }, string];
  readProgram: [ChosenFile, string];
  readInput: [ChosenFile, string];
  /** The result is in base64. */
  save: [Program, string];
  analyse: [Program, Analysis];
  explain: [Program & { base: string }, Answer];
  rewrite: [{ code: string; how: "golf" | "pack" | "unpack" | "uncompress" }, Golfed];
  literal: [string, Golfed];
  run: [Program & { debug: Resumption | null }, { milliseconds: number; cases: number; failures: number }];
  resume: [Resumption, boolean];
  compile: [Program, Compiled];
}

export interface Reply {
  id: number;
  event?: RunEvent;
  result?: Methods[keyof Methods][1];
  error?: string;
}

export type ToWorker =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "request"; json: string }
  | { kind: "table"; text: string | null };

export type FromWorker = { kind: "reply"; json: string } | { kind: "needs table" } | { kind: "crash" };
