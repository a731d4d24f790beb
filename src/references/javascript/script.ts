import type { Node } from "@babel/types";
import type { App, Bench } from "../../bench/bench.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import type { DocTypes, Globals } from "../reference.js";
import type { Type } from "./types.js";

/** One piece of code on one bench, with what has been inferred of it so far. */
export interface Script {
  readonly app: App;
  readonly bench: Bench;
  readonly source: Source;
  readonly globals: Globals;
  /** The form in which it runs, where a record says so. */
  readonly form?: DocTypes;
  readonly types: Map<Node, Type>;
  /** The types of the names and patterns that are written to. */
  readonly targets: Map<Node, Type>;
  readonly forms: Map<Node, DocTypes>;
}

const LONGEST_CHAIN = 120;
let depth = 0;

export function newScript(app: App, source: Source, globals: Globals = {}, form?: DocTypes): Script {
  return { app, bench: app.bench, source, globals, form, types: new Map(), targets: new Map(), forms: new Map() };
}

/** The script of a file, which is shared by all who ask about it. */
export function scriptOf(app: App, source: Source): Script {
  return scriptsOf(app)(source);
}

const scriptsOf = once((app: App) => once((source: Source) => newScript(app, source)));

/** Works a node out once. Within itself it is `cyclic`, and at the end of a long chain it is `unknown`. */
export function inferOnce<T>(memory: Map<Node, T>, node: Node, [cyclic, unknown]: readonly [T, T], work: () => T): T {
  const known = memory.get(node);
  if (known) return known;
  if (depth >= LONGEST_CHAIN) return unknown;
  memory.set(node, cyclic);
  depth++;
  try {
    const result = work();
    memory.set(node, result);
    return result;
  } finally {
    depth--;
  }
}
