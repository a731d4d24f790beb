import { basename, join, sep } from "node:path";
import { once, onceEach } from "../../files/once.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { TABLE_FIELDTYPES } from "../../framework/fieldtypes.js";
import { scrub } from "../../framework/layout.js";
import { isObject, jsonValue, objectsIn, stringIn } from "../../syntax/json/parse.js";
import type { App, Bench, Module } from "../bench.js";
import { groupBy } from "../group.js";
import { rememberedOfBench } from "../remember.js";
import { didYouMean, looseKey } from "../spelling.js";
import { DocType, isSet, orderedFields, type Field, type Schema } from "./doctype.js";

/** A folder under a module's `doctype/`. It may hold no schema. */
interface DocTypeFolder {
  readonly module: Module;
  readonly name: string;
  readonly schemaFile: string;
}

/** What the questions that are put to every DocType need of each. */
interface Summary {
  readonly name: string;
  readonly autoname: unknown;
  readonly isChild: boolean;
  readonly tables: readonly Field[];
}

const schemaAt = digestOf((source): Schema => {
  const { name, json } = namedJson(source);
  return { name, json, fields: orderedFields(json) };
});

// A bench's schemas take some tens of megabytes when they are kept whole.
const summaryAt = digestOf((source): Summary => {
  const { name, json } = namedJson(source);
  const tables = objectsIn(json.fields).filter(({ fieldtype }) => TABLE_FIELDTYPES.includes(stringIn(fieldtype) ?? ""));
  return {
    name,
    autoname: json.autoname,
    isChild: isSet(json.istable),
    tables: tables.length > 0 ? orderedFields({ ...json, fields: tables }) : [],
  };
}, "schema's summary");

function namedJson(source: Source): Pick<Schema, "name" | "json"> {
  const json = jsonValue(source);
  const name = isObject(json) ? stringIn(json.name) : undefined;
  if (!isObject(json) || !name)
    throw source.refusal(0, 'It is not a DocType\'s schema, which is one JSON object with a "name".');
  return { name, json };
}

cite("model/sync.py", "def get_doc_files");
export function foldersOf(app: App): DocTypeFolder[] {
  return app.modules.flatMap((module) => namesIn(module).map((name) => folderOf(module, name)));
}

function namesIn({ app, dir }: Module): readonly string[] {
  return app.files.list(join(dir, "doctype")).folders;
}

/** Each is made only once, so that a DocType is one object. */
const folderOf = onceEach((module: Module, name: string): DocTypeFolder => ({
  module,
  name,
  schemaFile: [module.dir, "doctype", name, `${name}.json`].join(sep),
}));

/** The DocType in a folder; undefined if it has no schema. Refuses a schema that cannot be read. */
export const doctypeIn = once(({ module, schemaFile }: DocTypeFolder): DocType | undefined => {
  const schema = schemaAt(module.app.files, schemaFile);
  return schema && new DocType(module, schemaFile, schema);
});

/** The folders of an app that should hold this schema: none for any other file. */
export function foldersWithSchema(app: App, path: string): readonly DocTypeFolder[] {
  return foldersWith(app.bench, path).filter(({ module }) => module.app === app);
}

function foldersWith(bench: Bench, path: string): DocTypeFolder[] {
  return foldersNamedExactly(bench, basename(path, ".json")).filter(({ schemaFile }) => schemaFile === path);
}

export const doctypesOf = once((app: App): readonly DocType[] => readable(foldersOf(app)));

/** Every DocType whose schema can be read, in app order. A name that two apps define is there twice. */
export const allDocTypes = once((bench: Bench): readonly DocType[] => bench.apps.flatMap(doctypesOf));

/** The same DocTypes in brief, which is much quicker. */
export const allSummaries = once((bench: Bench): readonly (Summary & { readonly folder: DocTypeFolder })[] =>
  bench.apps.flatMap(foldersOf).flatMap((folder) => {
    const summary = unlessRefused(() => summaryAt(bench.files, folder.schemaFile));
    return summary ? [{ ...summary, folder }] : [];
  }),
);

export const allDocTypeNames = once((bench: Bench): readonly string[] => allSummaries(bench).map(({ name }) => name));

/** Every definition of a name that is spelt exactly so. Migrate keeps the last. */
export const definitionsOf = onceEach((bench: Bench, name: string): readonly DocType[] => {
  const isIt = (doctype: DocType): boolean => doctype.name === name;
  const usual = readable(foldersNamed(bench, name)).filter(isIt);
  if (usual.length > 0 || name === "*") return usual;
  const others = namedLike(bench, looseKey(name)).flatMap(({ schemaFile }) => foldersWith(bench, schemaFile));
  return readable(others).filter(isIt);
});

