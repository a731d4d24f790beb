import { surelyHas } from "../../bench/frappe/features.js";
import { timestamp } from "../../bench/modified.js";
import { isSet, toField, type Field } from "../../bench/schemas/doctype.js";
import { didYouMean } from "../../bench/spelling.js";
import { cite } from "../../framework/evidence.js";
import { canBeListed, hasColumn } from "../../framework/fieldtypes.js";
import { gridColumns } from "../../framework/grid.js";
import { namingFieldOf, SERIES_FIELD } from "../../framework/naming.js";
import { KIND_FLAGS } from "../../framework/properties.js";
import { LATE_V15, type Version } from "../../framework/version.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import { asSaved, newFields } from "./given-fields.js";
import { namingOf, seriesField, type Naming, type NamingRequest } from "./given-naming.js";
import { newPermission, permissionValues } from "./given-permissions.js";
import { propertyValues } from "./given-properties.js";
import { impliedFields, parentFieldOf } from "./implied-fields.js";
import { withoutEmpty, type Review } from "./review.js";

/** Pairs of flags that no DocType has together, and the words for them. */
const EXCLUSIVE = [
  ["issingle", "istable", "A Single cannot be a child table."],
  ["issingle", "is_tree", "A Single cannot be a tree."],
  ["istable", "is_tree", "A child table cannot be a tree."],
  ["issingle", "is_submittable", "A Single cannot be submittable."],
  ["istable", "is_submittable", "A child table cannot be submittable: its rows are submitted with their parent."],
  ["issingle", "allow_import", "A Single cannot have allow_import."],
  ["istable", "allow_import", "A child table cannot have allow_import: its rows are imported with their parent."],
  ["issingle", "autoname", "A Single is named after its DocType, so it takes no autoname."],
] as const;

/** Those of a new DocType record. */
const DEFAULTS = {
  actions: [],
  allow_rename: 1,
  editable_grid: 1,
  engine: "InnoDB",
  index_web_pages_for_search: 1,
  links: [],
  sort_field: "modified",
  sort_order: "DESC",
  states: [],
};
/** These came one by one during v15. */
const LATER_DEFAULTS = Object.entries({
  grid_page_length: 50,
  row_format: "Dynamic",
  rows_threshold_for_grid_search: 20,
}).map(([key, value]) => ({ key, value, evidence: cite("core/doctype/doctype/doctype.json", `"${key}"`, LATE_V15) }));

export interface SchemaRequest extends NamingRequest {
  readonly fields: readonly JsonObject[];
  readonly kind?: "standard" | keyof typeof KIND_FLAGS;
  readonly submittable?: boolean;
  readonly permissions?: readonly JsonObject[];
  readonly properties?: JsonObject;
}

/** The JSON that Frappe's exporter would write for this DocType. What is wrong in the request goes to `review`. */
export function newSchema(review: Review, name: string, module: string, request: SchemaRequest): JsonObject {
  const { kind = "standard" } = request;
  const given = {
    ...propertyValues(review, request.properties ?? {}),
    ...(kind !== "standard" && { [KIND_FLAGS[kind]]: 1 }),
    ...(request.submittable && { is_submittable: 1 }),
  };
  const own = placedFields(review, request.fields);
  const hasSeries = own.some(({ fieldname }) => fieldname === SERIES_FIELD);
  const naming =
    namingOf(review, request, given) ?? (hasSeries ? namingOf(review, { autoname: "series" }, {}) : undefined);
  const properties = savedProperties(name, given, naming, review);
  reviewKind(review, properties);
  const fields = savedFields(name, own, properties, naming, review.version);
  const rows = permissionValues(review, request.permissions ?? [{ role: "System Manager" }]);
  const now = timestamp();
  return withoutEmpty({
    ...properties,
    max_attachments: attachmentLimit(properties, fields),
    doctype: "DocType",
    name,
    module,
    field_order: fields.map(({ fieldname }) => fieldname),
    fields,
    permissions: isSet(properties.istable) ? [] : rows.map((row) => newPermission(row, properties)),
    creation: now,
    modified: now,
    owner: "Administrator",
    modified_by: "Administrator",
  });
}

