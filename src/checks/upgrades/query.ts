import { FILLED_IN, QUERY_FUNCTIONS, type Clause, type QueryFunction } from "../../framework/upgrades/queries.js";
import { argumentsOf, entriesOf, entryOf, isSequence, literalOf } from "../../syntax/python/expressions.js";
import { assignedValue, bindersOf, mentionsOf, statementBinding } from "../../syntax/python/flow.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { evaluate, textOf } from "../../syntax/python/values.js";

/** A call that runs a query, with its arguments as Frappe takes them. */
export interface Query {
  readonly call: PyNode;
  readonly path: string;
  readonly kind: QueryFunction["kind"];
  readonly doctype: string | undefined;
  readonly fields: PyNode | undefined;
  readonly filters: PyNode | undefined;
  readonly orderBy: PyNode | undefined;
}

/** A string that reaches a query. */
export interface Written {
  readonly node: PyNode;
  readonly text: string;
}

/** One filter, of a dict or of a list. */
export interface Condition {
  readonly key: PyNode;
  readonly operator: string | undefined;
  readonly value: PyNode | undefined;
  /** The list that holds the operator and the value, in a dict. */
  readonly pair?: PyNode;
}

const MOST_DEPTH = 6;

export function queryOf(call: PyNode, path: string | undefined): Query | undefined {
  const taken = QUERY_FUNCTIONS.get(path ?? "");
  if (!path || !taken || argumentsOf(call).some(({ type }) => type === "list_splat")) return undefined;
  const at = ([position, keyword]: readonly [number, string]): PyNode | undefined => {
    const argument = argumentOf(call, position, keyword);
    return argument?.type === "dictionary_splat" ? undefined : argument;
  };
  const [named, first, second] = [at([0, taken.doctype]), taken.fields && at(taken.fields), at(taken.filters)];
  const [fields, filters] = taken.kind === "list" && areSwapped(first, second) ? [second, first] : [first, second];
  const doctype = literalOf(named && assignedValue(named));
  return { call, path, kind: taken.kind, doctype, fields, filters, orderBy: at(taken.orderBy ?? [-1, "order_by"]) };
}

/** A list query takes its fields and filters in either order. */
function areSwapped(fields: PyNode | undefined, filters: PyNode | undefined): boolean {
  if (!fields) return false;
  const isFilters = (node: PyNode): boolean => isDict(node) || (isSequence(node) && isSequence(node.children[0]));
  if (valuesOf(fields).some(isFilters)) return true;
  return filters?.parent?.type === "argument_list" && stringsIn(fields).length === 0 && stringsIn(filters).length > 0;
}

export function stringsOf(query: Query, clause: Clause): Written[] {
  if (clause === "filters") return conditionsOf(query).flatMap(({ key }) => stringsIn(key));
  const argument = { fields: query.fields, order_by: query.orderBy, group_by: entryOf(query.call, "group_by") }[clause];
  return argument ? stringsIn(argument) : [];
}

export function conditionsOf({ call, filters }: Query): Condition[] {
  return [filters, entryOf(call, "or_filters")].flatMap((given) =>
    given ? [...itemsOf(given).flatMap(conditionsIn), ...assignedKeysOf(given)] : [],
  );
}

function conditionsIn(node: PyNode): Condition[] {
  if (isDict(node))
    return entriesOf(node).flatMap((entry) => keyed(entry.field("key") ?? entry.field("name"), entry.field("value")));
  const parts = isSequence(node) ? node.children : [];
  const [key, operator, value] = parts.length > 3 ? parts.slice(1) : parts;
  return key && value && !isSequence(key) ? [{ key, operator: literalOf(operator)?.toLowerCase(), value }] : [];
}

function keyed(key: PyNode | undefined, value: PyNode | undefined): Condition[] {
  if (!key || !value) return [];
  if (!isSequence(value)) return [{ key, operator: "=", value }];
  return [{ key, operator: literalOf(value.children[0])?.toLowerCase(), value: value.children[1], pair: value }];
}

