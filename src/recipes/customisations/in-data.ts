import { dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import type { Origin } from "../../bench/schemas/rows.js";
import { isInListedFolder, runsOn } from "../../bench/schemas/setup-runs.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { scrub } from "../../framework/layout.js";
import { insertItem, removeKey, setKey } from "../../syntax/json/edit.js";
import { isObject, jsonValue, objectsIn, type JsonObject, type JsonPath } from "../../syntax/json/parse.js";
import { modelsFor } from "./habit.js";
import { definitionOf, setterLike, type NewRow, type Shipped } from "./rows.js";
import { addPatchStep, creationOf } from "./site-patch.js";
import { addIfAlone } from "./trial.js";

const MOST_TRIALS = 4;

/** Keys about the record, which are the same in all of a file's rows. */
const COPIED = ["doctype", "module", "is_system_generated", "docstatus"];

/** Adds a row to a JSON file that the app's own code loads. False where no such file takes it. */
export function addToData(change: Change, app: App, row: NewRow): boolean {
  const models = modelsFor(app, "data", row);
  const firstOfFile = models.filter(
    ({ origin }, index) => models.findIndex((each) => each.origin.path === origin.path) === index,
  );
  return firstOfFile.slice(0, MOST_TRIALS).some((model) => {
    const edited = unlessRefused(() => withRow(model, row));
    if (!edited || !addIfAlone(change, app, row, edited)) return false;
    if (!runsOn("migrate", model.origin)) addPatchStep(change, app, row.doctype, creationOf(row));
    return true;
  });
}

function withRow({ origin, doctype }: Shipped, row: NewRow): Source | undefined {
  if (origin.kind === "code") return undefined;
  const source = origin.app.files.open(origin.path);
  const path = origin.jsonPath.slice(0, -1);
  const siblings = objectsIn(valueAt(source, path));
  if (siblings.length === 0) return undefined;
  const values = rowLike(siblings, row);
  if (doctype === row.doctype || path.at(-1) !== doctype) return insertItem(source, path, values);

  const table = path.slice(0, -1);
  const held = valueAt(source, table);
  if (!isObject(held) || row.doctype in held) return undefined;
  const edited = setKey(source, table, row.doctype, [values]);
  const own = Object.keys(held).length === 1 ? fileFor(origin, row.doctype) : undefined;
  return own ? new Source(own, removeKey(edited, table, doctype).text) : edited;
}

/** For an app that has a file for each DocType. */
function fileFor(origin: Origin, doctype: string): string | undefined {
  const path = join(dirname(origin.path), `${scrub(doctype)}.json`);
  return isInListedFolder(origin) && !origin.app.files.isFile(path) ? path : undefined;
}

/** The loader may read any key that all rows have. */
function rowLike(siblings: readonly JsonObject[], row: NewRow): JsonObject {
  const last = siblings.at(-1) ?? {};
  const common = Object.keys(last).filter((key) => siblings.every((each) => key in each));
  const keys = [...new Set(siblings.flatMap((each) => Object.keys(each)))];
  const own =
    row.type === "Custom Field"
      ? { ...(keys.includes("dt") && { dt: row.doctype }), ...definitionOf(row) }
      : setterLike(keys, row);
  const blank = (key: string): unknown => {
    if (key === "name") return row.name;
    if (key === "doctype" && last.doctype !== row.type) return row.doctype;
    return COPIED.includes(key) ? last[key] : typeof last[key] === "number" ? 0 : null;
  };
  // A few rows share keys by chance. Only an export has them all.
  const filled = common.filter((key) => common.includes("name") || COPIED.includes(key));
  const dated = /^(creation|modified|modified_by|owner|_.*)$/;
  return { ...Object.fromEntries(filled.filter((key) => !dated.test(key)).map((key) => [key, blank(key)])), ...own };
}

function valueAt(source: Source, path: JsonPath): unknown {
  return path.reduce<unknown>(
    (value, step) => (Array.isArray(value) ? value[Number(step)] : isObject(value) ? value[step] : undefined),
    jsonValue(source),
  );
}
