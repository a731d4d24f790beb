import { dirname } from "node:path";
import {
  entriesOf,
  entryOf,
  holderOf,
  isSequence,
  keyOfEntry,
  literalOf,
  literalsOf,
} from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { doctypesAt } from "../../schemas/doctypes.js";
import { rowsOf, UNKNOWN, type Owner } from "../owner.js";
import type { Search } from "../search.js";

/** Whose field a string is, if it stands in the data of a form's dashboard. */
export function ownerInDashboard({ bench }: Search, string: PyNode): Owner | undefined {
  const list = isSequence(string.parent) ? string.parent : undefined;
  const entry = (list ?? string).role === "value" ? (list ?? string).parent : undefined;
  const key = keyOfEntry(entry);
  const dict = holderOf(entry);
  if (key === undefined) return undefined;
  if (key === "fieldname") return linkedByDefault(dict);
  const section = keyOfEntry(dict?.parent);
  if (section === "non_standard_fieldnames") return [key];
  if (!section?.startsWith("internal_")) return undefined;
  const beside = doctypesAt(bench, dirname(string.path)).map(({ name }) => name);
  const own = beside.length > 0 ? beside : UNKNOWN;
  const [table] = list?.children ?? [];
  return table && table !== string ? rowsOf(bench, own, literalOf(table)) : own;
}

/** The DocTypes under `transactions` that link back by the dashboard's `fieldname`. */
function linkedByDefault(data: PyNode | undefined): Owner | undefined {
  const exceptions = ["non_standard_fieldnames", "internal_links"].flatMap((section) =>
    entriesOf(entryOf(data, section)).map(keyOfEntry),
  );
  return entryOf(data, "transactions")
    ?.children.flatMap((group) => literalsOf(entryOf(group, "items")) ?? [])
    .filter((doctype) => !exceptions.includes(doctype));
}
