import { basename, dirname, extname, join } from "node:path";
import { isVendored } from "../bench/apps/foreign-code.js";
import type { App } from "../bench/bench.js";
import { intendedLoadsOf, isHookedScript, loadsOf } from "../bench/scripts/loads.js";
import { slashed } from "../files/paths.js";
import { unlessRefused } from "../files/refusal.js";
import { cite } from "../framework/evidence.js";
import { jsonObject, stringIn } from "../syntax/json/parse.js";
import { isCheckable, SYNCED_JSON } from "./checkable.js";
import { isMentioned } from "./marks.js";

/** Whether Frappe itself reads the file as it stands. Only then is it a fault that the file does not parse. */
export function isLoadedByFrappe(app: App, path: string): boolean {
  const route = slashed(app.packageDir, path);
  if (!isCheckable(route) || route.startsWith("../")) return false;
  const isInModule = app.modules.some(({ dir }) => route.startsWith(`${basename(dir)}/`));
  switch (extname(path)) {
    case ".py":
      return isImportable(route, isInModule) && !isJinjaTemplate(app, path, route);
    case ".js":
      return isHookedScript(app, path) || (isInModule && isOwnScript(app, path, route));
    case ".json":
      return SYNCED_JSON.test(route) && (route.startsWith("fixtures/") || (isInModule && SYNCED_FOLDERS.test(route)));
    default:
      return route === "modules.txt" || route === "patches.txt";
  }
}

/** A Python file whose name no import can spell, such as `order (copy).py`. */
export function isSpareCopy(path: string): boolean {
  return /[ .(].*\.py$/.test(basename(path));
}

/** A script in a DocType's folder that has no schema. Unless a hook names it, only an include can bring it in. */
export function isLeftBehind(app: App, path: string): boolean {
  const name = /^[^/]+\/doctype\/([^/]+)\/[^/]+\.js$/.exec(slashed(app.packageDir, path))?.[1];
  if (name === undefined || isHookedScript(app, path)) return false;
  return !app.files.list(dirname(path)).files.includes(`${name}.json`);
}

function isImportable(route: string, isInModule: boolean): boolean {
  const isForeign = route.startsWith("public/") || isVendored(route);
  const isOwn = isInModule && /^[^/]+\/((doctype|page|report)\/[^/]+\/)?[^/]+$/.test(route);
  return /^[\p{L}\d_/]+\.py$/u.test(route) && (isOwn || !isForeign);
}

function isJinjaTemplate(app: App, path: string, route: string): boolean {
  if (!/template|boilerplate/.test(route) || route.includes("/doctype/")) return false;
  return /\{\{.*\}\}|\{%.*%\}/.test(unlessRefused(() => app.files.read(path))?.text ?? "");
}

cite("core/doctype/page/page.py", "def load_assets");
cite("desk/query_report.py", "def get_script");
/** A Web Form's script is left out, as Frappe renders it with Jinja first. */
function isOwnScript(app: App, path: string, route: string): boolean {
  return /^[^/]+\/(page|report)\/([^/]+)\/\2\.js$/.test(route) || loadsOf(app, path).length > 0;
}

cite("model/sync.py", "IMPORTABLE_DOCTYPES");
const SYNCED_FOLDERS =
  /^[^/]+\/(custom|doctype|page|report|print_format|web_form|web_template|notification|workspace|dashboard_chart|number_card)\//;

/** A script in a DocType's folder, such as `order_old.js`, that Frappe does not load and nothing in the app names. */
export function isSpareScript(app: App, path: string): boolean {
  const stem = /^[^/]+\/doctype\/[^/]+\/([^/]+)\.js$/.exec(slashed(app.packageDir, path))?.[1];
  return (
    stem !== undefined && intendedLoadsOf(app, path).length === 0 && !isLeftBehind(app, path) && !isMentioned(app, stem)
  );
}

cite("modules/import_file.py", "is_db_timestamp_latest");
/** A standard record of which another of the app's modules has a newer copy, which is the one that a site ends up with. */
export function isSuperseded(app: App, path: string): boolean {
  const route = /^[^/]+\/((?!doctype\/)[^/]+\/([^/]+)\/\2\.json)$/.exec(slashed(app.packageDir, path))?.[1];
  const copies = route === undefined ? [] : app.modules.map(({ dir }) => join(dir, route));
  const modified = (copy: string): string =>
    stringIn(unlessRefused(() => jsonObject(app.files.open(copy)))?.modified) ?? "";
  return copies.some((copy) => copy !== path && app.files.isFile(copy) && modified(copy) > modified(path));
}
