// Stax's own tools.

import { byId, counted, enable, notify, onClick, part, say } from "./dom";
import type { Editor } from "./editor";
import type { Pane } from "./panes";
import { follower, type Service } from "./service";

const unchanged = {
  golf: "Nothing shorter was found.",
  pack: "The program is packed already.",
  unpack: "The program is not packed.",
  uncompress: "The program has no compressed or crammed literal.",
};

export function connectRewriting(service: Service, editor: Editor, replace: (code: string) => void): void {
  for (const how of ["golf", "pack", "unpack", "uncompress"] as const) {
    onClick(how, async () => {
      const { code } = editor;
      const result = await service.call("rewrite", { code, how });
      if (editor.code !== code) return;
      if (result.code !== code) replace(result.code);
      notify(result.notes.join("\n") || (result.code === code ? unchanged[how] : ""));
    });
  }
}

export function literalsPane(service: Service, editor: Editor): Pane {
  const value = byId("value", HTMLTextAreaElement);
  const literal = part("literal");
  const refresh = follower(service, () => service.call("literal", value.value), (result) => {
    const failed = result instanceof Error;
    say(literal, failed ? result : result.code);
    part("literal-size").textContent = failed ? "" : [counted(result.size, "byte"), ...result.notes].join("; ");
    enable(part("insert"), !failed);
  });
  value.addEventListener("input", refresh);
  onClick("insert", () => { editor.insert(literal.textContent); });
  return { refresh };
}
