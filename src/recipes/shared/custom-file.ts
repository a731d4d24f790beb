import { dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { customFileOf } from "../../bench/schemas/custom-files.js";
import { customFilesOf, rowsInJson } from "../../bench/schemas/customisations.js";
import { looseKey } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { setKey } from "../../syntax/json/edit.js";
import { jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { printJson, SORTED_STYLE } from "../../syntax/json/print.js";
import { warnOfByteOrderMark } from "./byte-order-mark.js";

/** Edits the app's `custom/` file for a DocType, which is made if there is none. */
export function editCustomFile(change: Change, app: App, doctype: string, transform: (source: Source) => Source): void {
  const path = customFileFor(app, doctype);
  const empty = { custom_fields: [], custom_perms: [], doctype, property_setters: [], sync_on_migrate: 1 };
  change.create(path, (source) => source.withText(printJson(empty, SORTED_STYLE)));
  editSyncedFile(change, app, path, transform);
}

cite("modules/utils.py", 'data.get("sync_on_migrate")');
/** Edits a `custom/` file, and leaves it in a form that migrate applies. */
export function editSyncedFile(change: Change, app: App, path: string, transform: (source: Source) => Source): void {
  change.requires("migrate").edit(path, (source) => {
    const edited = transform(source);
    warnOfByteOrderMark(change, app, source);
    const json = jsonObject(edited);
    const missing = ["custom_fields", "property_setters"].filter((key) => !(key in json));
    const complete = missing.reduce((each, key) => setKey(each, [], key, []), edited);
    if (json.sync_on_migrate) return complete;
    const permissions = objectsIn(json.custom_perms).length > 0 ? ", and its custom_perms replace the site's" : "";
    change.warn(
      `${app.bench.at({ path })} had no sync_on_migrate, so migrate skipped it. Now every migrate applies all of it${permissions}.`,
    );
    return setKey(complete, [], "sync_on_migrate", 1);
  });
}

function customFileFor(app: App, doctype: string): string {
  const existing = customFileOf(app, doctype);
  if (existing) return existing;
  const folder = customFolderOf(app);
  const usual = join(folder, `${scrub(doctype)}.json`);
  if (app.files.isFile(usual)) {
    const source = app.files.open(usual);
    throw source.refusal(0, `Its "doctype" is ${JSON.stringify(jsonObject(source).doctype)}, not "${doctype}".`);
  }
  // A file of the usual name makes Frappe skip this DocType's rows in the other files of its folder.
  const holdsRows = (path: string): boolean =>
    unlessRefused(() => rowsInJson(app.files, path))?.some(
      ({ values }) => (values.dt ?? values.doc_type) === doctype,
    ) === true;
  const isShared = customFilesOf(app).some((path) => dirname(path) === folder && holdsRows(path));
  return isShared ? join(folder, `${scrub(doctype)}_custom.json`) : usual;
}

function customFolderOf(app: App): string {
  const [sibling] = customFilesOf(app);
  if (sibling) return dirname(sibling);
  const module = app.modules.find(({ name }) => looseKey(name) === looseKey(app.name)) ?? app.modules[0];
  if (module) return join(module.dir, "custom");
  // If the file cannot be read, that is the better reason to give.
  app.files.read(app.modulesFile);
  throw new Refusal("It names no module, and Frappe reads customisations only from a module. Add one.", {
    path: app.modulesFile,
  });
}
