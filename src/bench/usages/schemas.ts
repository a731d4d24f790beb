import { unlessRefused, type Place } from "../../files/refusal.js";
import { FIELD_NAMING_PROPERTIES } from "../../framework/field-arguments.js";
import { namingFieldOf, namingFormOf, SERIES_FIELD } from "../../framework/naming.js";
import { jsonObject, objectsIn, offsetOf, stringIn, type JsonObject, type JsonPath } from "../../syntax/json/parse.js";
import {
  customFieldsOf,
  customFilesOf,
  customisedDocTypes,
  placeOfOrigin,
  propertySettersOf,
} from "../schemas/customisations.js";
import type { Origin } from "../schemas/rows.js";
import type { DocType } from "../schemas/doctype.js";
import { allDocTypes } from "../schemas/doctypes.js";
import { parentsOf } from "../schemas/parents.js";
import { ANY, fieldOf, linkedBy, NOBODY, type Owner } from "./owner.js";
import { escaped, hasWord, type Subject, type Usage } from "./search.js";

/** A property of a DocType or of one of its fields, wherever it is set. */
interface Setting {
  readonly doctype: string;
  readonly fieldname: string | undefined;
  readonly property: string;
  readonly value: string;
  readonly place: () => Place;
}

/** Usages in schemas, Custom Fields, Property Setters and dashboard links. */
export function usagesInSchemas(subject: Subject): Usage[] {
  const { bench, doctype } = subject;
  const settings = [
    ...allDocTypes(bench).flatMap((each) => ownSettings(subject, each)),
    ...customisedDocTypes(bench).flatMap((name) => customSettings(subject, name)),
  ];
  const inSettings = settings.flatMap((setting) => {
    const owner = ownerIn(subject, setting);
    const holder = [setting.doctype, setting.fieldname].filter(Boolean).join(".");
    const text = `${holder} ${setting.property}: ${setting.value}`;
    const isCertain = owner.includes(doctype);
    return isCertain || owner.includes(ANY) ? [usage(setting.place(), text, isCertain)] : [];
  });
  return [...settersOfField(subject), ...inSettings, ...inDashboardLinks(subject)];
}

function usage({ path, line = 1 }: Place, text: string, isCertain = true): Usage {
  const flat = text.replace(/\s+/g, " ");
  return { path, line, isCertain, text: flat.length > 140 ? `${flat.slice(0, 140)}…` : flat };
}

function settersOfField({ bench, doctype, field }: Subject): Usage[] {
  return propertySettersOf(bench, doctype)
    .filter(({ fieldname }) => fieldname === field)
    .map(({ origin, property, value }) =>
      usage(placeIn(origin, "field_name"), `Property Setter of ${property}: ${JSON.stringify(value)}`),
    );
}

function ownSettings(subject: Subject, doctype: DocType): Setting[] {
  return [
    ...settingsIn(subject, doctype.name, undefined, doctype.json, (key) => doctype.placeOf(key)),
    ...objectsIn(doctype.json.fields).flatMap((row, index) =>
      settingsIn(subject, doctype.name, stringIn(row.fieldname), row, (key) => doctype.placeOf("fields", index, key)),
    ),
  ];
}

function customSettings(subject: Subject, doctype: string): Setting[] {
  return [
    ...customFieldsOf(subject.bench, doctype).flatMap(({ field, origin }) =>
      settingsIn(subject, doctype, field.fieldname, field, (key) => placeIn(origin, key)),
    ),
    ...propertySettersOf(subject.bench, doctype).flatMap(({ fieldname, property, value, origin }) =>
      settingsIn(subject, doctype, fieldname, { [property]: value }, () => placeIn(origin, "value")),
    ),
  ];
}

/** The settings that hold the field's name, and the one that fills the field itself. */
function settingsIn(
  { field }: Subject,
  doctype: string,
  fieldname: string | undefined,
  values: JsonObject,
  placeOf: (key: string) => Place,
): Setting[] {
  return Object.entries(values).flatMap(([property, value]) =>
    typeof value === "string" && (hasWord(value, field) || (value && fieldname === field && property === "fetch_from"))
      ? [{ doctype, fieldname, property, value, place: () => placeOf(property) }]
      : [],
  );
}

function placeIn(origin: Origin, key: string): Place {
  return placeOfOrigin(origin.kind === "code" ? origin : { ...origin, jsonPath: [...origin.jsonPath, key] });
}

