import type { App, Bench, Module } from "../../bench/bench.js";
import { shippedOn } from "../../bench/schemas/shipped-records.js";
import { once, onceEach } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { scrub } from "../../framework/layout.js";

// The records that a bench's apps put on a site.

/** The standard records and fixtures of a kind. */
export const shippedRecords = onceEach((bench: Bench, type: string) => shippedOn(bench.files, bench, type));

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
