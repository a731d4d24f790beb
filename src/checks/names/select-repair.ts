import type { Source } from "../../files/source.js";
import { calleeOf, literalsOf } from "../../syntax/python/expressions.js";
import { assignedValue, bindersOf, statementBinding } from "../../syntax/python/flow.js";
import { argumentOf } from "../../syntax/python/outline.js";
import { nodeAt } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { beginsLine } from "../../syntax/text.js";
import { unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";

/** With any of these, one more column changes which rows there are, or what a row is. */
const RESHAPES = /^(distinct|group_by|pluck|as_list)$/;

/** Adds a field to the list of plain fields in the one query that gave the row which is read at an offset. */
export function selecting(source: Source, offset: number, field: string): Repair | undefined {
  if (!source.path.endsWith(".py")) return undefined;
  const read = nodeAt(source, offset).closest("attribute", "subscript", "call");
  const row = (read?.field("function") ?? read)?.children[0];
  const query = row && queryBehind(row);
  const list = query && fieldsOf(query);
  const last = list?.children.at(-1);
  if (!list || !last || !literalsOf(list)?.every((each) => /^\w+$/.test(each))) return undefined;
  const quote = last.text.slice(-1);
  const item = quote + field + quote;
  if (!beginsLine(source, last.start)) return unsafely({ start: last.end, text: `, ${item}` });
  const line = `\n${source.indentAt(last.start)}${item}`;
  const isLineDone = /^,\s*(#.*)?$/.test(source.text.slice(last.end, source.lineEnd(last.end)));
  return unsafely(
    isLineDone ? { start: source.lineEnd(last.end), text: `${line},` } : { start: last.end, text: `,${line}` },
  );
}

function queryBehind(row: PyNode): PyNode | undefined {
  if (row.type === "subscript") return assignedValue(row.field("value") ?? row);
  const [binder, other] = row.type === "identifier" ? bindersOf(row) : [];
  const statement = binder && !other ? statementBinding(binder) : undefined;
  const given = statement?.field("left") === binder ? statement?.field("right") : undefined;
  return given && assignedValue(given.type === "subscript" ? (given.field("value") ?? given) : given);
}

function fieldsOf(query: PyNode): PyNode | undefined {
  const callee = query.type === "call" ? calleeOf(query) : "";
  if (query.field("arguments")?.children.some((each) => RESHAPES.test(each.field("name")?.text ?? ""))) return;
  const given = /^frappe\.(db\.)?get_(all|list)$/.test(callee)
    ? argumentOf(query, 1, "fields")
    : /^frappe\.(db\.get|get|get_cached)_value$/.test(callee)
      ? argumentOf(query, 2, "fieldname")
      : undefined;
  return given?.type === "list" ? given : undefined;
}
