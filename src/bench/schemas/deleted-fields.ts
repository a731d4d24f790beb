import { basename, join } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { stringIn } from "../../syntax/json/parse.js";
import { conditionsAt } from "../../syntax/python/conditions.js";
import { argumentOf, dottedName } from "../../syntax/python/outline.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { evaluate, itemsOf, textOf, valueAt, type Lookup, type PyValue } from "../../syntax/python/values.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { patchListOf } from "../apps/patch-list.js";
import type { App, Bench } from "../bench.js";
import { moduleFile } from "../python/names.js";
import { remembered } from "../remember.js";
import type { ShippedRow } from "./rows.js";
import { setupCodeOf } from "./setup-files.js";
import { runsOf } from "./unrolling.js";

const INLINE = "execute:";

/** Whether only a patch makes a Custom Field, and the last patch that names the field deletes it. */
export function isDeletedByPatch({ type, values, origin: { app, kind, path } }: ShippedRow): boolean {
  const [doctype, fieldname] = [stringIn(values.dt), stringIn(values.fieldname)];
  if (type !== "Custom Field" || kind !== "code" || !doctype || !fieldname) return false;
  return isDeleted(app, [path, doctype, fieldname].join("\n"));
}

const isDeleted = remembered("is deleted by a patch", (app, subject): boolean => {
  const [path = "", doctype = "", fieldname = ""] = subject.split("\n");
  const lines = patchLinesOf(app);
  const at = lastLinesOf(app).get(app.moduleNameOf(path)) ?? -1;
  if (at < 0) return false;
  const later = patchCodeOf(app)
    .slice(at + 1)
    .flatMap((source) => source ?? []);
  const last = later.findLastIndex(({ text }) => text.includes(fieldname) && offsetsOfWord(text, fieldname).length > 0);
  const deleter = later[last];
  if (!deleter || !unlessRefused(() => namesDeletedIn(app.bench, deleter))?.includes(`${doctype}-${fieldname}`))
    return false;

  // An install hook, or a patch that comes later still, may run the first one again.
  const patches = new Set(lines.map((line) => moduleFile(app.bench, moduleOf(line))));
  const others = [app.hooksFile, ...setupCodeOf(app)].filter((each) => !patches.has(each));
  return ![...later.slice(last), ...others.map((each) => unlessRefused(() => app.files.glance(each)))].some((source) =>
    source?.text.includes(basename(path, ".py")),
  );
});

/** In the order that they run. */
const patchLinesOf = once((app: App): string[] => {
  const list = unlessRefused(() => app.files.read(join(app.packageDir, "patches.txt")));
  const [early, late]: [string[], string[]] = [[], []];
  let section = early;
  for (const { text, header } of list ? patchListOf(app, list).lines : []) {
    if (header === undefined) section.push(text);
    else section = header === "post_model_sync" ? late : early;
  }
  return [...early, ...late];
});

const patchCodeOf = once((app: App) => patchLinesOf(app).map((line) => unlessRefused(() => codeOf(app, line))));

const lastLinesOf = once((app: App) => new Map(patchLinesOf(app).map((line, index) => [moduleOf(line), index])));

function moduleOf(line: string): string {
  return line.replace(/^finally:/, "").split(/\s/)[0] ?? "";
}

function codeOf(app: App, line: string): Source | undefined {
  if (line.startsWith(INLINE)) return new Source(app.hooksFile, `${line.slice(INLINE.length).trim()}\n`);
  const path = moduleFile(app.bench, moduleOf(line));
  return path === undefined ? undefined : app.files.glance(path);
}

/** As `Customer-region`. One that is deleted only under some other condition than that it is there may stay. */
function namesDeletedIn(bench: Bench, source: Source): string[] {
  return parsePython(source)
    .findAll("call")
    .filter((call) => /(^|\.)delete(_doc(_if_exists)?|_custom_fields)?$/.test(dottedName(call.field("function")) ?? ""))
    .flatMap((call) =>
      runsOf(bench, call, () => []).flatMap((lookup) =>
        conditionsAt(call).every(({ test }) => asksForField(test, lookup)) ? namesDeletedBy(call, lookup) : [],
      ),
    );
}

function asksForField(test: PyNode, lookup: Lookup): boolean {
  if (test.type === "not_operator") return test.children.every((inner) => asksForField(inner, lookup));
  return namesGivenTo(evaluate(test, lookup).node, lookup).length > 0;
}

cite("model/delete_doc.py", "def delete_doc");
function namesDeletedBy(call: PyNode, lookup: Lookup): string[] {
  if (!dottedName(call.field("function"))?.endsWith("delete_custom_fields")) return namesGivenTo(call, lookup);
  const given = argumentOf(call, 0, "custom_fields");
  const table = given && evaluate(given, lookup);
  return (table?.kind === "dict" ? table.entries : []).flatMap(({ key, value }) =>
    itemsOf(key).flatMap((doctype) =>
      itemsOf(value).flatMap((field) => namesOf(doctype, valueAt(field, "fieldname") ?? field)),
    ),
  );
}

/** The Custom Fields that a call such as `delete_doc` or `get_value` is given: by name, by filters, or as looked up. */
function namesGivenTo(call: PyNode, lookup: Lookup, mayFollow = true): string[] {
  if (call.type !== "call") return [];
  const [type, which] = [argumentOf(call, 0, "doctype"), argumentOf(call, 1, "name") ?? argumentOf(call, 1, "filters")];
  if (!type || !which || textOf(evaluate(type, lookup)) !== "Custom Field") return [];
  return itemsOf(evaluate(which, lookup)).flatMap((value) => {
    if (value.kind === "unknown") return mayFollow ? namesGivenTo(value.node, lookup, false) : [];
    return textOf(valueAt(value, "name") ?? value) ?? namesOf(valueAt(value, "dt"), valueAt(value, "fieldname"));
  });
}

function namesOf(...parts: readonly (PyValue | undefined)[]): string[] {
  const texts = parts.flatMap((part) => textOf(part) ?? []);
  return texts.length === parts.length ? [texts.join("-")] : [];
}
