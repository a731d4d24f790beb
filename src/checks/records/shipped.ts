import { basename, join } from "node:path";
import type { App, Bench, Module } from "../../bench/bench.js";
import { fixtureFilesOf } from "../../bench/schemas/customisations.js";
import { once, onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { scrub } from "../../framework/layout.js";
import { folderFor, STANDARD_RECORDS } from "../../framework/record-files.js";
import { jsonValue, objectsIn, stringIn } from "../../syntax/json/parse.js";

// The records that a bench's apps put on a site.

interface Summary {
  readonly type: string | undefined;
  readonly name: string;
  readonly reportType: string | undefined;
}

const summariesIn = digestOf(
  (source): Summary[] =>
    objectsIn([jsonValue(source)].flat()).map((record) => ({
      type: stringIn(record.doctype),
      name: stringIn(record.name) ?? "",
      reportType: stringIn(record.report_type),
    })),
  "records' names",
);

/** The standard records and fixtures of a kind. */
export const shippedRecords = onceEach((bench: Bench, type: string): readonly Summary[] =>
  bench.apps
    .flatMap((app) => [...app.modules.flatMap((module) => filesIn(module, type)), ...fixtureFilesOf(app)])
    .flatMap((path) => unlessRefused(() => summariesIn(bench.files, path)) ?? [])
    .filter((record) => record.type === type),
);

function filesIn({ app, dir }: Module, type: string): string[] {
  if (!STANDARD_RECORDS.includes(type)) return [];
  const folder = join(dir, folderFor(type, basename(dir)));
  return app.files.list(folder).folders.map((name) => join(folder, name, `${name}.json`));
}

/** Whether the app has the words for making a record by code: its name in quotes, in a file that speaks of its kind. */
export function mayBeMadeByCode(app: App, type: string, name: string): boolean {
  const kind = new RegExp(type.replaceAll(" ", "[ _]"), "i");
  return setupTextsOf(app).some(
    (text) => (text.includes(`"${name}"`) || text.includes(`'${name}'`)) && kind.test(text),
  );
}

const setupTextsOf = once((app: App): string[] =>
  app
    .filesOutside("doctype", "report", "public", "config", "tests")
    .filter((path) => path.endsWith(".py") && path !== app.hooksFile)
    .flatMap((path) => unlessRefused(() => app.files.read(path))?.text ?? []),
);

/** The module that Frappe finds for a name, whatever its case. */
export function moduleNamed(bench: Bench, name: string): Module | undefined {
  return bench.apps.flatMap(({ modules }) => modules).findLast((module) => scrub(module.name) === scrub(name));
}
