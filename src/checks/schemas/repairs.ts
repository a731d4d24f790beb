import { isDeepStrictEqual } from "node:util";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { findField } from "../../bench/schemas/effective.js";
import type { Fault } from "../../bench/validation/fault.js";
import { removeAt } from "../../syntax/json/edit.js";
import { jsonObject, objectsIn, offsetOf, stringIn } from "../../syntax/json/parse.js";
import { editing, renaming } from "../fix/edits.js";
import { doctypeRepair } from "../misspelt-doctype.js";
import { fieldMeantBy } from "../names/field-repair.js";
import type { Repair } from "../rule.js";
import { repairingFetch } from "./fetch-repair.js";
import type { SchemaFile } from "./subjects.js";

/** For a fault in a DocType's own schema. */
export function repairOf(file: SchemaFile, fault: Fault): Repair | undefined {
  const { app, source, doctype } = file;
  const [section = "", index, key] = fault.path;
  if (!doctype || typeof index !== "number") return undefined;
  const row = objectsIn(doctype.json[section])[index] ?? {};
  const [offset, value] = [offsetOf(source, fault.path), stringIn(row[key ?? ""]) ?? ""];
  switch (`${section}.${String(key)}`) {
    case "fields.fieldname":
      return removingRepeat(file, index);
    case "fields.fetch_from":
      return repairingFetch(file, index);
    case "fields.in_list_view":
    case "fields.in_global_search":
      return fault.topic === "field" ? editing(source, () => removeAt(source, fault.path)) : undefined;
    case "fields.options":
      return /^(Link|Table)/.test(String(row.fieldtype)) ? doctypeRepair(app, source, offset, value) : undefined;
    case "links.link_doctype":
      return doctypeRepair(app, source, offset, value);
    case "links.link_fieldname": {
      const linked = findDocType(app.bench, stringIn(row.link_doctype) ?? "");
      const meant = linked && fieldMeantBy([linked], value);
      const isToHere = linked && meant && findField(linked, meant)?.options === doctype.name;
      return isToHere ? renaming(source, offset, value, meant) : undefined;
    }
    case "permissions.submit":
    case "permissions.cancel":
    case "permissions.amend":
      return removingSubmitRights(file, doctype, index);
    default:
      return undefined;
  }
}

/** Rights that mean nothing, on a DocType that shows no sign of being meant for submitting. */
function removingSubmitRights({ app, source }: SchemaFile, doctype: DocType, index: number): Repair | undefined {
  if (doctype.isSubmittable || findField(doctype, "amended_from")) return undefined;
  const code = [doctype.file("controller"), doctype.file("form")].map((path) => app.files.read(path)?.text ?? "");
  if (code.some((text) => /submit|docstatus/.test(text))) return undefined;
  const rights = ["submit", "cancel", "amend"];
  return editing(source, () => rights.reduce((now, right) => removeAt(now, ["permissions", index, right]), source));
}

/** Removes a field's second definition, and its second place in the order, where that repeats the first exactly. */
function removingRepeat({ source }: SchemaFile, index: number): Repair | undefined {
  const { fields, field_order: order } = jsonObject(source);
  const rows = objectsIn(fields);
  const row = rows[index];
  const first = rows.find(({ fieldname }) => fieldname === row?.fieldname);
  if (first === row || !isDeepStrictEqual(first, row)) return undefined;
  const names: unknown[] = Array.isArray(order) ? order : [];
  const place = names.indexOf(row?.fieldname, names.indexOf(row?.fieldname) + 1);
  return editing(source, () => {
    const edited = removeAt(source, ["fields", index]);
    return place < 0 ? edited : removeAt(edited, ["field_order", place]);
  });
}
