import type { Identifier, Node } from "@babel/types";
import { assignedTo, assignedValue, pushedTo, writesReaching } from "./assignments.js";
import { constantOf, isFunction, returnedBy, type FunctionNode } from "./bindings.js";
import { MERGERS, namesOf, readsOf } from "./definitions.js";
import { placeInCall } from "./expressions.js";
import { dottedName, isCall, isMember, keyOf, parentOf, startOf, stringOf, type Call } from "./parse.js";

// Follows an expression back, within its file, to the literals that it may come from.

/** A name that is written out, and where its first character stands. */
export interface Word {
  readonly name: string;
  readonly start: number;
}

export interface Entry {
  /** The object's member, or the member expression that is assigned. */
  readonly node: Node;
  readonly key: string;
  readonly value: Node;
}

/** The nodes that one search has passed. It bounds the search, and ends a cycle. */
type Seen = Set<Node>;
const MOST_STEPS = 400;

/** The methods of an array whose callback is given an item first. */
export const ITERATORS: readonly string[] = "forEach map flatMap filter find findLast findIndex some every".split(" ");

/** The expression inside a cast. */
export function unwrapped(node: Node): Node {
  const isCast = node.type === "TSAsExpression" || node.type === "TSNonNullExpression";
  return isCast || node.type === "TSSatisfiesExpression" ? unwrapped(node.expression) : node;
}

/** The expressions that an expression may come to. One that cannot be followed is given as it is. */
export function valuesOf(expression: Node | null | undefined, seen: Seen = new Set()): Node[] {
  if (!expression || seen.has(expression)) return [];
  if (seen.size > MOST_STEPS) return [expression];
  const node = unwrapped(expression);
  seen.add(expression);
  return sourcesOf(node, seen)?.flatMap((each) => valuesOf(each, seen)) ?? [node];
}

/** The items of the arrays that an expression may be. A value that is no array is its own item. */
export function itemsOf(expression: Node | null | undefined, seen: Seen = new Set()): Node[] {
  if (!expression || seen.has(expression)) return [];
  const spread = (item: Node | null): Node[] =>
    item?.type === "SpreadElement" ? itemsOf(item.argument, seen) : item ? [item] : [];
  const written = valuesOf(expression, seen).flatMap((value) => {
    if (value.type === "ArrayExpression") return value.elements.flatMap(spread);
    const isJoined = isCall(value) && isMember(value.callee) && keyOf(value.callee) === "concat";
    const parts = isJoined && "object" in value.callee ? [value.callee.object, ...value.arguments] : undefined;
    return parts?.flatMap((part) => itemsOf(part, seen)) ?? [value];
  });
  return [...written, ...(expression.type === "Identifier" ? pushedTo(expression).flatMap(spread) : [])];
}

/** The strings that an expression may be, or may be an array of. */
export function stringsOf(expression: Node | null | undefined): Node[] {
  return itemsOf(expression)
    .flatMap((item) => valuesOf(item))
    .filter((value) => stringOf(value) !== undefined);
}

/** The entries of the objects that an expression may be, with those that are assigned later. */
export function entriesOf(expression: Node | null | undefined, seen: Seen = new Set()): Entry[] {
  if (!expression || seen.has(expression)) return [];
  const entry = (node: Node, value: Node): Entry[] => {
    const key = keyOf(node);
    return key === undefined ? [] : [{ node, key, value }];
  };
  const written = valuesOf(expression, seen).flatMap((value) => {
    if (isCall(value) && MERGERS.includes(dottedName(value.callee) ?? ""))
      return value.arguments.flatMap((part) => entriesOf(part, seen));
    return (value.type === "ObjectExpression" ? value.properties : []).flatMap((node) => {
      if (node.type === "SpreadElement") return entriesOf(node.argument, seen);
      return entry(node, node.type === "ObjectProperty" ? node.value : node);
    });
  });
  const assigned = expression.type === "Identifier" ? assignedTo(expression) : [];
  return [...written, ...assigned.flatMap(({ target, value }) => entry(target, value))];
}

/** What a function that is given here may return. Any other value is given as it is. */
export function resultsOf(expression: Node | undefined): Node[] {
  const values = valuesOf(expression);
  return expression && !values.some(isFunction) ? [expression] : values.filter(isFunction).flatMap(returnedBy);
}

/** A string's text, or the name of a member. */
export function wordOf(node: Node): Word | undefined {
  const key = "key" in node ? node.key : isMember(node) ? node.property : node;
  const name = key === node ? stringOf(node) : keyOf(node);
  return name === undefined ? undefined : { name, start: startOf(key) + (key.type === "Identifier" ? 0 : 1) };
}

/** The array over whose items a callback's parameter goes. */
export function iteratedBy(call: Call, position: number): Node | undefined {
  const { callee } = call;
  if (["$.each", "jQuery.each"].includes(dottedName(callee) ?? ""))
    return position === 1 ? call.arguments[0] : undefined;
  if (["$.map", "$.grep"].includes(dottedName(callee) ?? "")) return position === 0 ? call.arguments[0] : undefined;
  if (!isMember(callee)) return undefined;
  const method = keyOf(callee) ?? "";
  const isItem = method === "sort" ? position < 2 : position === (method === "reduce" ? 1 : 0);
  return isItem && (ITERATORS.includes(method) || method === "sort" || method === "reduce") ? callee.object : undefined;
}

/** The array that a variable goes over, where it is that of a `for…of`. */
export function loopedBy(target: Node): Node | undefined {
  const declarator = parentOf(target);
  const left = declarator?.type === "VariableDeclarator" ? parentOf(declarator) : target;
  const loop = left && parentOf(left);
  return loop?.type === "ForOfStatement" && loop.left === left ? loop.right : undefined;
}

function sourcesOf(node: Node, seen: Seen): Node[] | undefined {
  if (node.type === "ConditionalExpression") return [node.consequent, node.alternate];
  if (node.type === "LogicalExpression") return node.operator === "&&" ? [node.right] : [node.left, node.right];
  if (node.type === "Identifier") {
    const writes = writesReaching(node);
    return writes.length > 0 ? writes.flatMap((write) => givenTo(write, seen)) : undefined;
  }
  if (isMember(node) && node.computed && node.property.type === "Identifier") {
    const array = constantOf(node.object);
    return array.type === "ArrayExpression" ? itemsOf(array, seen) : undefined;
  }
  const called = isCall(node) ? constantOf(node.callee) : undefined;
  return isFunction(called) ? returnedBy(called) : undefined;
}

function givenTo(write: Identifier, seen: Seen): Node[] {
  const [parent, looped, assigned] = [parentOf(write), loopedBy(write), assignedValue(write)];
  if (looped) return itemsOf(looped, seen);
  if (assigned) return [assigned];
  if (parent?.type === "VariableDeclarator") return parent.init ? [parent.init] : [];
  if (parent?.type === "FunctionDeclaration" && parent.id === write) return [parent];
  return isFunction(parent) ? argumentsFor(parent, write, seen) : [];
}

function argumentsFor(callback: FunctionNode, parameter: Node, seen: Seen): Node[] {
  const position = callback.params.findIndex((each) => each === parameter);
  const { call } = placeInCall(callback) ?? {};
  if (call) return itemsOf(iteratedBy(call, position), seen);
  return readsOf(namesOf(callback)).flatMap((read) => {
    const caller = parentOf(read);
    return (isCall(caller) && caller.callee === read && caller.arguments[position]) || [];
  });
}
