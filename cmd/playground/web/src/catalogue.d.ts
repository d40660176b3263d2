/** What the page knows before any WebAssembly has arrived; catalogue.go writes it. */
declare module "catalogue" {
  export interface Entry {
    section: string;
    name: string;
    operands: string;
    result: string;
    summary: string;
    /** What it is usually called, with commas between. */
    names: string;
    example: string;
    input: string;
    output: string;
  }

  export interface Language {
    name: string;
    title: string;
    extensions: string[];
    examples: { name: string; code: string; input: string }[];
    reference: Entry[];
  }

  const catalogue: { languages: Language[]; hasTable: boolean };
  export default catalogue;
}
