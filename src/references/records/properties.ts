import { findDocType } from "../../bench/schemas/doctypes.js";
import { unlessRefused } from "../../files/refusal.js";
import { FIELD_NAMING_PROPERTIES } from "../../framework/field-naming.js";
import type { FieldUse, Outcome } from "../../framework/field-use.js";
import { TABLE_FIELDTYPES } from "../../framework/fieldtypes.js";
import { namingFormOf, SERIES_FIELD } from "../../framework/naming.js";
import { UNDEFINED_IN_CONDITION } from "../../framework/record-keys.js";
import {
  AT_THE_END,
  CONDITION_PROPERTIES,
  CURRENCY_SOURCE,
  FORMAT_PART,
  IMAGE_SOURCE,
  IN_FIELD_ORDER,
  INSERT_AFTER,
  LINK_FILTER,
  SERIES_PART,
  SERIES_VARIABLES,
  VALIDATED,
} from "../../framework/schema-keys.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { fieldOf, holdersOf, linkedBy } from "../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes, type Reference } from "../reference.js";
import { inCondition, inExpression, inPython } from "./code.js";
import { inFilter } from "./filters.js";
import {
  doctypeAt,
  doctypeIn,
  doctypesNamedBy,
  fieldAt,
  fieldIn,
  partsOf,
  wordsMatching,
  type Context,
} from "./names.js";

// References in one property of a DocType or of a field, wherever it is set.

export function inDocTypeProperty(context: Context, property: string, value: JsonCursor, via: string): Reference[] {
  const { doctypes } = context;
  if (property === "field_order")
    return value
      .parsed()
      .items()
      .flatMap((each) => fieldIn(each, doctypes, { ...IN_FIELD_ORDER, via }));
  if (property === "autoname") return inAutoname(context, value, via);
  if (!FIELD_NAMING_PROPERTIES.includes(property)) return [];
  const { text } = value;
  const words = wordsMatching(text.text, /(?:^|,)\s*([^\s,]+)/g);
  return words.flatMap((word) => fieldAt(text, word, doctypes, { ...VALIDATED, via }));
}

function inAutoname(context: Context, value: JsonCursor, via: string): Reference[] {
  const { text } = value;
  const kind = namingFormOf(text.text)?.kind;
  if (kind === "field" || kind === "series")
    return fieldAt(text, partsOf(text.text, ":")[kind === "field" ? 1 : 0], context.doctypes, { ...VALIDATED, via });
  if (kind === "format")
    return inBraces(context, value, { ...(namesItself(context) ? SERIES_PART : FORMAT_PART), via });
  return kind === "expression" ? inSeries(context, value, via) : [];
}

/** Whether `autoname` may never be read, or may be given values that are no fields. */
function namesItself({ app: { bench }, doctypes }: Context): boolean {
  const doctype = findDocType(bench, doctypes.names[0] ?? "");
  if (!doctype || doctype.isSingle) return true;
  return /\bdef (autoname|before_naming)\b/.test(
    unlessRefused(() => bench.files.read(doctype.file("controller")))?.text ?? "",
  );
}

/** The names in `{braces}`. Those in capitals are dates, and variables that an app provides. */
function inBraces({ doctypes }: Context, { text }: JsonCursor, use: FieldUse): Reference[] {
  return wordsMatching(text.text, /\{([a-z_][a-z\d_]*)\}/g)
    .filter(({ name }) => !SERIES_VARIABLES.includes(name))
    .flatMap((word) => fieldAt(text, word, doctypes, use));
}

/** One series, or one on each line. */
export function inSeries(context: Context, value: JsonCursor, via: string): Reference[] {
  const [{ text }, use] = [value, { ...SERIES_PART, via }];
  const bare = partsOf(text.text.replaceAll("\n", "."), ".").filter(
    ({ name }) => name === name.toLowerCase() && !SERIES_VARIABLES.includes(name),
  );
  return [...bare.flatMap((word) => fieldAt(text, word, context.doctypes, use)), ...inBraces(context, value, use)];
}

