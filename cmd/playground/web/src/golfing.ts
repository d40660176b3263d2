// Stax's own tools.

import { byId, counted, enable, notify, onClick, part, say } from "./dom";
import type { Editor } from "./editor";
import type { Pane } from "./panes";
import { follower, type Service } from "./service";

export function connectRewriting(service: Service, editor: Editor): void {
  for (const how of ["golf", "pack", "unpack"] as const) {
    onClick(how, async () => {
      const { code } = editor;
      const result = await service.call("rewrite", { code, how });
      if (editor.code !== code) return;
      editor.code = result.code;
      notify(result.notes.join("\n") || (how === "golf" && result.code === code ? "Nothing shorter was found." : ""));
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