function ownerIn(subject: Subject, setting: Setting): Owner {
  const { doctype, fieldname, property, value } = setting;
  const own = (isNamed: boolean): Owner => (isNamed ? [doctype] : NOBODY);
  if (property === "autoname") return own(namesInAutoname(value).includes(subject.field));
  if (fieldname === undefined) return own(FIELD_NAMING_PROPERTIES.includes(property));
  if (property === "insert_after") return [doctype];
  if (property === "fetch_from") return ownerInFetch(subject, setting);
  if (property.endsWith("depends_on"))
    return [...own(value.trim() === subject.field), ...ownerInCode(subject, setting)];
  if (property === "link_filters") return [...filteredIn(subject, value), ...ownerInCode(subject, setting)];
  const isTemplate = fieldname === "title" && ["options", "default"].includes(property);
  if (isTemplate) return own(value.includes(`{${subject.field}}`));
  return property === "options" ? ownerInOptions(subject, setting, fieldname) : NOBODY;
}

function namesInAutoname(autoname: string): string[] {
  const kind = namingFormOf(autoname)?.kind;
  if (kind === "series") return [SERIES_FIELD];
  if (kind === "field") return [namingFieldOf(autoname) ?? ""];
  if (kind === "format") return [...autoname.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => name);
  return kind === "expression" ? namesInSeries(autoname) : [];
}

function namesInSeries(series: string): string[] {
  return series.split(/[.\n]/).map((part) => part.replace(/^\{(.*)\}$/, "$1"));
}

/** `link.source` fills the field that has it, through a Link of the same DocType, from a field of the linked one. */
function ownerInFetch({ bench, field }: Subject, { doctype, fieldname, value }: Setting): Owner {
  const [link, source] = value.trim().split(".");
  return [
    ...(link === field || fieldname === field ? [doctype] : []),
    ...(source === field ? linkedBy(bench, [doctype], link) : []),
  ];
}

/** In an expression, `doc` is the document or row, and `parent` the document that holds it. */
function ownerInCode({ bench, field }: Subject, { doctype, value }: Setting): Owner {
  const reads = (holder: string): boolean =>
    new RegExp(`(?<![\\w.])${holder}(\\??\\.|\\[\\\\?["']|\\.get\\(["'])${escaped(field)}(?!\\w)`).test(value);
  const parents = parentsOf(bench, doctype);
  return [
    ...(reads("doc") ? [doctype] : []),
    ...(reads("(parent|cur_frm\\.doc)") ? (parents.length > 0 ? parents : [doctype]) : []),
  ];
}

function filteredIn({ field }: Subject, filters: string): Owner {
  const rows = [...filters.matchAll(/\[\s*"([^"]+)",\s*"([^"]+)"/g)];
  return rows.flatMap(([, doctype = "", name]) => (name === field ? [doctype] : []));
}

function ownerInOptions(subject: Subject, setting: Setting, fieldname: string): Owner {
  const { bench, field } = subject;
  const { doctype, value } = setting;
  const holder = fieldOf(bench, doctype, fieldname);
  if (fieldname === SERIES_FIELD) return namesInSeries(value).includes(field) ? [doctype] : NOBODY;
  if (holder?.is_virtual && holder.fieldtype !== "Link") return ownerInCode(subject, setting);
  if (holder?.fieldtype === "Dynamic Link" || holder?.fieldtype === "Image")
    return value === field ? [doctype] : NOBODY;
  if (holder?.fieldtype !== "Currency") return NOBODY;
  // `currency`, or `Company:company:default_currency`. A row that lacks the field takes its parent's.
  const [first = "", link = first, source] = value.split(":");
  const near = fieldOf(bench, doctype, link) ? [doctype] : parentsOf(bench, doctype);
  return [...(link === field ? near : []), ...(source === field ? [first] : [])];
}

function inDashboardLinks({ bench, doctype, field }: Subject): Usage[] {
  const linksIn = (path: string, json: JsonObject, name: unknown): Usage[] =>
    objectsIn(json.links).flatMap((link, index) => {
      const at = (key: string): Usage[] => {
        const source = bench.files.open(path);
        const route: JsonPath = ["links", index, key];
        return [usage(source.placeAt(offsetOf(source, route)), `dashboard link of ${String(name)}, ${key}: ${field}`)];
      };
      // A link through a child table names that table in `link_doctype`, and the DocType that has it in `parent_doctype`.
      const holder = link.is_child_table ? link.parent_doctype : link.link_doctype;
      if (link.table_fieldname === field && holder === doctype) return at("table_fieldname");
      return link.link_fieldname === field && link.link_doctype === doctype ? at("link_fieldname") : [];
    });
  const inCustomFile = (path: string): Usage[] => {
    const json = unlessRefused(() => jsonObject(bench.files.open(path))) ?? {};
    return linksIn(path, json, json.doctype);
  };
  return [
    ...allDocTypes(bench).flatMap(({ schemaFile, json, name }) => linksIn(schemaFile, json, name)),
    ...bench.apps.flatMap(customFilesOf).flatMap(inCustomFile),
  ];
}