/** `field` is the field that has the property. */
export function inFieldProperty(
  context: Context,
  field: JsonObject,
  property: string,
  value: JsonCursor,
  via: string,
): Reference[] {
  const { app, doctypes } = context;
  if (CONDITION_PROPERTIES.includes(property)) return inCondition(context, value, { ...UNDEFINED_IN_CONDITION, via });
  switch (property) {
    case "insert_after":
      return value.string === AT_THE_END ? [] : fieldIn(value, doctypes, { ...INSERT_AFTER, via });
    case "fetch_from": {
      const [{ text }, use] = [value, { ...VALIDATED, via }];
      const [link, ...rest] = partsOf(text.text, ".");
      const linked = linkedBy(app.bench, doctypes, link?.name ?? "") ?? UNKNOWN_DOCTYPE;
      return [...fieldAt(text, link, doctypes, use), ...fieldAt(text, rest.at(-1), linked, use)];
    }
    case "link_filters":
      return value
        .parsed()
        .items()
        .flatMap((row) => inLinkFilter(context, field, row, via));
    case "default":
      return field.fieldname === "title"
        ? inBraces(context, value, { ...VALIDATED, via })
        : inDefault(field, value, via);
    case "options":
      return inOptions(context, field, value, via);
    default:
      return [];
  }
}

/** The properties of a field that can name something. */
export const NAMING_PROPERTIES: readonly string[] = [
  ...CONDITION_PROPERTIES,
  "insert_after",
  "fetch_from",
  "link_filters",
  "default",
  "options",
];

/** The desk drops the row's DocType, and filters the one that the Link points to. */
function inLinkFilter(context: Context, field: JsonObject, row: JsonCursor, via: string): Reference[] {
  const target = field.fieldtype === "Link" ? stringIn(field.options) : undefined;
  const doctypes: DocTypes = target ? exactly(target) : { ...doctypesNamedBy(row.get(0)), certainty: "guess" };
  return [
    ...doctypeIn(row.get(0), { ...VALIDATED, via }),
    ...inFilter({ ...context, doctypes }, row.items().slice(1), { ...LINK_FILTER, via }),
    ...inExpression(context, row.get(3), { ...UNDEFINED_IN_CONDITION, via }),
  ];
}

/** A Link to DocType may have one as its default. */
function inDefault(field: JsonObject, value: JsonCursor, via: string): Reference[] {
  return field.fieldtype === "Link" && field.options === "DocType" ? doctypeIn(value, { ...VALIDATED, via }) : [];
}

function inOptions(context: Context, field: JsonObject, value: JsonCursor, via: string): Reference[] {
  const use = (outcome: Outcome): FieldUse => ({ ...outcome, via });
  const fieldtype = stringIn(field.fieldtype) ?? "";
  if (fieldtype === "Link" || TABLE_FIELDTYPES.includes(fieldtype))
    return value.string === "[Select]" ? [] : doctypeIn(value, use(VALIDATED));
  if (field.fieldname === SERIES_FIELD) return inSeries(context, value, via);
  if (fieldtype === "Dynamic Link") return fieldIn(value, context.doctypes, use(VALIDATED));
  if (fieldtype === "Image") return fieldIn(value, context.doctypes, use(IMAGE_SOURCE));
  if (field.is_virtual && /\bdoc\b/.test(value.string ?? "")) return inPython(context, value);
  if (fieldtype === "Currency") return inCurrency(context, value, use(CURRENCY_SOURCE));
  return field.fieldname === "title" ? inBraces(context, value, use(VALIDATED)) : [];
}

/** `currency`, or `Company:company:default_currency`. A row that lacks the field takes its parent's. */
function inCurrency({ app: { bench }, doctypes }: Context, { text }: JsonCursor, use: FieldUse): Reference[] {
  const [first, link = first, source] = partsOf(text.text, ":");
  const isOwn = doctypes.names.some((name) => fieldOf(bench, name, link?.name ?? ""));
  const near = fieldAt(text, link, isOwn ? doctypes : holdersOf(bench, doctypes), use);
  if (!first || !source) return near;
  return [...doctypeAt(text, first, use), ...near, ...fieldAt(text, source, exactly(first.name), use)];
}
