import type { Identifier, Node } from "@babel/types";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { bindingOf, constantOf, usesOf } from "./bindings.js";
import { placeInCall } from "./expressions.js";
import { allNodesIn, dottedName, isMember, keyOf, parentOf, type Member } from "./parse.js";

/** The names under which a function or a class is kept. */
export interface Names {
  readonly variable?: Identifier;
  /** As a member of an object or a class. */
  readonly key?: string;
  /** By which other scripts can reach it, such as `depot.tools.paint`. */
  readonly path?: string;
}

export const MERGERS: readonly string[] = ["Object.assign", "$.extend", "jQuery.extend"];

export function namesOf(definition: Node): Names {
  const parent = parentOf(definition);
  const isDeclared = definition.type === "FunctionDeclaration" || definition.type === "ClassDeclaration";
  const target = isDeclared ? definition.id : targetOf(definition);
  if (target?.type === "Identifier") return { variable: bindingOf(target), path: globalPathOf(target) };
  if (target) return { key: keyOf(target), path: globalPathOf(target) };
  const entry = parent?.type === "ObjectProperty" && parent.value === definition ? parent : definition;
  const [key, object] = [keyOf(entry), parentOf(entry)];
  if (key === undefined || object?.type !== "ObjectExpression") return { key };
  const { call } = placeInCall(object) ?? {};
  const merged = call && MERGERS.includes(dottedName(call.callee) ?? "") ? call.arguments[0] : undefined;
  const space = merged ? globalPathOf(merged) : namesOf(object).path;
  return { key, path: space && `${space}.${key}` };
}

/** The expressions of a script that spell a global's path. */
export function mentionsOf(source: Source, path: string): Node[] {
  const last = path.slice(path.lastIndexOf(".") + 1);
  const members = membersNamed(source, last).filter((member) => globalPathOf(member) === path);
  const isGlobal = (name: Identifier): boolean => !isMember(parentOf(name)) && !bindingOf(name);
  return [...members, ...(identifiersIn(source).get(path)?.filter(isGlobal) ?? [])].filter(isRead);
}

const identifiersIn = once((source: Source): ReadonlyMap<string, Identifier[]> => {
  const byName = new Map<string, Identifier[]>();
  for (const node of allNodesIn(source))
    if (node.type === "Identifier" && !byName.get(node.name)?.push(node)) byName.set(node.name, [node]);
  return byName;
});

/** Where a script reads the variable that holds a definition. */
export function readsOf({ variable }: Names): Node[] {
  return variable ? usesOf(variable).filter(isRead) : [];
}

export function membersNamed(source: Source, key: string): readonly Member[] {
  return membersIn(source).get(key) ?? [];
}

export function classAround(node: Node): Node | undefined {
  let above = parentOf(node);
  while (above && above.type !== "ClassBody") above = parentOf(above);
  return above && parentOf(above);
}

/** Whether an expression is `this`, `super`, or a variable such as `me` that holds `this`. */
export function isSelf(node: Node): boolean {
  return node.type === "Super" || constantOf(node).type === "ThisExpression" || dottedName(node) === "me";
}

export function isRead(node: Node): boolean {
  const parent = parentOf(node);
  return !(parent?.type === "AssignmentExpression" && parent.left === node);
}

function targetOf(value: Node): Node | undefined {
  const parent = parentOf(value);
  if (parent?.type === "VariableDeclarator") return parent.id;
  return parent?.type === "AssignmentExpression" && parent.right === value ? parent.left : undefined;
}

/** Undefined for what hangs from `this`, or from a variable of a function or a block. */
function globalPathOf(node: Node): string | undefined {
  let root = node;
  while (isMember(root)) root = root.object;
  if (root.type !== "Identifier") return undefined;
  const binding = bindingOf(root);
  const declaration = binding && parentOf(binding);
  const statement = declaration?.type === "VariableDeclarator" ? parentOf(declaration) : declaration;
  const isOwnName = declaration !== undefined && "id" in declaration && declaration.id === binding;
  const isGlobal = !binding || (isOwnName && statement && parentOf(statement)?.type === "Program");
  return isGlobal ? dottedName(node)?.replace(/^window\./, "") : undefined;
}

const membersIn = once((source: Source) => {
  const members = new Map<string | undefined, Member[]>();
  for (const node of allNodesIn(source))
    if (isMember(node) && !members.get(keyOf(node))?.push(node)) members.set(keyOf(node), [node]);
  return members;
});
