import { basename, dirname } from "node:path";
import type { App } from "../../bench/bench.js";
import { customFieldsOf } from "../../bench/schemas/customisations.js";
import type { Source } from "../../files/source.js";
import { setKey } from "../../syntax/json/edit.js";
import { jsonObject, objectsIn, offsetOf, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { editing } from "../fix/edits.js";
import { doctypeMeantBy } from "../misspelt-doctype.js";
import type { Cure, Rule } from "../rule.js";
import type { SchemaFile } from "./subjects.js";

export const customFileSkipped: Rule<SchemaFile> = {
  id: "custom-file-skipped",
  level: "warning",
  description:
    "Migrate passes over a custom/ file that lacks sync_on_migrate, that lies outside the modules of modules.txt, or whose DocType is misspelt.",
  example: {
    file: "courier/custom/depot_item.json",
    wrong: {
      doctype: "Depot Item",
      custom_fields: [{ dt: "Depot Item", fieldname: "custom_is_fragile", fieldtype: "Check" }],
      property_setters: [],
    },
    right: {
      doctype: "Depot Item",
      custom_fields: [{ dt: "Depot Item", fieldname: "custom_is_fragile", fieldtype: "Check" }],
      property_setters: [],
      sync_on_migrate: 1,
    },
  },
  *check({ app, source, kind }) {
    if (basename(dirname(source.path)) !== "custom") return;
    const json = jsonObject(source);
    const name = stringIn(json.doctype);
    const hasRows = [json.custom_fields, json.property_setters, json.custom_perms].some(
      (rows) => objectsIn(rows).length > 0,
    );
    if (!name || !hasRows) return;
    if (kind !== "custom") {
      const message = "Frappe reads custom/ only in a module that modules.txt lists, so this file is never applied.";
      const fix = isInFixtures(app, name, json) ? IN_FIXTURES : "Move it to <module>/custom/, or list its module.";
      yield { offset: 0, message, fix };
      return;
    }
    if (!json.sync_on_migrate) {
      const message = "Without sync_on_migrate this file is applied when the app is installed, and never by migrate.";
      yield { offset: offsetOf(source, ["sync_on_migrate"]), message, ...syncing(app, source, name) };
    }
    const meant = doctypeMeantBy(app, name);
    // The database finds a DocType whatever the case of its name.
    if (meant && meant.toLowerCase() !== name.toLowerCase()) {
      const message = `There is no DocType "${name}", so migrate skips this file.`;
      yield { offset: offsetOf(source, ["doctype"]), message, fix: `Write "${meant}", here and in its rows.` };
    }
  },
};

const IN_FIXTURES = "The app's fixtures ship the same fields, and migrate applies those: keep them in one place.";

function syncing(app: App, source: Source, doctype: string): Cure {
  const json = jsonObject(source);
  if (isInFixtures(app, doctype, json)) return { fix: IN_FIXTURES };
  // Each migrate would put such a file's permissions in place of the site's.
  const hasPermissions = objectsIn(json.custom_perms).length > 0;
  const repair = hasPermissions ? undefined : editing(source, () => setKey(source, [], "sync_on_migrate", 1));
  return { fix: 'Set "sync_on_migrate": 1.', repair };
}

function isInFixtures(app: App, doctype: string, json: JsonObject): boolean {
  const shipped = customFieldsOf(app.bench, doctype).filter(
    ({ origin }) => origin.app === app && origin.kind === "fixture",
  );
  const rows = objectsIn(json.custom_fields);
  return rows.length > 0 && rows.every((row) => shipped.some(({ field }) => field.fieldname === row.fieldname));
}
