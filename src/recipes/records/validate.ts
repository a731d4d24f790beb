import { basename } from "node:path";
import { isSet, type DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { JSON_KEYS, KEPT_BY_SITE, NEEDED_KEYS, STANDARD_FLAGS } from "../../framework/record-import.js";
import { isLike } from "../../framework/record-keys.js";
import { RECORD_KINDS } from "../../framework/records.js";
import { objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import { quote } from "../../syntax/python/strings.js";
import { faultInFieldLabel } from "../shared/desk-text.js";
import type { Draft } from "./draft.js";
import { namingField } from "./merge.js";
import { hasValues } from "./rows.js";
import { childSchema, holdsValue, parsed } from "./values.js";

/** The record itself, or one of its rows that is new or changed. */
export interface Part {
  readonly where: string;
  /** Empty for the record itself. */
  readonly table: string;
  readonly schema: DocType | undefined;
  readonly values: JsonObject;
  /** Whether this call gives the key its value. */
  readonly isWritten: (key: string) => boolean;
}

export function partsOf({ schema, stored, given }: Draft, record: JsonObject): Part[] {
  const rows = Object.keys(given).flatMap((table) =>
    objectsIn(record[table]).flatMap((values, index) => {
      const old = objectsIn(stored?.[table]);
      if (old.includes(values)) return [];
      const isWritten = (key: string): boolean => !values[key] || !old.some((row) => row[key] === values[key]);
      const where = `values.${table}, row ${index + 1}`;
      return { where, table, schema: childSchema(schema, table), values, isWritten };
    }),
  );
  return [{ where: "values", table: "", schema, values: record, isWritten: (key) => !stored || key in given }, ...rows];
}

/** Reports what would stop the import or the record's use. What was wrong before, and is not touched, is let be. */
export function validate(draft: Draft, record: JsonObject): void {
  const { review, type, name, path, given } = draft;
  for (const part of partsOf(draft, record)) {
    requireValues(draft, part);
    if (RECORD_KINDS.has(type) || type === "Page") checkTexts(draft, part);
  }
  const field = namingField(draft);
  if (field && field in given && given[field] !== name)
    review.fault(`values.${field}`, `It is the record's name, "${name}". To rename a record, use add_patch.`);
  const [flag = "", yes, no] = STANDARD_FLAGS.get(type) ?? [];
  if (flag in given && !hasValues(given, { [flag]: path ? yes : no }) && !hasValues(draft.stored ?? {}, given, [flag]))
    review.fault(`values.${flag}`, `A ${path ? "standard record" : "fixture"} has ${path ? yes : no}. Leave it out.`);
  warnOfKeptValues(draft, record);
  if (!path) warnOfLateFields(draft);
}

function requireValues(
  { review, type, stored, given }: Draft,
  { where, table, schema, values, isWritten }: Part,
): void {
  const isMissing = (key: string): boolean => [values[key] ?? ""].flat().every((each) => each === "");
  const fields = schema ? effectiveSchema(schema).fields.filter((each) => holdsValue(each) && isSet(each.reqd)) : [];
  const missing = new Set(fields.map(({ fieldname }) => fieldname).filter((key) => isWritten(key) && isMissing(key)));
  for (const [path, onlyIf = {}] of NEEDED_KEYS.get(type) ?? []) {
    const [key = "", holder = ""] = path.split(".").reverse();
    const isTouched = !stored || table !== "" || [key, ...Object.keys(onlyIf)].some((each) => each in given);
    if (holder === table && isTouched && isLike(values, onlyIf) && isMissing(key)) missing.add(key);
  }
  if (missing.size > 0) review.fault(where, `It needs a value for ${[...missing].join(", ")}.`);
}

function checkTexts({ review, type }: Draft, { where, values, isWritten }: Part): void {
  for (const [key, value] of Object.entries(values)) {
    if (typeof value !== "string" || !value || !isWritten(key)) continue;
    if ((key === "label" || key === "title") && faultInFieldLabel(value))
      review.fault(
        where,
        `The desk draws a ${key} as HTML, so "${value}" would not show as typed. Leave out the markup.`,
      );
    // A shortcut's filter may be JavaScript, and a letter head's content is HTML.
    const isJson = JSON_KEYS.includes(key) && !key.endsWith("_filter") && (key !== "content" || type === "Workspace");
    if (isJson && parsed(value) === undefined) review.fault(`${where}.${key}`, "It is not valid JSON.");
  }
}

function warnOfKeptValues({ change, type, name, stored }: Draft, record: JsonObject): void {
  for (const key of KEPT_BY_SITE.get(type) ?? []) {
    if (!stored || hasValues(stored, record, [key])) continue;
    const call = `frappe.db.set_value(${[type, name, key].map((each) => quote(each)).join(", ")}, ${Number(isSet(record[key]))})`;
    change.warn(`A site that has this ${type} keeps its own ${key} at migrate. To change it there, add_patch: ${call}`);
  }
}

cite("migrate.py", "sync_customizations()");
/** Fixtures are imported in the order of their files' names, and before any `custom/` file. */
function warnOfLateFields({ change, app, type, schema, given }: Draft): void {
  for (const key of Object.keys(given)) {
    const origin = schema && effectiveSchema(schema).custom.get(key)?.origin;
    if (!origin || origin.kind === "code") continue;
    const isLater = origin.kind === "custom" || (origin.app === app && basename(origin.path) > `${scrub(type)}.json`);
    if (isLater)
      change.warn(
        `${key} is made by ${app.bench.at(origin)}, after this fixture is imported. A site that lacks the field gets its value only at a second migrate.`,
      );
  }
}
