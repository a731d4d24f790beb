import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { FAULTS } from "./faults.js";
import { syntaxError } from "./lines.js";
import { scopeOfName, symbolsOf } from "./symbols.js";
import { parsePython, type PyNode } from "./tree.js";

const OTHER_CODING = /^(#.*\n)?#.*?coding[:=][ \t]*(?!utf[-_]8)\w/i;

/** Refuses what CPython would not compile. */
export const assertValidPython = once((source: Source): void => {
  if (source.encoding.bom && OTHER_CODING.test(source.text))
    throw syntaxError(source, 0, 'after a byte order mark, the encoding must be spelt "utf-8"');
  assertNoFault(parsePython(source));
  if (/\bnonlocal\b/.test(source.text)) assertNonlocalsBound(source);
});

function assertNoFault(node: PyNode): void {
  const fault = FAULTS.get(node.type)?.(node);
  if (fault) throw syntaxError(node.source, node.start, fault);
  // A plain string has nothing more to show, and its parts need not be made.
  if (node.type !== "string" || node.height > 2) for (const child of node.tokens) assertNoFault(child);
}

function assertNonlocalsBound(source: Source): void {
  for (const { name, node, scope } of symbolsOf(source).nonlocals) {
    const owner = scope.parent && scopeOfName(name, { ...scope, binders: new Map() });
    if (owner?.kind !== "function" && name !== "__class__")
      throw syntaxError(source, node.start, `no outer function has a variable named ${name}`);
  }
}
