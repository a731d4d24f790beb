import { harmless } from "../../framework/field-use.js";
import { NO_VALUE_FIELDTYPES, TABLE_FIELDTYPES } from "../../framework/fieldtypes.js";
import type { RecordKey, RecordKind } from "../../framework/record-keys.js";
import { PRINTED_IN_BROWSER } from "../../framework/records.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { rowsOf } from "../fields.js";
import { referencesInMicroTemplate } from "../javascript/index.js";
import { UNKNOWN_DOCTYPE, type Reference } from "../reference.js";
import { readSql } from "../sql/index.js";
import { inJinjaOnFields, inPythonOnFields } from "./bare-fields.js";
import { inCode, inCondition, inJinja, inPython, inScript } from "./code.js";
import { inFilters } from "./filters.js";
import { inPrintLayout, inReportLayout } from "./layouts.js";
import {
  doctypeIn,
  doctypesNamedBy,
  fieldAt,
  fieldIn,
  madeHarmless,
  optionIn,
  partsOf,
  type Context,
} from "./names.js";
import { inSeries } from "./properties.js";
import { fits, isRead, subjectOf, valuesAt } from "./rows.js";

/** The references in a record of a kind that Frappe gives a meaning to. `unread` is a key that a file stands in for. */
export function inKeys(
  outer: Context,
  record: JsonCursor,
  type: string,
  kind: RecordKind,
  unread?: string,
): Reference[] {
  const context = { ...outer, doctypes: subjectOf(record, kind) };
  const inKey = (path: string, key: RecordKey): Reference[] => {
    const references = valuesAt(record, path)
      .filter(({ row }) => fits(row, key.onlyIf))
      .flatMap(({ row, value }) => inValue(context, row, value, key, `${type}.${path}`));
    return path !== unread && isRead(record, key) ? references : madeHarmless(references);
  };
  const { subject } = kind;
  const references = [
    ...(subject && fits(record, subject[2])
      ? doctypeIn(record.get(subject[0]), { ...subject[1], via: `${type}.${subject[0]}` })
      : []),
    ...Object.entries(kind.keys).flatMap(([path, key]) => inKey(path, key)),
  ];
  return fits(record, kind.activeIf) ? references : madeHarmless(references);
}

function inValue(outer: Context, row: JsonCursor, value: JsonCursor, key: RecordKey, via: string): Reference[] {
  const named = key.of && fits(row, key.of[1]) ? row.get(key.of[0]) : undefined;
  const context = named?.string ? { ...outer, doctypes: doctypesNamedBy(named) } : outer;
  const { app, doctypes } = context;
  const use = { ...(key.use ?? harmless("value")), via };
  switch (key.holds) {
    case "doctype":
      return doctypeIn(value, use);
    case "field": {
      if (key.valueIn !== undefined)
        return [
          ...fieldIn(value, doctypes, use, "write"),
          ...optionIn(context, row.get(key.valueIn), value.string, "write"),
        ];
      const references = fieldIn(value, doctypes, use);
      return isLayout(row) ? madeHarmless(references) : references;
    }
    case "field list":
      return value
        .parsed()
        .items()
        .flatMap((each) => fieldIn(each.string ? each : each.get("fieldname"), doctypes, use));
    case "recipient": {
      const { text } = value;
      const [field, table] = partsOf(text.text, ",");
      const owners = table ? (rowsOf(app.bench, doctypes, table.name) ?? UNKNOWN_DOCTYPE) : doctypes;
      return [...fieldAt(text, field, owners, use), ...fieldAt(text, table, doctypes, { ...use, expects: "table" })];
    }
    case "filters":
      return inFilters(context, value.parsed(), use);
    case "dynamic filters":
      return inFilters(context, value.parsed(), use).filter(({ kind }) => kind !== "option");
    case "depends on":
      return inCondition(context, value, use);
    case "series":
      return inSeries(context, value, via);
    case "report layout":
      return inReportLayout(context, value.parsed(), use);
    case "print layout":
      return inPrintLayout(context, value.parsed(), use);
    case "sql":
      return inCode(context, value, (code) => readSql(app.bench, code).references);
    case "python":
      return inPython(context, value, key.use && use);
    case "javascript":
      return inScript(context, value);
    case "jinja":
      return inJinja(context, value);
    case "print template":
      return fits(row, PRINTED_IN_BROWSER)
        ? inCode(context, value, (code) => referencesInMicroTemplate(app, code, { doc: doctypes }))
        : inJinja(context, value);
    case "python on fields":
      return inPythonOnFields(context, value, use);
    case "jinja on fields":
      return inJinjaOnFields(context, value, use);
  }
}

/** A row that only shapes a form, such as a section, needs no field behind it. */
function isLayout(row: JsonCursor): boolean {
  const fieldtype = row.get("fieldtype").string ?? "";
  return (
    fieldtype === "Page Break" || (NO_VALUE_FIELDTYPES.includes(fieldtype) && !TABLE_FIELDTYPES.includes(fieldtype))
  );
}
