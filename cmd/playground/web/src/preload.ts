// The page loads this small script on its own, so that the evaluator is on its way
// while the editor is still being built.

import { lastShown } from "./drafts";
import { glance } from "./link";
import { evaluatorOf, load } from "./modules";

const language = (location.hash ? glance(location.hash) : lastShown())?.language ?? "stax";
load(evaluatorOf(language)).catch(() => undefined); // the first request tries again, and reports it
