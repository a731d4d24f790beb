import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import { customFilesOf, rowsInJson } from "../../bench/schemas/customisations.js";
import { isTable, toField, type Field } from "../../bench/schemas/doctype.js";
import { doctypesOf, foldersOf } from "../../bench/schemas/doctypes.js";
import { unlessRefused, type Place } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { APP_HOOKS } from "../../framework/app-hooks.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { objectsIn, offsetOf, stringIn, type JsonPath } from "../../syntax/json/parse.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { itemsOf, textOf } from "../../syntax/python/values.js";
import { isConditional, leavesOf, type HooksFile } from "./hooks-file.js";
import { customisedOnInstall } from "./install-steps.js";

/** One thing that fails on a site which lacks another app. */
interface Need {
  readonly provider: App;
  /** What happens then, as a clause. */
  readonly reason: string;
  readonly place: () => Place;
}

/** The app among the others that a DocType comes from. Undefined where any further app has it too. */
type ProviderOf = (doctype: string) => App | undefined;

/**
 * What an app needs of the others, the gravest first. Frappe passes over hooks, fixtures and `custom/` files
 * for a DocType that the site lacks, so those need nothing.
 */
export function* needsOf(file: HooksFile, others: readonly App[]): Iterable<Need> {
  const { app } = file;
  const rest = app.bench.apps.filter((each) => !others.includes(each));
  const atHand = new Set(rest.flatMap(foldersOf).map(({ name }) => name));
  const providers = new Map(others.flatMap((other) => foldersOf(other).map(({ name }) => [name, other] as const)));
  const providerOf: ProviderOf = (doctype) => (atHand.has(scrub(doctype)) ? undefined : providers.get(scrub(doctype)));

  for (const { doctype, node } of customisedOnInstall(file)) {
    const provider = providerOf(doctype);
    if (provider) yield { provider, reason: `installing fails at a Custom Field of ${doctype}`, place: () => node };
  }
  for (const doctype of doctypesOf(app).filter(({ isCustom }) => !isCustom))
    yield* importsIn(app, doctype.file("controller"), others);
  yield* hookedCode(file, others, providerOf);
  const isOnBench = (doctype: string): boolean => atHand.has(scrub(doctype)) || providers.has(scrub(doctype));
  // A Link that leads nowhere tells of an absent app, which may have a Customer or an Employee of its own.
  const targets = doctypesOf(app).flatMap(({ fields }) => fields.flatMap((field) => targetOf(field) ?? []));
  if (targets.every(isOnBench)) yield* links(app, providerOf);
}

function* hookedCode({ app, hooks }: HooksFile, others: readonly App[], providerOf: ProviderOf): Iterable<Need> {
  for (const [hook, held] of hooks) {
    const known = APP_HOOKS.get(hook);
    // An override of another app's method is loaded only when that method is called.
    if (!known?.names || /^override_whitelisted_methods$|_tests$/.test(hook)) continue;
    for (const { keys, value } of leavesOf(held)) {
      const doctypes = known.byDocType ? keys.slice(0, 1).flatMap(itemsOf) : [];
      const isForOthers = doctypes.length > 0 && doctypes.every((key) => providerOf(textOf(key) ?? ""));
      if (value.kind !== "string" || isForOthers || isConditional(value.node)) continue;
      const provider = others.find(({ name }) => value.value.startsWith(`${name}.`));
      if (provider) yield { provider, reason: `its function in ${hook} cannot be loaded`, place: () => value.node };
      const path = moduleFile(app.bench, importOfPath(value.value).module);
      if (path && app.holds(path)) yield* importsIn(app, path, others);
    }
  }
}

/** A glance at the text, which spares parsing the many modules that import none of the others. */
const packagesNamedIn = digestOf(
  ({ text }) => [...new Set(text.match(/(?<=^(?:from|import) )\w+/gm))].join(" "),
  "packages named",
);

/** Only imports at the top level: one in a function, or under `try` or `if`, may never be needed. */
function* importsIn(app: App, path: string, others: readonly App[]): Iterable<Need> {
  const named = unlessRefused(() => packagesNamedIn(app.files, path))?.split(" ") ?? [];
  for (const provider of others.filter(({ name }) => named.includes(name))) {
    const found = unlessRefused(() => outlineOf(app.files.open(path)))?.find(
      (each) =>
        each.kind === "import" && each.module.split(".")[0] === provider.name && each.node.parent?.type === "module",
    );
    if (found) yield { provider, reason: "a module that Frappe loads fails at its import", place: () => found.node };
  }
}

function targetOf(field: Field): string | undefined {
  return field.fieldtype === "Link" || isTable(field) ? field.options : undefined;
}

cite("modules/utils.py", "validate_fields_for_doctype(doctype)");
function* links(app: App, providerOf: ProviderOf): Iterable<Need> {
  function* needOf(field: Field, path: string, jsonPath: JsonPath): Iterable<Need> {
    const { fieldname, options = "" } = field;
    const provider = providerOf(targetOf(field) ?? "");
    const place = (): Place => app.files.open(path).placeAt(offsetOf(app.files.open(path), jsonPath));
    if (provider) yield { provider, reason: `there is no ${options} for the field ${fieldname} to point to`, place };
  }
  for (const doctype of doctypesOf(app)) {
    for (const [index, row] of objectsIn(doctype.json.fields).entries())
      yield* needOf(toField(row), doctype.schemaFile, ["fields", index, "options"]);
  }
  for (const path of customFilesOf(app)) {
    for (const { type, values, jsonPath } of unlessRefused(() => rowsInJson(app.files, path)) ?? []) {
      if (type === "Custom Field" && !providerOf(stringIn(values.dt) ?? ""))
        yield* needOf(toField(values), path, [...jsonPath, "options"]);
    }
  }
}
