// CodeMirror would add a style element, which the content security policy forbids.
// A constructed style sheet is allowed, since only a script can make one.

import { StyleModule } from "style-mod";

const sheet = new CSSStyleSheet();
const mounted = new Set<StyleModule>();
document.adoptedStyleSheets = [sheet];

StyleModule.mount = (_root, modules) => {
  const known = mounted.size;
  for (const module of [modules].flat()) mounted.add(module);
  if (mounted.size > known) sheet.replaceSync([...mounted].map((module) => module.getRules()).join("\n"));
};
