import { parametersFrom, type Parameter } from "./call-fit.js";

/** A name that is bound at a module's left margin. */
export type DigestEntry =
  | { readonly kind: "import"; readonly module: string; readonly member: string }
  /** `parameters` is the text between its brackets, without defaults' and annotations' own brackets and strings. */
  | { readonly kind: "function"; readonly parameters: string }
  /** A class, a variable, a module, or a name that is bound twice. */
  | { readonly kind: "other" };

export interface ModuleDigest {
  readonly names: ReadonlyMap<string, DigestEntry>;
  /** The modules of its `import *`, the last first. */
  readonly stars: readonly string[];
}

const OTHER = { kind: "other" } as const;
const STATEMENT =
  /^(?:(?:async +)?def +(\w+) *\(|class +(\w+)|(\w+) *(?::[^=\n]+)?=(?!=)|from +([\w.]+) +import *(\([^)]*\)|.*))/gm;

/**
 * What a module binds, from its text alone, at a small part of the cost of parsing it. It can show that a name is
 * there or that a call fits. It overlooks what is indented, so a fault that it suggests must be confirmed in the tree.
 */
export function digestModule(text: string): ModuleDigest {
  const names = new Map<string, DigestEntry>();
  const stars: string[] = [];
  const add = (name: string, entry: DigestEntry): void => void names.set(copy(name), names.has(name) ? OTHER : entry);
  for (const match of text.matchAll(STATEMENT)) {
    const [whole, defined, className, variable, module, list = ""] = match;
    if (defined) add(defined, { kind: "function", parameters: bracketedAt(text, match.index + whole.length) });
    else if (module === undefined) add(className ?? variable ?? "", OTHER);
    else
      for (const [, member = "", alias] of list.replace(/#.*/g, "").matchAll(/(\w+|\*)(?:\s+as\s+(\w+))?/g)) {
        if (member === "*") stars.unshift(copy(module));
        else add(alias ?? member, { kind: "import", module: copy(module), member: copy(member) });
      }
  }
  return { names, stars };
}

export function parametersInDigest(list: string): Parameter[] {
  return parametersFrom(list.split(",").map((item) => ({ text: item.trim(), hasDefault: item.includes("=") })));
}

/** The text from `start` to the bracket that closes there, less all that is nested, quoted or a comment. */
function bracketedAt(text: string, start: number): string {
  const pieces = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*|[^"'#()[\]{}]+|[^]/y;
  const kept: string[] = [];
  pieces.lastIndex = start;
  for (let depth = 0, piece; depth >= 0 && (piece = pieces.exec(text)?.[0]);) {
    if ("([{".includes(piece)) depth++;
    else if (")]}".includes(piece)) depth--;
    else if (depth === 0 && !/^["'#]/.test(piece)) kept.push(piece);
  }
  return copy(kept.join(""));
}

/** A slice of the text would keep all of it in memory. */
function copy(slice: string): string {
  return Buffer.from(slice).toString();
}
