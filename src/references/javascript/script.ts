import type { Node } from "@babel/types";
import type { App, Bench } from "../../bench/bench.js";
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
  /** By their paths, this script and those that its inference has led to. */
  readonly reached: Map<string, Script>;
}

const LONGEST_CHAIN = 120;
let depth = 0;

/** Nothing inferred outlives it: the cache would not see which files a shared type came from. */
export function newScript(app: App, source: Source, globals: Globals = {}, form?: DocTypes): Script {
  return Object.assign(blank(app, source, new Map()), { globals, form });
}

/** Another file, as far as it bears on this script. */
export function neighbourOf({ reached }: Script, app: App, source: Source): Script {
  return reached.get(source.path) ?? blank(app, source, reached);
}

function blank(app: App, source: Source, reached: Script["reached"]): Script {
  const inferred = { types: new Map(), targets: new Map(), forms: new Map() };
  const script: Script = { app, bench: app.bench, source, globals: {}, reached, ...inferred };
  reached.set(source.path, script);
  return script;
}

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
