import { once } from "../../files/once.js";
import { argumentOf, dottedName } from "../../syntax/python/outline.js";
import { holds } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { evaluate, textOf, unknown, valueAt, type Lookup, type PyValue } from "../../syntax/python/values.js";
import { variablesAfter } from "../../syntax/python/variables.js";
import type { Bench } from "../bench.js";
import { valueOf } from "../python/values.js";

/** Gives the calls of a function that are known. */
export type Callers = (definition: PyNode) => readonly PyNode[];

const MOST_RUNS = 2000;
const MOST_CALLS_DEEP = 3;

type Variables = ReadonlyMap<string, PyValue>;

/**
 * The values that names have each time that a node runs: once for each item of the loops around it, and for each
 * call of its function. A loop or a function that cannot be followed runs once, with its variables unknown.
 */
export function runsOf(bench: Bench, node: PyNode, callers: Callers, depth = 0): Lookup[] {
  const scope = scopeOf(node);
  const body = scope?.field("body");
  const outermost = valuesOn(bench);
  if (!scope || !body) return [lookupWith(new Map(), outermost)];
  const entries =
    scope.type === "for_statement"
      ? runsOf(bench, scope, callers, depth).flatMap((outer) =>
          iterations(scope, outer).map((each) => lookupWith(each, outer)),
        )
      : argumentsOf(bench, scope, callers, depth).map((each) => lookupWith(each, outermost));
  const runs = entries.length > MOST_RUNS ? [outermost] : entries;
  return runs.map((outer) => lookupWith(variablesAfter(body, outer, node.start), outer));
}

/** What an expression is worth apart from any one run. */
const valuesOn = once((bench: Bench): Lookup => once((expression: PyNode) => valueOf(bench, expression)));

function scopeOf(node: PyNode): PyNode | undefined {
  const scope = node.closest("for_statement", "function_definition");
  return !scope || holds(scope.field("body"), node) ? scope : scopeOf(scope);
}

function lookupWith(variables: Variables, outer: Lookup): Lookup {
  const lookup: Lookup = (node) => {
    if (node.type === "identifier") return variables.get(node.text) ?? outer(node);
    const isOurs = variables.has(rootOf(node).text);
    const [wrapped] = /^(frappe\.)?_(dict)?$/.test(dottedName(node.field("function")) ?? "") ? givenTo(node) : [];
    if (wrapped && wrapped.type !== "keyword_argument") return evaluate(wrapped, lookup);
    return partOf(node, lookup) ?? (isOurs ? undefined : outer(node));
  };
  return lookup;
}

function givenTo(call: PyNode): PyNode[] {
  return call.field("arguments")?.children ?? [];
}

function rootOf(node: PyNode): PyNode {
  const inner = node.field("function") ?? node.field("object") ?? (node.type === "subscript" && node.field("value"));
  return inner ? rootOf(inner) : node;
}

/** What `x[key]`, `x.get(key)`, `x.copy()`, `x.keys()`, `x.values()` or `x.items()` gives for a dict that is known. */
function partOf(node: PyNode, lookup: Lookup): PyValue | undefined {
  const callee = node.field("function");
  const method = node.type === "subscript" ? "get" : callee?.field("attribute")?.text;
  const owner = node.type === "subscript" ? node.field("value") : callee?.field("object");
  const dict = owner && /^(get|copy|keys|values|items)$/.test(method ?? "") ? evaluate(owner, lookup) : undefined;
  if (dict?.kind !== "dict") return undefined;
  if (method === "copy") return dict;
  if (method === "get") {
    const [key, fallback] = callee ? givenTo(node) : [node.field("subscript")];
    const name = key && textOf(evaluate(key, lookup));
    if (name === undefined) return undefined;
    const isWhole = dict.entries.every((entry) => entry.key.kind !== "unknown");
    const absent = (): PyValue => (fallback ? evaluate(fallback, lookup) : { node, kind: "constant", value: null });
    return valueAt(dict, name) ?? (isWhole ? absent() : undefined);
  }
  const items = dict.entries.map(({ key, value }): PyValue =>
    method === "items" ? { node, kind: "tuple", items: [key, value] } : method === "keys" ? key : value,
  );
  return { node, kind: "list", items };
}

function iterations(loop: PyNode, lookup: Lookup): Variables[] {
  const [target, iterable] = [loop.field("left"), loop.field("right")];
  if (!target || !iterable) return [];
  const all = evaluate(iterable, lookup);
  const items = all.kind === "dict" ? all.entries.map(({ key }) => key) : "items" in all ? all.items : [];
  // An empty one is often filled by code that is not followed.
  return (items.length > 0 ? items : [unknown(iterable)]).map((item) => new Map(unpacked(target, item)));
}

function unpacked(target: PyNode, value: PyValue): [string, PyValue][] {
  if (target.type === "identifier") return [[target.text, value]];
  const parts = "items" in value ? value.items : [];
  return target.children.flatMap((part, index) => unpacked(part, parts[index] ?? unknown(part)));
}

function argumentsOf(bench: Bench, definition: PyNode, callers: Callers, depth: number): Variables[] {
  const parameters = (definition.field("parameters")?.children ?? []).map((node) => ({
    node,
    name: (node.field("name") ?? node.children[0] ?? node).text,
  }));
  const calls = parameters.length > 0 && depth < MOST_CALLS_DEEP ? callers(definition) : [];
  if (calls.length === 0) return [new Map(parameters.map(({ node, name }) => [name, unknown(node)]))];
  const skipped = /^(self|cls)$/.test(parameters[0]?.name ?? "") ? 1 : 0;
  return calls.flatMap((call) =>
    runsOf(bench, call, callers, depth + 1).map((lookup) => {
      const hasSplat = givenTo(call).some(({ type }) => type.endsWith("_splat"));
      const bound = parameters.map(({ node, name }, index): [string, PyValue] => {
        const given = hasSplat ? undefined : (argumentOf(call, index - skipped, name) ?? node.field("value"));
        return [name, given ? evaluate(given, lookup) : unknown(node)];
      });
      return new Map(bound);
    }),
  );
}
