import { MAPPER_CALLBACKS } from "../../../framework/document-api.js";
import { calleeOf, entriesOf, entryOf, holderOf, keyOfEntry, placeInCall } from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { declaredIn, valueUnder } from "../containers.js";
import { doctypesNamedBy, soleText } from "../text.js";
import { only, UNKNOWN, valueOf, type Frame, type Value } from "../types.js";
import { infer } from "./expression.js";

/** The two sides of one entry of `get_mapped_doc`'s table: `source: {"doctype": target, …}`. */
export interface Mapping {
  readonly source: DocTypes;
  readonly target: DocTypes;
}

export function isMapperCall(call: PyNode | undefined): boolean {
  return /(^|\.)get_mapped_doc$/.test(calleeOf(call));
}

/** The mapping of the documents themselves. */
export function mappingOfCall(call: PyNode, frame: Frame): Mapping {
  const from = infer(argumentOf(call, 0, "from_doctype"), frame);
  const targets = infer(argumentOf(call, 2, "table_maps"), frame).flatMap((table) => {
    if (table.kind !== "dict") return [UNKNOWN_DOCTYPE];
    const name = soleText(from);
    // By custom it is the first.
    const entry = (name === undefined ? undefined : valueUnder(table, name)) ?? table.entries[0]?.value() ?? [];
    return only(entry, "dict").map((dict) => doctypesNamedBy(declaredIn(dict, "doctype") ?? UNKNOWN));
  });
  return { source: doctypesNamedBy(from), target: unionOf(targets) };
}

/** The mapping that a dict sets out, if it stands as a mapper's entry does. */
export function mappingIn(dict: PyNode | undefined, frame: Frame): Mapping | undefined {
  const source = dict?.role === "value" ? dict.parent?.field("key") : undefined;
  const target = entryOf(dict, "doctype");
  return (
    source && target && { source: doctypesNamedBy(infer(source, frame)), target: doctypesNamedBy(infer(target, frame)) }
  );
}

/** The arguments that a mapper gives a function which is handed to it here. */
export function givenByMapper(callback: PyNode, frame: Frame): Value[] | undefined {
  const documents = (...all: readonly DocTypes[]): Value[] => all.map((doctypes) => valueOf("document", doctypes));
  const call = placeInCall(callback)?.call;
  if (call && isMapperCall(call)) {
    const { source, target } = mappingOfCall(call, frame);
    return documents(source, target);
  }
  if (!MAPPER_CALLBACKS.includes(keyOfEntry(callback.parent) ?? "")) return undefined;
  const entry = holderOf(callback.parent);
  const mapping = mappingIn(entry, frame);
  const [first] = entriesOf(holderOf(entry?.parent));
  return mapping && documents(mapping.source, mapping.target, doctypesNamedBy(infer(first?.field("key"), frame)));
}
