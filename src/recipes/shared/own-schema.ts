import { raiseModified } from "../../bench/modified.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { TYPES_BEGIN } from "../../framework/types-export.js";
import { appendUnder, insertItem, removeKey, setKey } from "../../syntax/json/edit.js";
import { isObject, jsonObject, nodeAt, stringIn, type JsonObject, type JsonPath } from "../../syntax/json/parse.js";
import { warnOfByteOrderMark } from "./byte-order-mark.js";
import { updateTypesBlock } from "./types-block.js";

/** Edits a DocType's JSON. If that changes it, `modified` is raised and the controller's types block follows. */
export function editSchema(change: Change, doctype: DocType, transform: (source: Source) => Source): void {
  const schemaNow = (): JsonObject => jsonObject(change.view.open(doctype.schemaFile));
  const before = schemaNow();
  change.requires("migrate").edit(doctype.schemaFile, (source) => {
    const edited = transform(source);
    warnOfByteOrderMark(change, doctype.app, source);
    return edited === source ? source : raiseModified(edited);
  });
  const controller = doctype.file("controller");
  if (doctype.app.holds(controller) && hasTypesBlock(change, controller))
    change.edit(controller, (source) => updateTypesBlock(source, doctype.app, before, schemaNow()));
}

cite("core/doctype/doctype/doctype.py", "def prepare_for_import");
/**
 * As the exporter does: last in `fields`, and in its place in `field_order`. With no such order, `fields` is it.
 * After "" is first.
 */
export function insertField(source: Source, field: JsonObject, after?: string): Source {
  const { field_order: order } = jsonObject(source);
  if (!Array.isArray(order) || order.length === 0) {
    if (after === "" && fieldnamesIn(source).length > 0) return insertItem(source, ["fields"], field, 0);
    const index = after ? indexOfField(source, after) : -1;
    return index < 0 ? appendUnder(source, "fields", field) : insertItem(source, ["fields"], field, index + 1);
  }
  const added = appendUnder(source, "fields", field);
  if (order.includes(field.fieldname)) return added;
  if (after === "") return insertItem(added, ["field_order"], field.fieldname, 0);
  // Fields that the order leaves out show last, so a field that follows them needs them listed.
  const unlisted = order.includes(after) ? [] : fieldnamesIn(source).filter((name) => name && !order.includes(name));
  const listed = unlisted.reduce((each, name) => insertItem(each, ["field_order"], name), added);
  const index = after === undefined ? -1 : [...order.map(stringIn), ...unlisted].indexOf(after);
  return insertItem(listed, ["field_order"], field.fieldname, index < 0 ? undefined : index + 1);
}

/** The position in `fields`, or -1. Of two with one name, migrate keeps the first. */
export function indexOfField(source: Source, fieldname: string): number {
  return fieldnamesIn(source).indexOf(fieldname);
}

cite("core/doctype/doctype/doctype.py", "def remove_null_fields");
/** Sets a key of the schema or of one of its rows. 0 and "" are left out, unless the row is one that spells them. */
export function setSchemaKey(source: Source, path: JsonPath, key: string, value: unknown): Source {
  if (value !== 0 && value !== "") return setKey(source, path, key, value);
  const current = nodeAt(source, [...path, key]);
  if (!current || current.type === "null" || current.value === value || current.value === false) return source;
  const spellsZeros = nodeAt(source, path)?.children?.some((member) => member.children?.[1]?.value === 0);
  return spellsZeros ? setKey(source, path, key, value) : removeKey(source, path, key);
}

function fieldnamesIn(source: Source): string[] {
  const { fields } = jsonObject(source);
  return Array.isArray(fields) ? fields.map((row) => (isObject(row) && stringIn(row.fieldname)) || "") : [];
}

function hasTypesBlock(change: Change, path: string): boolean {
  return unlessRefused(() => change.view.read(path))?.text.includes(TYPES_BEGIN) === true;
}
