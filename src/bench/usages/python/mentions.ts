import type { Source } from "../../../files/source.js";
import { holderOf, literalOf } from "../../../syntax/python/expressions.js";
import { nodeAt } from "../../../syntax/python/position.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { NOBODY, UNKNOWN, type Owner } from "../owner.js";
import { offsetsOf, type Mention, type Search } from "../search.js";
import { isLoneColumn, isParentField, ownerInColumns, ownerInSql } from "../sql.js";
import { ownerInDashboard } from "./dashboards.js";
import { classOf } from "./definitions.js";
import { isDocumentCall, ownerOfLiteral } from "./literals.js";
import { makesDict } from "./nodes.js";
import { ownerOf } from "./owners.js";
import { ownerOfClass } from "./parameters.js";

/** Each place where the field's name stands in a Python file, and whose field it is there. */
export function mentionsInPython(search: Search, source: Source): Mention[] {
  return offsetsOf(source.text, search.field).map((offset) => {
    const node = nodeAt(source, offset);
    const string = node.type === "string_content" ? node.parent : undefined;
    return { offset, owner: string ? ownerInString(search, string, offset) : ownerOfIdentifier(search, node) };
  });
}

function ownerOfIdentifier(search: Search, name: PyNode): Owner | undefined {
  const { parent } = name;
  if (name.role === "attribute") return parent?.role === "function" ? NOBODY : ownerOf(search, parent?.field("object"));
  if (name.role !== "name" || !parent) return NOBODY;
  if (parent.type === "function_definition") {
    // A virtual field's value.
    const holder = parent.parent?.children.some(({ text }) => text === "@property") ? classOf(parent) : undefined;
    return holder ? ownerOfClass(search, holder) : NOBODY;
  }
  const call = parent.type === "keyword_argument" ? holderOf(parent) : undefined;
  if (isDocumentCall(call)) return ownerOf(search, call);
  return call && makesDict(call) ? ownerOfLiteral(search, call, true) : NOBODY;
}

function ownerInString(search: Search, string: PyNode, offset: number): Owner | undefined {
  if (string.parent?.type === "expression_statement") return NOBODY;
  if (isParentField(string.source, offset)) return UNKNOWN;
  if (literalOf(string) === search.field)
    return ownerInDashboard(search, string) ?? ownerOfLiteral(search, string, false);
  const whole = string.parent?.type === "concatenated_string" ? string.parent : string;
  const at = offset - whole.start;
  const around = (whole.closest("function_definition") ?? whole).text;
  return (
    ownerInColumns(search, whole.text, at, () => ownerOfLiteral(search, whole, false)) ??
    ownerInSql(search, whole.text, at, around) ??
    (isLoneColumn(whole.text, search.field) ? undefined : NOBODY)
  );
}
