import { once } from "../../files/once.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import type { PyNode } from "./grammar/node.js";
import { parseModule } from "./grammar/statements.js";
import { levelsOf } from "./indentation.js";
import { readLines } from "./lines.js";

export type { PyNode };

/** The module's node. Refuses what Python's grammar does; `assertValidPython` adds what its compiler refuses. */
export const parsePython = once((source: Source): PyNode => {
  const module = outcomeOf(() => parseModule(source));
  if (!(module instanceof Refusal)) return module;
  // These know where a bracket was left open, and what is wrong with an indentation.
  const lines = readLines(source);
  if (module.message.includes(" indent")) levelsOf(source, lines);
  throw module;
});
