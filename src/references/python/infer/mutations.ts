import { once } from "../../../files/once.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import { bindersOf, mentionsOf } from "../../../syntax/python/flow.js";
import { holds } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { columnOf, itemsOf } from "../containers.js";
import { concatenated, soleText, writtenText } from "../text.js";
import { lazily, listOf, mapTypes, type Entry, type Frame, type Lazy, type Type, type Value } from "../types.js";
import { infer } from "./expression.js";
import { inferDict, keyOf } from "./literals.js";

/** A variable's value with all that code may have added to it in place by the time of a use. */
export function mutated(value: Value, binder: PyNode, use: PyNode, frame: Frame): Value {
  if (!value.some(({ kind }) => kind === "text" || kind === "list" || kind === "dict" || kind === "row")) return value;
  const loop = use.closest("for_statement", "while_statement");
  const isEarlier = (change: PyNode): boolean =>
    !holds(change, use) &&
    (change.end <= use.start ||
      (holds(loop, change) && !holds(loop, binder)) ||
      change.closest("function_definition") !== use.closest("function_definition"));
  const changes = changesTo(binder).filter(isEarlier);
  return changes.length > 0 ? mapTypes(value, (type) => changed(type, changes, frame)) : value;
}

const CHANGING_METHODS = /^(append|extend|insert|add|update|setdefault)$/;

/** The `+=`, the assignments to an item or an attribute, and the calls that change the value which a binder gives. */
const changesTo = once((binder: PyNode): PyNode[] =>
  mentionsOf(binder).flatMap((name) => {
    const change = changeOf(name);
    return change && bindersOf(name).includes(binder) ? [change] : [];
  }),
);

function changeOf({ role, parent }: PyNode): PyNode | undefined {
  if (role === "left" && parent?.type === "augmented_assignment") return parent;
  const isMember =
    (role === "object" && parent?.type === "attribute") || (role === "value" && parent?.type === "subscript");
  if (!isMember) return undefined;
  const isChanged =
    parent.role === "function"
      ? CHANGING_METHODS.test(parent.field("attribute")?.text ?? "")
      : parent.role === "left" && parent.parent?.type === "assignment";
  return isChanged ? parent.parent : undefined;
}

function changed(type: Type, changes: readonly PyNode[], frame: Frame): Value {
  if (type.kind === "text") {
    const additions = changes.flatMap((each) => (each.type === "augmented_assignment" ? [each.field("right")] : []));
    return concatenated([[type], ...additions.map((each) => infer(each, frame))]);
  }
  if (type.kind === "list")
    return [{ ...type, items: [...type.items, ...changes.map((each) => itemsAdded(each, frame))], isExact: false }];
  if (type.kind === "dict")
    return [{ ...type, entries: [...type.entries, ...changes.flatMap((each) => entriesAdded(each, frame))] }];
  if (type.kind !== "row") return [type];
  const keys = changes.flatMap((each) => entriesAdded(each, frame)).map(({ key }) => soleText(key));
  const added = keys
    .filter((key) => key === undefined || !columnOf(type, key))
    .map((key) => ({ key, doctypes: undefined }));
  const hasAll = type.columns.some(({ key }) => key === "*");
  return [{ ...type, columns: [...type.columns, ...(hasAll ? added.filter(({ key }) => key === undefined) : added)] }];
}

function methodOf(call: PyNode | undefined): string | undefined {
  return call?.field("function")?.field("attribute")?.text;
}

function itemsAdded(change: PyNode, frame: Frame): Lazy {
  const given = change.type === "call" ? argumentsOf(change).at(-1) : change.field("right");
  const isMany = change.type === "augmented_assignment" || /^(extend|update)$/.test(methodOf(change) ?? "");
  return lazily(() => (isMany ? itemsOf(infer(given, frame)) : infer(given, frame)));
}

function entriesAdded(change: PyNode, frame: Frame): readonly Entry[] {
  const [target, right] = [change.field("left"), change.field("right")];
  if (change.type === "augmented_assignment") return right ? inferDict([right], frame).entries : [];
  if (change.type === "assignment") {
    const name = target?.field("attribute");
    const key = name ? [writtenText(name, name.start, name.end, frame)] : keyOf(target?.field("subscript"), frame);
    return [{ key, value: () => infer(right, frame) }];
  }
  if (methodOf(change) === "update") return inferDict(argumentsOf(change), frame).entries;
  const [key, initial] = argumentsOf(change);
  // `groups.setdefault(key, []).append(row)`
  const next = change.parent?.parent;
  const value =
    next && methodOf(next) === "append" ? () => listOf(itemsAdded(next, frame)) : () => infer(initial, frame);
  return methodOf(change) === "setdefault" ? [{ key: keyOf(key, frame), value }] : [];
}
