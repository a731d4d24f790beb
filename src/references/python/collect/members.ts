import type { FieldUse } from "../../../framework/field-use.js";
import { DOCUMENT_STATE, USES } from "../../../framework/document-api.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { fieldOf, holdersOf } from "../../fields.js";
import { exactly, unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { columnOf, itemsOf } from "../containers.js";
import { classOf, isDecorated } from "../definitions.js";
import { importedPath } from "../imported.js";
import { inferSelf } from "../infer/classes.js";
import { mayBeGivenKey } from "../infer/row-changes.js";
import { wholeTexts, writtenText } from "../text.js";
import { doctypesOf, only, type Row, type Type, type Value } from "../types.js";
import { inBranch } from "./branches.js";
import type { Collector } from "./collector.js";
import { fateOfAssignment } from "./saving.js";

/** `x.name` or `x["name"]`. */
export function collectMember(node: PyNode, collector: Collector): void {
  if (node.role === "function" && node.type === "attribute") return;
  const names = namesOf(node, collector);
  if (!wholeTexts(names).some((text) => collector.owns(text))) return;
  const target = node.parent?.type.includes("pattern") ? node.parent : node;
  const isWrite =
    target.role === "left" &&
    target.parent?.type !== "augmented_assignment" &&
    !target.parent?.type.endsWith("operator");
  const onRow = node.type === "subscript" ? USES.rowKey : USES.row;
  const uses = isWrite ? { document: USES.assignment, row: USES.test } : { document: USES.attribute, row: onRow };
  collectNames(names, holderOf(node, collector), uses, isWrite ? "write" : "read", node, collector);
}

function namesOf(member: PyNode, collector: Collector): Value {
  const [name, key] = [member.field("attribute"), member.field("subscript")];
  if (name) return [writtenText(name, name.start, name.end, collector.frame)];
  return key && /^(string|identifier)$/.test(key.type) ? collector.infer(key) : [];
}

function holderOf(member: PyNode, collector: Collector): Value {
  const isImported = member.type === "attribute" && !collector.frame.globals && importedPath(member) !== undefined;
  const object = member.field("object") ?? member.field("value");
  return isImported ? [] : inBranch(collector.infer(object), object, collector);
}

/** Names that are looked up on a value, which may be a document, a row, a table of a query, or none of these. */
export function collectNames(
  names: Value,
  holder: Value,
  uses: Readonly<Record<"document" | "row", FieldUse>>,
  access: "read" | "write",
  site: PyNode,
  collector: Collector,
): void {
  const texts = wholeTexts(names).filter(({ text }) => !DOCUMENT_STATE.includes(text) && text !== "star");
  const has = (kind: Type["kind"]): boolean => holder.some((type) => type.kind === kind);
  const use = has("table") ? USES.column : has("row") ? uses.row : uses.document;
  // A row's keys each have a DocType of their own.
  for (const some of has("row") ? texts.map((text) => [text]) : [texts]) {
    const key = some[0]?.text ?? "";
    const doctypes = holdersOfName(holder, key, collector);
    const lacksIt = (type: Type): boolean =>
      type.kind === "row" &&
      type.columns.length > 0 &&
      type.columns.every((each) => ![key, "*", undefined].includes(each.key));
    if (!doctypes) continue;
    const isUnselected = access === "read" && holder.every(lacksIt);
    if (isUnselected && mayBeGivenKey(only(holder, "row"), key, site, collector.frame))
      collector.fields(some, { ...doctypes, certainty: "guess" }, use, access, site);
    else collector.fields(some, doctypes, use, access, site, isUnselected);
  }
}

/** The DocTypes of which a name on a value is a field. Undefined where it is certainly none. */
function holdersOfName(holder: Value, name: string, collector: Collector): DocTypes | undefined {
  const each = holder.map((type): DocTypes | undefined => {
    if (type.kind === "row") return holdersOfKey(type, name, collector);
    return type.kind === "unknown" || type.kind === "document" || type.kind === "table"
      ? doctypesOf([type])
      : undefined;
  });
  return each.some(Boolean) ? unionOf(each.map((doctypes) => doctypes ?? UNKNOWN_DOCTYPE)) : undefined;
}

function holdersOfKey(row: Row, key: string, { frame }: Collector): DocTypes | undefined {
  const column = columnOf(row, key);
  if (column) return column.doctypes;
  const stars = row.columns.flatMap((each) => (each.key === "*" ? [each.doctypes ?? UNKNOWN_DOCTYPE] : []));
  const isOpen = row.columns.some((each) => each.key === undefined);
  const doctypes = stars.length > 0 ? unionOf(stars) : row.doctypes;
  const isField = doctypes.names.some((name) => fieldOf(frame.bench, name, key));
  // A field that the query leaves out is not what such a key holds.
  return (isField && stars.length === 0) || (isOpen && !isField) ? { ...doctypes, certainty: "guess" } : doctypes;
}

/** The field that an expression reads, as `doc.status`, `row["status"]` or `doc.get("status")` does. */
export function fieldReadBy(
  node: PyNode | undefined,
  collector: Collector,
): { doctypes: DocTypes; field: string } | undefined {
  const callee = node?.type === "call" ? node.field("function") : undefined;
  const isGet = callee?.field("attribute")?.text === "get";
  const member = isGet ? callee : node;
  if (!member || !/^(attribute|subscript)$/.test(member.type)) return undefined;
  const [name, other] = wholeTexts(
    isGet ? collector.infer(node?.field("arguments")?.children[0]) : namesOf(member, collector),
  );
  const doctypes = name && !other ? holdersOfName(holderOf(member, collector), name.text, collector) : undefined;
  return name && doctypes && { doctypes, field: name.text };
}

export function collectAssignment(node: PyNode, collector: Collector): void {
  const [left, right] = [node.field("left"), node.field("right")];
  if (left?.type !== "attribute" || !right || /^(call|integer|float|attribute)$/.test(right.type)) return;
  const holder = holderOf(left, collector);
  if (holder.some(({ kind }) => kind !== "document" && kind !== "unknown")) return;
  const field = left.field("attribute")?.text ?? "";
  if (!doctypesOf(holder).names.some((name) => fieldOf(collector.frame.bench, name, field)?.fieldtype === "Select"))
    return;
  collector.options(() => collector.infer(right), doctypesOf(holder), field, fateOfAssignment(left), node);
}

export function collectComparison(node: PyNode, collector: Collector): void {
  const operator = node.field("operators")?.type ?? "";
  const [left, right] = node.children;
  if (!/^(==|!=|in|not in)$/.test(operator) || !/^(string|list|tuple|set)$/.test(right?.type ?? "")) return;
  // `x in "text"` looks for a part of it.
  const read = operator.endsWith("in") && right?.type === "string" ? undefined : fieldReadBy(left, collector);
  const values = (): Value => (operator.endsWith("in") ? itemsOf(collector.infer(right)) : collector.infer(right));
  if (read) collectCompared(values, read.doctypes, read.field, node, collector);
}

/** Strings that a field is compared with. */
export function collectCompared(
  values: () => Value,
  doctypes: DocTypes,
  field: string,
  site: PyNode,
  collector: Collector,
): void {
  if (field === "parentfield")
    collector.fields(values(), holdersOf(collector.frame.bench, doctypes), USES.parentfield, "read", site);
  else collector.options(values, doctypes, field, "compare", site);
}

/** A controller's annotation of a field, as in Frappe's block of types, or the property that gives a virtual field. */
export function collectDeclaration(node: PyNode, collector: Collector): void {
  const isDeclared = node.type === "assignment" ? !node.field("right") : isDecorated(node, "property");
  const name = isDeclared && !collector.isInCallee ? (node.field("left") ?? node.field("name")) : undefined;
  const holder = name && collector.focus(name.start, name.end) ? classOf(node) : undefined;
  if (!name || !holder) return;
  const having = doctypesOf(inferSelf(holder, collector.frame)).names.filter((each) =>
    fieldOf(collector.frame.bench, each, name.text),
  );
  if (having.length > 0)
    collector.fields(
      [writtenText(name, name.start, name.end, collector.frame)],
      exactly(...having),
      USES.test,
      "read",
      node,
    );
}
