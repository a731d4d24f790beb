import { LIMITS } from "../../files/limits.js";
import { onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { DOCUMENT_CLASS, NESTED_SET } from "../../framework/events.js";
import { cite } from "../../framework/evidence.js";
import { outlineOf, type PyClass } from "../../syntax/python/outline.js";
import { hookValues, type HookValue } from "../apps/hooks.js";
import type { Bench } from "../bench.js";
import type { DocType } from "../schemas/doctype.js";
import { findDocType } from "../schemas/doctypes.js";
import { resolveExpression, resolvePath, type Resolved } from "./names.js";
import { resolveHook } from "./values.js";

/** A class in a resolution order: its definition, or its dotted path where that cannot be read. */
export type Ancestor = PyClass | string;

export interface ClassHook extends HookValue {
  readonly resolved: Resolved;
}

export interface Controller {
  /** The class in the DocType's own controller file. Undefined if the DocType cannot be seen, or has `custom: 1`. */
  readonly own: Resolved | undefined;
  /** In app order. Frappe uses only the last. */
  readonly overrides: readonly ClassHook[];
  /** `extend_doctype_class`, in app order. Frappe ignores them before v16. */
  readonly mixins: readonly ClassHook[];
  /** The order in which Python searches the class that Frappe really uses. */
  readonly order: readonly Ancestor[];
}

cite("model/base_document.py", "override_doctype_class");
cite("model/base_document.py", "extend_doctype_class", { since: 16 });
export function controllerOf(bench: Bench, name: string): Controller {
  const hooked = (hook: string): ClassHook[] =>
    hookValues(bench, hook, name).map((each) => ({ ...each, resolved: resolveHook(bench, each) }));
  const [overrides, mixins] = [hooked("override_doctype_class"), hooked("extend_doctype_class")];
  const doctype = findDocType(bench, name);
  const own = doctype && ownClassOf(doctype);
  const base = doctype?.isCustom ? resolvePath(bench, standInFor(doctype)) : (overrides.at(-1)?.resolved ?? own);
  const active = bench.version >= 16 && !doctype?.isCustom ? mixins.map((mixin) => mixin.resolved).reverse() : [];
  const bases = [...active.map(asAncestor), base ? asAncestor(base) : name];
  return { own, overrides, mixins, order: mergeOrders(bench, bases) };
}

export function ownClassOf(doctype: DocType): Resolved | undefined {
  const { bench } = doctype;
  const file = doctype.file("controller");
  const module = (bench.appHolding(file) ?? doctype.app).moduleNameOf(file);
  return doctype.isCustom ? undefined : resolvePath(bench, `${module}.${doctype.className}`);
}

/** The class itself, then its ancestors as Python searches them. */
export function resolutionOrder(bench: Bench, definition: PyClass): Ancestor[] {
  return [...orderOf(bench, definition)];
}

/** The classes whose order is being worked out, each an heir of the next. */
const heirs: string[] = [];

/** Each order is worked out once, however many routes reach it. */
function orderOf(bench: Bench, ancestor: Ancestor): readonly Ancestor[] {
  if (typeof ancestor === "string") return [ancestor];
  return heirs.length < LIMITS.chain
    ? wholeOrder(bench, ancestor)
    : [ancestor, ...ancestor.bases.map(({ text }) => text)];
}

const wholeOrder = onceEach((bench: Bench, definition: PyClass): readonly Ancestor[] => {
  const written = definition.bases.map((base) => (base.type === "subscript" && base.field("value")) || base);
  const bases = written
    .filter(({ text }) => text !== "object")
    .map((base) => asAncestor(resolveExpression(bench, base)));
  heirs.push(keyOf(definition));
  try {
    return [definition, ...mergeOrders(bench, bases)];
  } finally {
    heirs.pop();
  }
});

function keyOf(ancestor: Ancestor): string {
  return typeof ancestor === "string" ? ancestor : `${ancestor.node.path}:${ancestor.node.start}`;
}

/** The dotted path by which an ancestor is imported, such as `frappe.utils.nestedset.NestedSet`. */
export function pathOfClass(bench: Bench, ancestor: Ancestor): string {
  if (typeof ancestor === "string") return ancestor;
  return `${bench.appHolding(ancestor.node.path)?.moduleNameOf(ancestor.node.path) ?? ""}.${ancestor.name}`;
}

/** A class's name, or its dotted path where one of the others that are spoken of has that name too. */
export function nameAmong(bench: Bench, ancestor: Ancestor, others: readonly Ancestor[]): string {
  const nameOf = (each: Ancestor): string => (typeof each === "string" ? each.replace(/^.*\./, "") : each.name);
  const isShared = others.some((other) => keyOf(other) !== keyOf(ancestor) && nameOf(other) === nameOf(ancestor));
  return isShared ? pathOfClass(bench, ancestor) : nameOf(ancestor);
}

/** The classes that a file defines; none if it cannot be read. */
export function classesIn(bench: Bench, path: string): PyClass[] {
  return unlessRefused(() => outlineOf(bench.files.open(path)))?.filter((binding) => binding.kind === "class") ?? [];
}

function standInFor(doctype: DocType): string {
  return doctype.isTree ? NESTED_SET : DOCUMENT_CLASS;
}

function asAncestor(resolved: Resolved): Ancestor {
  return resolved.kind === "class" ? resolved : resolved.name;
}

/** C3 linearisation. Where Python would reject the bases, the first one goes first. */
function mergeOrders(bench: Bench, bases: readonly Ancestor[]): readonly Ancestor[] {
  const acyclic = bases.filter((base) => !heirs.includes(keyOf(base)));
  const orders = acyclic.map((base) => orderOf(bench, base));
  if (orders.length < 2) return orders.flat();
  let lists = [...orders, acyclic];
  const merged: Ancestor[] = [];
  for (;;) {
    const heads = lists.flatMap((list) => list.slice(0, 1));
    const waiting = new Set(lists.flatMap((list) => list.slice(1).map(keyOf)));
    const next = heads.find((head) => !waiting.has(keyOf(head))) ?? heads[0];
    if (next === undefined) return merged;
    merged.push(next);
    lists = lists.map((list) => list.filter((each) => keyOf(each) !== keyOf(next)));
  }
}