/** `filters["key"] = value`. */
function assignedKeysOf(name: PyNode): Condition[] {
  return usesBefore(name).flatMap(({ parent, role }) =>
    role === "value" && parent?.type === "subscript" && parent.role === "left"
      ? keyed(parent.field("subscript"), parent.parent?.field("right"))
      : [],
  );
}

function isDict(node: PyNode): boolean {
  return node.type === "dictionary" || (node.type === "call" && node.field("function")?.text === "dict");
}

export function stringsIn(expression: PyNode): Written[] {
  return itemsOf(expression).flatMap((node) => {
    const text = node.role === "name" ? undefined : partialText(node);
    return text === undefined ? [] : [{ node, text }];
  });
}

/** The expressions that one may come to, through names and both arms of a choice. */
export function valuesOf(node: PyNode, depth = 0): PyNode[] {
  const assigned = (node.type === "identifier" && node.role !== "name" ? bindersOf(node) : []).flatMap((binder) => {
    const statement = statementBinding(binder);
    return (statement?.type === "assignment" && binder.parent === statement && statement.field("right")) || [];
  });
  const arms = /^(conditional_expression|boolean_operator|parenthesized_expression)$/.test(node.type)
    ? node.children.filter((_, index) => node.type !== "conditional_expression" || index !== 1)
    : assigned;
  return arms.length > 0 && depth < MOST_DEPTH ? arms.flatMap((arm) => valuesOf(arm, depth + 1)) : [node];
}

/** The items of a list, with those that are added to its variable before the query. Anything else is one item. */
function itemsOf(expression: PyNode, depth = 0): PyNode[] {
  if (depth > MOST_DEPTH) return [];
  const own = valuesOf(expression).flatMap((node) => {
    if (isSequence(node)) return node.children.flatMap((item) => valuesOf(item));
    const sides = node.type === "binary_operator" && node.field("operator")?.text === "+" ? node.children : [];
    const isOfLists = sides.some((side) => valuesOf(side).some(isSequence));
    return isOfLists ? sides.flatMap((side) => itemsOf(side, depth + 1)) : [node];
  });
  const added = usesBefore(expression).flatMap(({ parent, role }) => {
    const method = parent?.role === "function" ? parent.field("attribute")?.text : undefined;
    const last = parent?.parent?.type === "call" ? argumentsOf(parent.parent).at(-1) : undefined;
    if (last && /^(append|insert|update)$/.test(method ?? "")) return valuesOf(last);
    const more = method === "extend" ? last : role === "left" ? parent?.field("right") : undefined;
    return more && isSequence(more) ? more.children : [];
  });
  return [...own, ...added];
}

/** The uses of a variable between its last assignment and this one. */
function usesBefore(name: PyNode): PyNode[] {
  const binders = name.type === "identifier" && name.role !== "name" ? bindersOf(name) : [];
  const last = Math.max(...binders.map(({ end }) => end));
  return binders
    .slice(0, 1)
    .flatMap((binder) => mentionsOf(binder).filter(({ start }) => last < start && start < name.start));
}

/** A string's text, however it is put together. */
function partialText(node: PyNode): string | undefined {
  const callee = node.type === "call" ? node.field("function") : undefined;
  const pattern = callee?.field("attribute")?.text === "format" ? callee.field("object") : undefined;
  if (pattern) return literalOf(pattern)?.replace(/\{[^{}]*\}/g, FILLED_IN);
  if (node.field("operator")?.text === "%") return literalOf(node.field("left"))?.replace(/%(\(\w+\))?\w/g, FILLED_IN);
  if (!/string$|^binary_operator$/.test(node.type)) return undefined;
  return textOf(evaluate(node, (part) => ({ node: part, kind: "string", value: FILLED_IN })));
}