/** The DocType that a name in the user's files refers to: spelling counts. */
export function findDocType(bench: Bench, name: string): DocType | undefined {
  const definitions = definitionsOf(bench, name);
  return definitions.findLast(({ app }) => app === bench.home) ?? definitions.at(-1);
}

/** The DocType that a caller means, however they spell it. Refuses if its schema cannot be read. */
export function matchDocType(bench: Bench, given: string): DocType | undefined {
  const outcomes = foldersNamed(bench, given).map((folder) => outcomeOf(() => doctypeIn(folder)));
  const near = outcomes.findLast((each) => each instanceof DocType) ?? outcomes.find((each) => each instanceof Refusal);
  if (near instanceof Refusal) throw near;
  const name =
    near && looseKey(near.name) === looseKey(given) ? near.name : namedLike(bench, looseKey(given)).at(-1)?.name;
  return name === undefined ? undefined : findDocType(bench, name);
}

/** Like `matchDocType`, and refuses an unknown name with the nearest ones. */
export function requireDocType(bench: Bench, given: string): DocType {
  const doctype = matchDocType(bench, given);
  if (!doctype) throw unknownDocType(bench, given);
  return doctype;
}

export function unknownDocType(bench: Bench, given: string): Refusal {
  const apps = bench.someApps();
  const unlisted = apps.map((app) => whyUnlisted(app, given)).find(Boolean);
  if (unlisted) return unlisted;
  const near = didYouMean(given, allDocTypeNames(bench));
  const absent = bench.isComplete
    ? ""
    : ` It may belong to an app that is not here (missing: ${bench.missingApps.join(", ")}).`;
  return new Refusal(`There is no DocType "${given}" in ${apps.map(({ name }) => name).join(", ")}.${near}${absent}`);
}

/** The refusal for a DocType that lies in the app, but in a module that modules.txt does not give. */
export function whyUnlisted(app: App, given: string): Refusal | undefined {
  const slug = scrub(given.trim());
  const holds = (module: string): boolean =>
    app.files.isFile(join(app.packageDir, module, "doctype", slug, `${slug}.json`));
  const module = app.files.list(app.packageDir).folders.find(holds);
  if (!module || app.modules.some(({ dir }) => basename(dir) === module)) return undefined;
  const unreadable = outcomeOf(() => app.files.read(app.modulesFile));
  const reason = `It does not list the module in ${module}/, so Frappe never loads "${given}". Add that module's name.`;
  return unreadable instanceof Refusal ? unreadable : new Refusal(reason, { path: app.modulesFile });
}

/** The DocTypes whose code Frappe looks for in `dir`. */
export function doctypesAt(bench: Bench, dir: string): DocType[] {
  return readable(foldersNamed(bench, basename(dir))).filter((doctype) => doctype.dir === dir);
}

/** The DocType whose folder has a name such as `sales_order`. Unlike `findDocType`, it is quick where there is none. */
export function doctypeInFolder(bench: Bench, name: string): DocType | undefined {
  return readable(foldersNamed(bench, name).slice(-1))[0];
}

function readable(folders: readonly DocTypeFolder[]): DocType[] {
  return folders.flatMap((folder) => unlessRefused(() => doctypeIn(folder)) ?? []);
}

function foldersNamed(bench: Bench, name: string): readonly DocTypeFolder[] {
  return foldersNamedExactly(bench, scrub(name.trim()));
}

function foldersNamedExactly(bench: Bench, slug: string): readonly DocTypeFolder[] {
  return modulesWith(bench, slug).flatMap(
    (dir) =>
      modulesByDir(bench)
        .get(dir)
        ?.map((each) => folderOf(each, slug)) ?? [],
  );
}

/** Whoever asks for one DocType does not depend on which others there are. */
const modulesWith = rememberedOfBench("modules with a folder", (bench, slug): string[] => [
  ...new Set(
    foldersByName(bench)
      .get(slug)
      ?.map(({ dir }) => dir),
  ),
]);

const foldersByName = once((bench: Bench) => {
  const modules = bench.apps.flatMap((app) => app.modules);
  const all = modules.flatMap((module) => namesIn(module).map((name) => ({ name, dir: module.dir })));
  return groupBy(all, ({ name }) => name);
});

const modulesByDir = once((bench: Bench) =>
  groupBy(
    bench.apps.flatMap((app) => app.modules),
    ({ dir }) => dir,
  ),
);

const namedLike = rememberedOfBench("DocTypes of a like name", (bench, key) =>
  (byName(bench).get(key) ?? []).map(({ name, folder }) => ({ name, schemaFile: folder.schemaFile })),
);

const byName = once((bench: Bench) => groupBy(allSummaries(bench), ({ name }) => looseKey(name)));
