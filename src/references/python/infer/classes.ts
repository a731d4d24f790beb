import { dirname } from "node:path";
import type { Bench } from "../../../bench/bench.js";
import { controllerOf, resolutionOrder, type Ancestor } from "../../../bench/python/classes.js";
import { doctypesAt } from "../../../bench/schemas/doctypes.js";
import { unlessRefused } from "../../../files/refusal.js";
import { findBinding, outlineOf, type PyClass } from "../../../syntax/python/outline.js";
import { nodeAt } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { offsetsOfWord } from "../../../syntax/words.js";
import { heirsOf, hookedFor, isSameNode, nameOf } from "../definitions.js";
import { ANY_DOCUMENT, mapTypes, union, UNKNOWN, type Frame, type Type, type Value } from "../types.js";
import { inferReturned } from "./functions.js";
import { infer } from "./expression.js";

/** What `self` is in a class's methods: a document of each DocType whose controller derives from it. */
export function inferSelf(definition: PyNode, { bench }: Frame): Value {
  // These have an heir in every DocType's folder, and finding them would parse the whole bench.
  const path = `${bench.appHolding(definition.path)?.moduleNameOf(definition.path) ?? ""}.${nameOf(definition)}`;
  if (/^frappe\.model\.\w+\.(Base)?Document$/.test(path)) return ANY_DOCUMENT;
  if (/^frappe\.tests\..*TestCase$/.test(path)) return [{ kind: "instance", definition }];
  const family = new Map<string, PyNode>([[`${definition.path} ${definition.start}`, definition]]);
  for (const each of family.values())
    for (const heir of heirsOf(bench, each)) family.set(`${heir.path} ${heir.start}`, heir);
  let doctypes = [...family.values()].flatMap((each) => doctypesOfClass(bench, each));
  // A class that derives from a controller, and that no hook names.
  if (doctypes.length === 0)
    doctypes =
      ancestryOf(bench, definition)
        .map(({ node }) => doctypesOfClass(bench, node))
        .find(({ length }) => length > 0) ?? [];
  if (doctypes.length === 0) return [{ kind: "instance", definition }];
  return union([doctypes.map((doctype) => ({ kind: "document", doctype }))]);
}

/** The DocTypes of which a class itself is the controller, an override or a mixin. */
export function doctypesOfClass(bench: Bench, definition: PyNode): string[] {
  const beside = doctypesAt(bench, dirname(definition.path)).filter(
    ({ className }) => className === nameOf(definition),
  );
  return [...beside.map(({ name }) => name), ...hookedFor(bench, definition)];
}

/** What an attribute that is no field holds, going by all that the class and its ancestors assign to it. */
export function inferOwnAttribute(definition: PyNode, name: string, frame: Frame): Value {
  const values = ancestryOf(frame.bench, definition).flatMap(({ node, members }) => {
    const member = findBinding(members, name);
    if (member?.kind === "function")
      return [member.decorators.length > 0 ? inferReturned(member.node, frame) : UNKNOWN];
    const assigned = [...(member?.kind === "variable" ? [member.value] : []), ...assignmentsTo(name, node)];
    return assigned.map((value) => infer(value, frame));
  });
  // Any method may have added to a list or a dict.
  return values.length > 0 ? mapTypes(union(values), (type) => [withUnknownParts(type)]) : UNKNOWN;
}

function withUnknownParts(type: Type): Type {
  if (type.kind === "list" && type.isExact) return { ...type, items: [...type.items, () => UNKNOWN], isExact: false };
  return type.kind === "dict" ? { ...type, entries: [...type.entries, { key: UNKNOWN, value: () => UNKNOWN }] } : type;
}

/** The values of a class's `self.name = …`. The text is searched first, so that few methods are loaded. */
function assignmentsTo(name: string, { source, start, text }: PyNode): PyNode[] {
  return offsetsOfWord(text, `self.${name}`).flatMap((offset) => {
    const isAssigned = /^ *(=(?!=)|:)/.test(text.slice(offset + `self.${name}`.length).slice(0, 20));
    const target = isAssigned ? nodeAt(source, start + offset).parent : undefined;
    return (target?.role === "left" && target.parent?.type === "assignment" && target.parent.field("right")) || [];
  });
}

/** The method that a call on a value of this type runs, where it is not one of Frappe's base classes'. */
export function methodOf(type: Type, name: string, bench: Bench): PyNode | undefined {
  if (type.kind === "instance") return methodIn(ancestryOf(bench, type.definition), name);
  return type.kind === "document"
    ? methodIn(ownClasses(bench, controllerOf(bench, type.doctype).order), name)
    : undefined;
}

export function methodIn(classes: readonly PyClass[], name: string): PyNode | undefined {
  const member = classes.map(({ members }) => findBinding(members, name)).find(Boolean);
  return member?.kind === "function" ? member.node : undefined;
}

/** A class and its ancestors, apart from Frappe's base classes. */
export function ancestryOf(bench: Bench, definition: PyNode): PyClass[] {
  const own = outlineOf(definition.source).find(({ node }) => isSameNode(node, definition));
  return own?.kind === "class" ? ownClasses(bench, unlessRefused(() => resolutionOrder(bench, own)) ?? [own]) : [];
}

function ownClasses(bench: Bench, order: readonly Ancestor[]): PyClass[] {
  const isBase = ({ node }: PyClass): boolean =>
    bench.appHolding(node.path)?.moduleNameOf(node.path).startsWith("frappe.model.") === true;
  return order.flatMap((each) => (typeof each === "string" || isBase(each) ? [] : [each]));
}
