import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { setKey } from "../../syntax/json/edit.js";
import {
  isObject,
  jsonValue,
  objectsIn,
  offsetOf,
  stringIn,
  type JsonObject,
  type JsonPath,
} from "../../syntax/json/parse.js";
import { editing } from "../fix/edits.js";
import type { Problem, Repair, Rule } from "../rule.js";
import type { SchemaFile } from "./subjects.js";

cite("modules/utils.py", 'data["property_setters"]');
const FILE_KEYS = { doctype: '"<its DocType>"', custom_fields: "[]", property_setters: "[]" };

/** By list: the key by which migrate picks a row, and those that it then needs. */
const ROW_KEYS = {
  custom_fields: ["dt", "fieldname"],
  property_setters: ["doc_type", "doctype_or_field", "property"],
  custom_perms: ["parent"],
};

export const customFileIncomplete: Rule<SchemaFile> = {
  id: "custom-file-incomplete",
  level: "error",
  description:
    "A custom/ file lacks doctype, custom_fields or property_setters, so migrate fails; or one of its rows lacks a key without which it is not applied.",
  example: {
    file: "courier/custom/depot_item.json",
    wrong: {
      doctype: "Depot Item",
      custom_fields: [{ dt: "Depot Item", fieldname: "custom_is_fragile", fieldtype: "Check" }],
      sync_on_migrate: 1,
    },
    right: {
      doctype: "Depot Item",
      custom_fields: [{ dt: "Depot Item", fieldname: "custom_is_fragile", fieldtype: "Check" }],
      property_setters: [],
      sync_on_migrate: 1,
    },
  },
  *check({ source, kind }) {
    if (kind !== "custom") return;
    const json = jsonValue(source);
    const at = (path: JsonPath, message: string, fix: string): Problem => ({
      offset: offsetOf(source, path),
      message,
      fix,
    });
    if (!isObject(json)) {
      yield at([], "It is not one object, so migrate fails on it.", "Move a list of records to fixtures/.");
      return;
    }
    const failing = json.sync_on_migrate ? "migrate" : "installing the app";
    if (!Array.isArray(json.custom_fields) && ("fieldname" in json || isObject(json.custom_fields))) {
      const shape =
        '{"doctype": "<its DocType>", "custom_fields": [<each field, with its "dt">], "property_setters": []}';
      yield at([], `It has no list of custom_fields, so ${failing} fails on it.`, `Give it the form ${shape}.`);
      return;
    }
    for (const [key, empty] of Object.entries(FILE_KEYS).filter(([key]) => !(key in json)))
      yield {
        ...at([], `It has no "${key}", so ${failing} fails with a KeyError.`, `Add "${key}": ${empty}.`),
        subject: key,
        repair: completing(source, json),
      };
    for (const [list, keys] of Object.entries(ROW_KEYS)) {
      for (const [index, row] of objectsIn(json[list]).entries()) {
        const missing = keys.filter((key) => !row[key]).join(", ");
        if (missing) yield at([list, index], `This row has no ${missing}, so it is never applied.`, `Add ${missing}.`);
      }
    }
  },
};

/** Adds all the missing keys, where the file has rows and they are of one DocType. */
function completing(source: Source, json: JsonObject): Repair | undefined {
  const rows = [...objectsIn(json.custom_fields), ...objectsIn(json.property_setters)];
  const [doctype, ...others] = new Set(rows.map((row) => stringIn(row.dt ?? row.doc_type)));
  if (!doctype || (json.doctype ?? doctype) !== doctype || (others.length > 0 && !json.doctype)) return undefined;
  // A file that lacks its DocType was written by hand, and not exported with the flag left off.
  const flag = json.doctype || json.custom_perms ? {} : { sync_on_migrate: 1 };
  const missing = Object.entries({ doctype, custom_fields: [], property_setters: [], ...flag }).filter(
    ([key]) => !(key in json),
  );
  return editing(source, () => missing.reduce((now, [key, value]) => setKey(now, [], key, value), source));
}
