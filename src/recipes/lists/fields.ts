import { isSet, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { fieldnamesOf, findField } from "../../bench/schemas/effective.js";
import { isFetchedAnyway, namedFields, rowReads } from "../../bench/scripts/list-fields.js";
import { didYouMean } from "../../bench/spelling.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { hasColumn, STANDARD_COLUMN_TYPES } from "../../framework/fieldtypes.js";
import { LIST_COLUMNS } from "../../framework/list-view.js";
import { js } from "../../syntax/javascript/code.js";
import { addToArray } from "./arrays.js";
import type { ListContext, Step } from "./request.js";
import { listIn, listsUpTo } from "./script.js";

/** A field that a list can fetch, filter and sort by; refuses any other. Undefined where the DocType cannot be seen. */
export function storedField(doctype: DocType | undefined, fieldname: string, argument: string): Field | undefined {
  if (LIST_COLUMNS.includes(fieldname))
    return { fieldname, fieldtype: "Data", reqd: 1, ...STANDARD_COLUMN_TYPES[fieldname] };
  if (!doctype) {
    if (/^[\p{L}_][\p{L}\p{N}_]*$/u.test(fieldname)) return undefined;
    throw new Refusal(`${argument}: "${fieldname}" is not a fieldname.`);
  }
  const field = findField(doctype, fieldname);
  if (field && isStored(field)) return field;
  if (field) {
    const kind = hasColumn(field.fieldtype) ? "virtual" : `a ${field.fieldtype} field`;
    throw new Refusal(`${argument}: ${fieldname} is ${kind}, which has no column for a list to read.`);
  }
  const names = fieldnamesOf(doctype);
  const hint = /^assign/.test(fieldname)
    ? ' Assignments are in _assign: filter with ["_assign", "like", "User"].'
    : didYouMean(fieldname, [...names, ...LIST_COLUMNS]);
  throw new Refusal(`${argument}: ${doctype.name} has no field "${fieldname}".${hint}`);
}

export function addFields(names: readonly string[]): Step {
  return (source, context) => {
    const there = listsUpTo(source, context).flatMap(namedFields);
    const missing = [...new Set(names)].filter((name) => !there.some((each) => each.name === name));
    return addToArray(
      source,
      context,
      "add_fields",
      missing.map((name) => js`${name}`),
    );
  };
}

/** The fields that this script's callbacks read, and that Frappe fetches only when asked. */
export function fieldsToFetch(source: Source, context: ListContext): string[] {
  const { doctype } = context.target;
  const canFetch = (name: string): boolean => {
    const field = doctype && findField(doctype, name);
    return doctype ? field !== undefined && isStored(field) : !/^(_|doctype$)/.test(name);
  };
  return (listIn(source, context)?.settings ?? [])
    .flatMap((setting) => rowReads(source, setting))
    .filter(({ name, isWrite }) => !isWrite && canFetch(name) && !isFetchedAnyway(doctype, name))
    .map(({ name }) => name);
}

function isStored(field: Field): boolean {
  return hasColumn(field.fieldtype) && !isSet(field.is_virtual);
}
