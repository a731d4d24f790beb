import { join } from "node:path";
import type { App } from "../../bench/bench.js";
import { customFilesOf } from "../../bench/schemas/customisations.js";
import { conflictOffset } from "../../files/change.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { jsonValue } from "../../syntax/json/parse.js";
import { assertValidPython } from "../../syntax/python/validate.js";

/** The fault in a JSON file of the app that customises the DocType and does not parse. What it holds is not seen. */
export function brokenCustomisation(app: App, doctype: string): Refusal | undefined {
  const folder = join(app.packageDir, "fixtures");
  const fixtures = app.files.list(folder).files.filter((name) => name.endsWith(".json"));
  const isAboutIt = ({ text }: Source): boolean =>
    ["dt", "doc_type"].some((key) => text.includes(`"${key}": "${doctype}"`));
  return [...customFilesOf(app), ...fixtures.map((name) => join(folder, name))]
    .flatMap((path) => unlessRefused(() => app.files.read(path)) ?? [])
    .filter(isAboutIt)
    .flatMap((source) => faultIn(source, jsonValue, doctype) ?? [])[0];
}

/** The same for hooks.py, which leads to the fields that are made in code. */
export function brokenHooks(app: App, doctype: string): Refusal | undefined {
  const hooks = unlessRefused(() => app.files.read(app.hooksFile));
  return hooks && faultIn(hooks, assertValidPython, doctype);
}

function faultIn(source: Source, parse: (source: Source) => unknown, doctype: string): Refusal | undefined {
  const outcome = outcomeOf(() => parse(source));
  if (!(outcome instanceof Refusal)) return undefined;
  const effect = `Until this file parses, what it gives ${doctype} cannot be seen.`;
  const conflict = conflictOffset(source.text);
  return conflict === undefined
    ? new Refusal(`${outcome.message} ${effect}`, outcome.place ?? source)
    : source.refusal(conflict, `It has merge conflict markers. ${effect}`);
}
