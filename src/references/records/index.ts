import { dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { slashed } from "../../files/paths.js";
import type { Source } from "../../files/source.js";
import { RECORD_KINDS } from "../../framework/records.js";
import { FIXTURE_DOCTYPE, VALIDATED } from "../../framework/schema-keys.js";
import { JsonCursor } from "../../syntax/json/cursor.js";
import { referencesInMicroTemplate } from "../javascript/index.js";
import { referencesInJinja } from "../jinja/index.js";
import { exactly, UNKNOWN_DOCTYPE, type Focus, type Reference } from "../reference.js";
import { replacedKeyOf } from "./companions.js";
import { inKeys } from "./keys.js";
import { doctypeAt, doctypeIn, itemsIn, madeHarmless, type Context } from "./names.js";
import { inCustomField, inCustomisations, inPropertySetter, inSchema } from "./schemas.js";
import { renderingOf, variablesOf } from "./templates.js";
import { inValues } from "./values.js";

/** The references in a JSON file: a schema, a customisation, a standard record or a fixture. */
export function referencesInRecords(app: App, source: Source, focus?: Focus): Reference[] {
  const root = JsonCursor.of(source);
  const context: Context = { app, doctypes: UNKNOWN_DOCTYPE, focus };
  if (root.get("custom_fields").value ?? root.get("property_setters").value)
    return distinct(inCustomisations(context, root));
  const records = Array.isArray(root.value) ? itemsIn(root, focus) : [root];
  return distinct([
    ...records.flatMap((record) => inRecord(context, record, source)),
    ...(root.get("doctype").string ? [] : root.members().flatMap((list) => inFieldsByDocType(context, list))),
  ]);
}

/** The references in an `.html`, `.md` or `.txt` template, read as the record or the page beside it renders it. */
export function referencesInTemplate(app: App, source: Source): Reference[] {
  if (!/\{[{%]/.test(source.text)) return [];
  const { language, doc, isRendered, page } = renderingOf(app, source);
  const references =
    language === "jinja"
      ? referencesInJinja(app, source.text, { doc }, page && { doctypes: doc, fields: variablesOf(page) })
      : referencesInMicroTemplate(app, source.text, { doc });
  return isRendered ? references : madeHarmless(references);
}

function inRecord(context: Context, record: JsonCursor, source: Source): Reference[] {
  const [{ app }, { path }] = [context, source];
  const isFixture = dirname(path) === join(app.packageDir, "fixtures");
  const type = typeOf(record, slashed(app.packageDir, path));
  const absence = isFixture ? FIXTURE_DOCTYPE : VALIDATED;
  if (type === undefined) return [];
  if (type === "DocType") return inSchema(context, record);
  if (type === "Custom Field") return inCustomField(context, record, absence);
  if (type === "Property Setter") return inPropertySetter(context, record, VALIDATED);
  const kind = RECORD_KINDS.get(type);
  const values = inValues(context, record, type);
  return [
    ...(kind ? inKeys(context, record, type, kind, replacedKeyOf(app, source, record)) : []),
    // Each of these kinds is Frappe's own, whether or not its source is at hand.
    ...doctypeIn(record.get("doctype"), { ...(kind ? VALIDATED : absence), via: `${type}.doctype` }),
    // Other files, such as test records, are read by code that may take keys of its own from them.
    ...(isFixture || kind ? values : madeHarmless(values)),
  ];
}

/** A record that does not say what it is may show it by its keys, or by its folder. */
function typeOf(record: JsonCursor, route: string): string | undefined {
  const has = (...keys: readonly string[]): boolean => keys.every((key) => record.get(key).string);
  if (has("dt", "fieldname")) return has("doctype") ? record.get("doctype").string : "Custom Field";
  if (has("doctype")) return record.get("doctype").string;
  if (has("doc_type", "property")) return "Property Setter";
  return /^[^/]+\/doctype\/([^/]+)\/\1\.json$/.test(route) ? "DocType" : undefined;
}

/** Fields under the name of their DocType, as `create_custom_fields` takes them. */
function inFieldsByDocType(context: Context, list: JsonCursor): Reference[] {
  const name = String(list.key);
  const rows = list.items().filter((row) => row.get("fieldname").string && row.get("fieldtype").string);
  if (rows.length === 0 || !/^\p{Lu}/u.test(name)) return [];
  return [
    ...doctypeAt(list.keyText, { name, start: 0 }, { ...VALIDATED, via: "Custom Field.dt" }),
    ...rows.flatMap((row) => inCustomField({ ...context, doctypes: exactly(name) }, row, VALIDATED)),
  ];
}

/** In the order of the file. Of two for one name, the first that was found knows more. */
function distinct(references: Reference[]): Reference[] {
  return references
    .sort((a, b) => a.start - b.start)
    .filter((each, index, all) => each.start !== all[index - 1]?.start || each.kind !== all[index - 1]?.kind);
}