export function reviewKind(review: Review, properties: JsonObject): void {
  for (const [one, other, reason] of EXCLUSIVE)
    if (isSet(properties[one]) && isSet(properties[other])) review.fault(other, reason);
}

function placedFields(review: Review, given: readonly JsonObject[]): Field[] {
  const fields: Field[] = [];
  for (const { field, after } of newFields(review, "fields", given)) {
    const earlier = fields.map(({ fieldname }) => fieldname);
    const index = after === undefined ? fields.length : earlier.indexOf(after) + 1;
    if (after && index === 0)
      review.fault(field.fieldname, `insert_after names no earlier field.${didYouMean(after, earlier)}`);
    fields.splice(index, 0, field);
  }
  return fields;
}

cite("core/doctype/doctype/doctype.py", "def set_defaults_for_autoincremented", { until: 15 });
/** Migrate applies no defaults, so those of a new DocType record are written out. */
function savedProperties(
  name: string,
  given: JsonObject,
  naming: Naming | undefined,
  { bench, version }: Review,
): JsonObject {
  const later = LATER_DEFAULTS.filter(({ evidence }) => version >= 16 || surelyHas(bench, evidence));
  return {
    ...DEFAULTS,
    ...Object.fromEntries(later.map(({ key, value }) => [key, value])),
    ...(version >= 16 && { sort_field: "creation" }),
    ...given,
    autoname: naming?.autoname,
    naming_rule: naming?.naming_rule,
    ...(naming?.kind === "autoincrement" && version <= 15 && { allow_rename: 0 }),
    ...(isSet(given.is_tree) && { nsm_parent_field: parentFieldOf(name, given) }),
  };
}

function savedFields(
  name: string,
  own: readonly Field[],
  properties: JsonObject,
  naming: Naming | undefined,
  version: Version,
): Field[] {
  const isMissing = (field: Field): boolean => !own.some(({ fieldname }) => fieldname === field.fieldname);
  const series = naming?.kind === "series" ? [seriesField(name, naming.series)] : [];
  const all = [...series.filter(isMissing), ...own, ...impliedFields(name, properties, version).filter(isMissing)];
  const corrected = all.map((field) => {
    const isName = field.fieldname === namingFieldOf(naming?.autoname ?? "");
    const isBareSeries = field.fieldname === SERIES_FIELD && (!field.options || Boolean(naming?.series.length));
    return asSaved({
      ...field,
      ...(isBareSeries && series[0] && { options: series[0].options }),
      ...(isName && hasColumn(field.fieldtype) && { unique: 1 }),
      ...(isSet(properties.issingle) && { unique: 0, search_index: 0 }),
      ...(isSet(properties.is_submittable) && field.fieldname === "amended_from" && { options: name }),
    });
  });
  return withListColumns(corrected, isSet(properties.istable));
}

cite("core/doctype/doctype/doctype.py", "def set_default_in_list_view");
/** With no column chosen, the first four mandatory fields become the columns. A grid that has none shows any four. */
function withListColumns(fields: readonly Field[], isChild: boolean): Field[] {
  if (fields.some((field) => isSet(field.in_list_view))) return [...fields];
  const visible = fields.filter((field) => !isSet(field.hidden) && canBeListed(field.fieldtype, false));
  const mandatory = visible.filter((field) => isSet(field.reqd));
  const chosen = (mandatory.length === 0 && isChild ? visible : mandatory).slice(0, 4);
  const marked = chosen.map((field) => toField({ ...field, in_list_view: 1 }));
  const shown = isChild ? gridColumns(marked).fitting : marked;
  return fields.map((field) => shown[chosen.indexOf(field)] ?? field);
}

cite("core/doctype/doctype/doctype.py", "def ensure_minimum_max_attachment_limit");
function attachmentLimit({ max_attachments: limit }: JsonObject, fields: readonly Field[]): unknown {
  const needed = fields.filter(({ fieldtype }) => fieldtype.startsWith("Attach")).length;
  return limit && Math.max(Number(limit), needed);
}
