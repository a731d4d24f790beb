import type { Bench } from "../../bench/bench.js";
import {
  countryOf,
  placeOfOrigin,
  propertySettersOf,
  type PropertySetter,
} from "../../bench/schemas/customisations.js";
import type { Origin } from "../../bench/schemas/rows.js";
import { isSet, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { requireDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, fieldnamesOf } from "../../bench/schemas/effective.js";
import { shippedPermissionsOf } from "../../bench/schemas/permissions.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import { objectsIn, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { traitsOf, unreadableSection } from "./doctype-list.js";
import { siteSection } from "./site-records.js";
import { cutText, section } from "./words.js";

const FLAGS = [
  "reqd",
  "unique",
  "read_only",
  "hidden",
  "in_list_view",
  "allow_on_submit",
  "set_only_once",
  "is_virtual",
];
const VALUES = [
  "default",
  "fetch_from",
  "permlevel",
  "depends_on",
  "mandatory_depends_on",
  "read_only_depends_on",
  "link_filters",
];
const PROPERTIES = [
  "title_field",
  "search_fields",
  "sort_field",
  "sort_order",
  "track_changes",
  "allow_rename",
  "editable_grid",
];
const RIGHTS = ["select", "read", "write", "create", "delete", "submit", "cancel", "amend", "import"];
/** Shown in their own way, or only bookkeeping. */
const SKIPPED = /^(fieldname|fieldtype|label|options|name|doctype|dt|idx|owner|creation|modified(_by)?|oldfield\w+)$/;
const LONGEST_VALUE = { brief: 70, whole: 2000 };

export function doctypeSchema(bench: Bench, request: { doctype: string; query?: string }): string {
  const doctype = requireDocType(bench, request.doctype);
  const fields = request.query ? matchingFields(doctype, request.query) : allFields(doctype);
  return [
    `${[doctype.name, ...traitsOf(doctype)].join(", ")}: ${bench.at({ path: doctype.schemaFile })}`,
    ...(request.query ? [] : overview(doctype)),
    cutText(fields.join("\n"), 22_000, "narrow with query"),
    ...(request.query ? [] : siteSection(bench, doctype.name)),
    bench.options.siteData
      ? `What only site ${bench.options.siteData.name} has is marked. The rest is as the source has it, migrated or not.`
      : "Fields made only in a site's database cannot be seen; those made by code exist where that code has run.",
    ...unreadableSection(bench),
  ].join("\n");
}

function overview(doctype: DocType): string[] {
  const { properties } = effectiveSchema(doctype);
  const rule = stringIn(properties.naming_rule);
  const naming = doctype.isSingle
    ? "one record"
    : (stringIn(properties.autoname) ?? "no autoname: the controller's autoname(), else a hash");
  const settings = shown(properties, PROPERTIES);
  const bySite = propertySettersOf(doctype.bench, doctype.name).filter(
    ({ fieldname, origin }) => fieldname === undefined && isSiteApp(origin.app),
  );
  return [
    `Naming: ${naming}${rule ? ` (${rule})` : ""}`,
    ...(settings.length > 0 ? [`Properties: ${settings.join(", ")}`] : []),
    ...(bySite.length > 0 ? [`Property Setters: ${bySite.map(setterName).join(", ")}`] : []),
    ...permissions(doctype),
  ];
}

function permissions(doctype: DocType): string[] {
  const { bench } = doctype;
  const site = bench.options.siteData;
  const onSite = site?.permissions.filter(({ parent }) => parent === doctype.name) ?? [];
  if (site && onSite.length > 0 && !doctype.isChild)
    return section(`Permissions (on site ${site.name}, in place of all the standard ones)`, onSite.map(permissionLine));
  const shipped = doctype.isChild ? undefined : shippedPermissionsOf(bench, doctype.name);
  if (!shipped) return section("Permissions", objectsIn(doctype.json.permissions).map(permissionLine));
  const files = shipped.paths.map((path) => bench.at({ path })).join(", ");
  return section(`Permissions (from ${files}, in place of all the standard ones)`, shipped.rows.map(permissionLine));
}

function allFields(doctype: DocType): string[] {
  const { fields } = effectiveSchema(doctype);
  const line = (field: Field): string =>
    field.fieldtype.endsWith(" Break")
      ? `-- ${field.fieldtype} ${field.fieldname}${field.label ? `: ${field.label}` : ""}`
      : fieldLine(doctype, field, "brief");
  const kept = fields.filter(({ fieldtype }) => fieldtype !== "Column Break");
  return section(`Fields (${fields.length}, column breaks not shown)`, kept.map(line));
}

function matchingFields(doctype: DocType, query: string): string[] {
  const { fields } = effectiveSchema(doctype);
  const matches = (text: string | undefined): boolean => looseKey(text ?? "").includes(looseKey(query));
  const found = fields.filter((field) => [field.fieldname, field.label, field.fieldtype, field.options].some(matches));
  if (found.length === 0) return [`No field matches "${query}".${didYouMean(query, fieldnamesOf(doctype))}`];
  const lines = found.map((field) => fieldLine(doctype, field, "whole"));
  return section(`Fields (${found.length} of ${fields.length})`, lines);
}

function fieldLine(doctype: DocType, field: Field, detail: keyof typeof LONGEST_VALUE): string {
  const { bench } = doctype;
  const isWhole = detail === "whole";
  const keys = isWhole ? Object.keys(field).filter((key) => !SKIPPED.test(key)) : [...FLAGS, ...VALUES];
  const options = field.options?.trimEnd().replace(/^\n/, '""\n').replaceAll("\n", "|");
  const origin = effectiveSchema(doctype).custom.get(field.fieldname)?.origin;
  const setters = propertySettersOf(bench, doctype.name).filter(({ fieldname }) => fieldname === field.fieldname);
  const set = [...new Set(setters.map(setterName))];
  return [
    `${field.fieldname}: ${field.fieldtype}`,
    ...(options ? [`(${short(options, 2 * LONGEST_VALUE[detail])})`] : []),
    ...(field.label && looseKey(field.label) !== looseKey(field.fieldname) ? [JSON.stringify(field.label)] : []),
    ...shown(field, keys, LONGEST_VALUE[detail]),
    ...(origin ? [`[custom, ${isWhole ? bench.at(placeOfOrigin(origin)) : makerOf(origin)}]`] : []),
    ...(set.length > 0 ? [`[Property Setter: ${set.join(", ")}]`] : []),
  ].join(" ");
}

function setterName({ property, origin }: PropertySetter): string {
  return isSiteApp(origin.app) ? `${property} (${origin.app.name})` : property;
}

function makerOf(origin: Origin): string {
  const country = countryOf(origin);
  return country ? `${origin.app.name}, only in ${country}` : origin.app.name;
}

/** A set flag as its name, and any other value as `name=value`. */
function shown(values: JsonObject, keys: readonly string[], most = LONGEST_VALUE.brief): string[] {
  return keys.flatMap((key) => {
    const value = values[key];
    const text = typeof value === "string" ? value.replace(/\s+/g, " ") : JSON.stringify(value);
    const isFlag = (text === "1" || value === true) && !/^(default|permlevel|columns|precision|length)$/.test(key);
    return isSet(value) ? [isFlag ? key : `${key}=${short(text, most)}`] : [];
  });
}

function permissionLine(row: JsonObject): string {
  const scope = shown(row, ["permlevel", "if_owner"]).map((part) => ` (${part})`);
  return `${String(row.role)}${scope.join("")}: ${RIGHTS.filter((right) => isSet(row[right])).join(" ")}`;
}

function short(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}
