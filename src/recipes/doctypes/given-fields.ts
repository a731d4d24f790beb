import { fieldtypesOn } from "../../bench/frappe/features.js";
import { isSet, isTable, toField, type Field } from "../../bench/schemas/doctype.js";
import { looseKey } from "../../bench/spelling.js";
import { findEvent } from "../../framework/events.js";
import { cite } from "../../framework/evidence.js";
import {
  BREAK_FIELDTYPES,
  choicesOf,
  hasColumn,
  OPTIONAL_COLUMNS,
  RESTRICTED_FIELDNAMES,
  TRANSLATABLE_FIELDTYPES,
} from "../../framework/fieldtypes.js";
import { scrub } from "../../framework/layout.js";
import { FIELD_PROPERTIES } from "../../framework/properties.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { faultInFieldLabel } from "../shared/desk-text.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import { numberedName } from "../shared/numbered-name.js";
import { linkFiltersOf } from "./link-filters.js";
import { withoutEmpty, type Review } from "./review.js";

/** A field to add, and the one that it follows: "" for none. */
export interface NewField {
  readonly field: Field;
  readonly after: string | undefined;
}

/** New fields as the desk would save them. `prefixed` has the last word on a fieldname that is not given. */
export function newFields(
  review: Review,
  argument: string,
  given: readonly JsonObject[],
  prefixed = (name: string): string => name,
): NewField[] {
  const fields: NewField[] = [];
  for (const [index, { insert_after: after, ...row }] of given.entries()) {
    const where = `${argument}[${index}]`;
    const field = toField(fieldValues(review, where, row));
    const next = given[index + 1];
    const previous = given[index - 1];
    const neighbour =
      [next?.fieldname, next?.label, after, previous?.fieldname, previous?.label].map(stringIn).find(Boolean) ?? "";
    const isUsed = (name: string): boolean => fields.some((each) => each.field.fieldname === prefixed(name));
    const fieldname = field.fieldname.toLowerCase() || prefixed(fieldnameFor(field, neighbour, isUsed));
    const fault = faultInName(fieldname, field.fieldtype);
    if (fault) review.fault(where, fault);
    else fields.push({ field: asSaved({ ...field, fieldname }), after: after === "" ? "" : stringIn(after) });
  }
  return fields;
}

/** The names that the desk accepts, and that a new field should not have. */
function faultInName(fieldname: string, fieldtype: string): string | undefined {
  const advice = "Give it another fieldname.";
  if (!fieldname) return "Give it a fieldname, or a label in Latin letters to make one from.";
  if (fieldname === "idx" || OPTIONAL_COLUMNS.includes(fieldname))
    return `"${fieldname}" is a standard column. ${advice}`;
  if (findEvent(fieldname) && hasColumn(fieldtype))
    return `"${fieldname}" would hide the controller method of that name. ${advice}`;
  return undefined;
}

/** A field's given properties, typed. `current` is the field that they change. */
export function fieldValues(review: Review, where: string, given: JsonObject, current?: Field): JsonObject {
  const spelt = stringIn(given.fieldtype);
  const fieldtype = fieldtypesOn(review.bench).find((each) => looseKey(each) === looseKey(spelt ?? "")) ?? spelt;
  const type = fieldtype ?? current?.fieldtype;
  const options = optionsOf(given.options, type);
  const link = type === "Link" ? (stringIn(options) ?? current?.options) : undefined;
  const plain = {
    ...given,
    fieldtype,
    options,
    default: typeof given.default === "boolean" ? Number(given.default) : given.default,
    link_filters: linkFiltersOf(review, `${where}.link_filters`, given.link_filters, link),
    fetch_from: stringIn(given.fetch_from)?.trim() ?? given.fetch_from,
    ...conditionsOf(review, where, given),
  };
  if (type === "Check" && plain.default && !["0", "1", 1].some((value) => value === plain.default))
    review.fault(`${where}.default`, "A Check's default is 1 or 0.");
  if (given.label !== current?.label) reviewLabel(review, `${where}.label`, stringIn(given.label) ?? "");
  return review.values(where, plain, FIELD_PROPERTIES);
}

/** What only looks like an entity, as in `Q&A; notes`, may well be meant. */
function reviewLabel(review: Review, where: string, label: string): void {
  const fault = faultInFieldLabel(label);
  if (fault && /<[a-z/!]/i.test(label)) review.fault(where, fault);
  else if (fault)
    review.warn(
      where,
      "Frappe draws a field's label as HTML, so an entity such as &amp; in it does not show as typed.",
    );
}

cite("public/js/frappe/form/layout.js", "evaluate_depends_on_value");
/** The form takes a condition with no `eval:` for a fieldname, and such an expression would never hold. */
function conditionsOf(review: Review, where: string, given: JsonObject): JsonObject {
  const conditions = Object.entries(given).flatMap(([key, value]): [string, string][] => {
    const text = key.endsWith("depends_on") ? stringIn(value)?.trim() : undefined;
    if (!text) return [];
    if (/^(eval:|fn:|[\p{L}\p{N}_]+$)/u.test(text)) return [[key, text]];
    if (/\b(doc|parent|frappe)\./.test(text)) return [[key, `eval:${text.replace(/^eval\s*:\s*/i, "")}`]];
    review.fault(`${where}.${key}`, 'Give a fieldname, or an expression such as eval:doc.status == "Open".');
    return [];
  });
  return Object.fromEntries(conditions);
}

cite("core/doctype/doctype/doctype.py", "def scrub_options_in_select");
function optionsOf(given: unknown, fieldtype: string | undefined): unknown {
  const text = Array.isArray(given) ? given.join("\n") : given;
  if (fieldtype !== "Select" || typeof text !== "string") return text;
  const choices = choicesOf({ options: text });
  return choices.filter((choice, index) => choice || index === 0).join("\n");
}

cite("core/doctype/doctype/doctype.py", "def set_default_translatable");
/** With the desk's silent corrections, so that saving the DocType there changes nothing. */
export function asSaved(field: Field): Field {
  const { fieldtype } = field;
  return toField(
    withoutEmpty({
      ...field,
      default: fieldtype === "Check" ? (stringIn(field.default) ?? "0") : field.default,
      search_index: !isSet(field.unique) && field.search_index,
      translatable: TRANSLATABLE_FIELDTYPES.includes(fieldtype) && field.translatable,
      allow_bulk_edit: isTable(field) && field.allow_bulk_edit,
    }),
  );
}

function fieldnameFor({ label, fieldtype }: Field, neighbour: string, isUsed: (name: string) => boolean): string {
  const slug = fieldnameFrom(label ?? "");
  const name = RESTRICTED_FIELDNAMES.includes(slug) ? `${slug}1` : slug;
  if (!BREAK_FIELDTYPES.includes(fieldtype)) return name || (fieldtype === "Fold" ? "fold" : "");
  if (name) return `${name}_${scrub(fieldtype).replace("_break", "")}`;
  // The desk ends these in random letters. A neighbour's name gives the same result on every call.
  const stem = [scrub(fieldtype), fieldnameFrom(neighbour).slice(0, 40)].filter(Boolean).join("_");
  return numberedName(stem, (each) => !isUsed(each));
}
