import { LIMITS } from "../../files/limits.js";
import { once, onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { bounded } from "../../syntax/python/bounded.js";
import { dottedName, outlineOf, statementsOf } from "../../syntax/python/outline.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { evaluate, unknown, type Lookup, type PyValue } from "../../syntax/python/values.js";
import { variablesAfter } from "../../syntax/python/variables.js";
import type { Bench } from "../bench.js";
import { resolveExpression, resolvePath, type Resolved } from "./names.js";

/** Calls that give back their argument, as far as a reader of source is concerned. */
const TRANSPARENT = new Set(["_", "_lt", "frappe._", "frappe._dict", "_dict", "copy.deepcopy", "deepcopy"]);

/** An expression's value where it is written, through variables, imports, and functions that return a literal. */
export function valueOf(bench: Bench, node: PyNode): PyValue {
  const outer = lookupOn(bench);
  const block = node.closest("function_definition")?.field("body") ?? parsePython(node.source);
  const local = variablesAfter(block, outer, node.start);
  return evaluate(node, (each) => {
    const value = (each.type === "identifier" ? local.get(each.text) : undefined) ?? outer(each);
    return value?.isUncertain ? unknown(each) : value;
  });
}

/** Resolves a hook's path. It is unknown where hooks.py chooses between it and another under a condition. */
export function resolveHook(bench: Bench, hook: { readonly value: string; readonly node: PyNode }): Resolved {
  const isUncertain = unlessRefused(() => uncertainIn(moduleVariables(bench, hook.node.source)).has(hook.node));
  return isUncertain ? { kind: "unknown", name: hook.value } : resolvePath(bench, hook.value);
}

const uncertainIn = once((variables: ReadonlyMap<string, PyValue>): ReadonlySet<PyNode> => {
  const nodesIn = (value: PyValue): PyNode[] => {
    if (value.kind === "dict") return value.entries.flatMap((entry) => nodesIn(entry.value));
    return "items" in value ? value.items.flatMap(nodesIn) : value.isUncertain ? [value.node] : [];
  };
  return new Set([...variables.values()].flatMap(nodesIn));
});

/** A module's variables once it is imported. Refuses a file that does not parse. */
export const moduleVariables = onceEach(
  (bench: Bench, source: Source): ReadonlyMap<string, PyValue> =>
    selfContained(source) ?? variablesAfter(parsePython(source), lookupOn(bench)),
  // What an import cycle finds.
  () => new Map(),
);

/** The variables of a module that calls nothing and uses no import, as most hooks.py: these hold on any bench. */
const selfContained = once((source: Source): ReadonlyMap<string, PyValue> | undefined => {
  const unresolved: PyNode[] = [];
  const variables = variablesAfter(parsePython(source), (node) => void unresolved.push(node));
  const others = new Set(outlineOf(source).flatMap(({ kind, name }) => (kind === "variable" ? [] : [name])));
  const mayLeadOut = (node: PyNode): boolean => node.type !== "identifier" || others.has("*") || others.has(node.text);
  return unresolved.some(mayLeadOut) ? undefined : variables;
});

/** How many expressions are being followed, one through the next. */
let depth = 0;

/** Follows each expression once. One that is reached again on the way, or at the end of too long a chain, is unknown. */
function lookupOn(bench: Bench): Lookup {
  return (node) => (depth < LIMITS.chain ? followed(bench, node) : undefined);
}

const followed = onceEach(
  (bench: Bench, node: PyNode): PyValue | undefined => {
    depth++;
    try {
      const value = follow(bench, node);
      return value && bounded(value);
    } finally {
      depth--;
    }
  },
  () => undefined,
);

function follow(bench: Bench, node: PyNode): PyValue | undefined {
  if (node.type === "return_statement") return node.children[0] && valueOf(bench, node.children[0]);
  const named = node.type === "call" ? node.field("function") : node;
  const name = dottedName(named);
  if (!named || !name) return undefined;
  const [first] = node.field("arguments")?.children ?? [];
  if (TRANSPARENT.has(name)) return first && (plainString(first) ?? valueOf(bench, first));
  // Frappe's own functions and globals hold nothing of an app's, and are costly to parse.
  if (name.startsWith("frappe.")) return undefined;
  const found = resolveExpression(bench, named);
  if (node.type === "call") return found.kind === "function" ? resultOf(bench, found.node) : undefined;
  if (found.kind !== "variable" || found.node.closest("function_definition", "class_definition")) return undefined;
  return unlessRefused(() => moduleVariables(bench, found.node.source))?.get(found.name);
}

/** A label needs no variables, and a file may have thousands. */
function plainString(node: PyNode): PyValue | undefined {
  const value = node.type === "string" ? evaluate(node) : undefined;
  return value?.kind === "string" ? value : undefined;
}

function resultOf(bench: Bench, definition: PyNode): PyValue | undefined {
  const body = definition.field("body");
  const [only, ...others] = body ? statementsOf(body).filter(({ type }) => type === "return_statement") : [];
  return only && others.length === 0 ? lookupOn(bench)(only) : undefined;
}
