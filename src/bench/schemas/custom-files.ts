import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { jsonObject, objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import type { App, Bench } from "../bench.js";
import { customFilesOf } from "./customisations.js";

interface CustomPermissions {
  readonly app: App;
  readonly path: string;
  readonly rows: readonly JsonObject[];
}

const summaryOf = digestOf((source) => {
  const json = jsonObject(source);
  return { doctype: json.doctype, permissions: objectsIn(json.custom_perms) };
});

/** The file in which an app customises a DocType. It is known by its `doctype` key, whatever its name. */
export function customFileOf(app: App, doctype: string): string | undefined {
  return customFilesOf(app).findLast((path) => unlessRefused(() => summaryOf(app.files, path))?.doctype === doctype);
}

/** Each app's `custom_perms` for a DocType, in app order. The last replaces all other permissions. */
export function customPermissionsOf(bench: Bench, doctype: string): CustomPermissions[] {
  return bench.apps.flatMap((app) => {
    const path = customFileOf(app, doctype);
    const rows = path === undefined ? [] : (summaryOf(app.files, path)?.permissions ?? []);
    return path !== undefined && rows.length > 0 ? [{ app, path, rows }] : [];
  });
}
