import { MAPPER_CALLBACKS } from "../../../framework/field-arguments.js";
import { assignedValue } from "../../../syntax/python/binders.js";
import { calleeOf, entriesOf, entryOf, holderOf, keyOfEntry, placeInCall } from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { UNKNOWN, type Owner } from "../owner.js";
import type { Search } from "../search.js";
import { namedBy } from "./owners.js";

/** The two sides of one entry of `get_mapped_doc`'s table: `source: {"doctype": target, …}`. */
interface Mapping {
  readonly source: Owner;
  readonly target: Owner;
}

/** The mapping of the documents themselves, which by custom is the first entry. */
export function mappingOf(search: Search, call: PyNode): Mapping {
  const table = argumentOf(call, 2, "table_maps");
  const entries = entriesOf(table && assignedValue(table));
  const from = argumentOf(call, 0, "from_doctype");
  const entry = entries.find((each) => each.field("key")?.text === from?.text) ?? entries[0];
  return { source: namedBy(search, from), target: mappingIn(search, entry?.field("value"))?.target ?? UNKNOWN };
}

/** The mapping that a dict sets out, if it is a mapper's entry. */
export function mappingIn(search: Search, dict: PyNode | undefined): Mapping | undefined {
  const source = dict?.parent?.field("key");
  const target = entryOf(dict, "doctype");
  return source && target && { source: namedBy(search, source), target: namedBy(search, target) };
}

/** The arguments that a mapper gives a function which is handed to it here. */
export function givenByMapper(search: Search, callback: PyNode): Owner[] | undefined {
  const call = placeInCall(callback)?.call;
  if (call && calleeOf(call).endsWith("get_mapped_doc")) {
    const { source, target } = mappingOf(search, call);
    return [source, target];
  }
  if (!MAPPER_CALLBACKS.includes(keyOfEntry(callback.parent) ?? "")) return undefined;
  const entry = holderOf(callback.parent);
  const mapping = mappingIn(search, entry);
  const [first] = entriesOf(holderOf(entry?.parent));
  return mapping && [mapping.source, mapping.target, namedBy(search, first?.field("key"))];
}
