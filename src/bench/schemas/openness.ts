import { basename } from "node:path";
import { once } from "../../files/once.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { stringIn } from "../../syntax/json/parse.js";
import { siteSettingsOf } from "../apps/site-settings.js";
import type { App, Bench } from "../bench.js";
import { customFieldsOf, customFilesOf, fixtureFilesOf, propertySettersOf, rowsInJson } from "./customisations.js";
import { isLoaded, rowsInData } from "./data-files.js";
import type { DocType } from "./doctype.js";
import { findField } from "./effective.js";
import { possibleRecords, untracedFieldnames } from "./possible-records.js";
import { dataFilesOf } from "./setup-files.js";

// What a site may have beyond the schema that can be read. These look through whole apps: ask them last.

/** Whether some app gives a DocType fields that cannot be read, so that no name is certainly absent from it. */
export const isOpen = once(
  ({ bench, name }: DocType): boolean =>
    possibleRecords(bench, "Custom Field", name).some(({ fieldname }) => fieldname === undefined) ||
    brokenFiles(bench).some((file) => isAbout(file, name)),
);

/**
 * Whether an app defines a field of this name that may be the DocType's: in code whose DocType cannot be told, in a
 * data file that no code is seen to load, or by a shipped record that makes fields.
 */
export function mayBeMadeInCode({ bench, name }: DocType, fieldname: string): boolean {
  const records = [name, undefined].flatMap((doctype) => possibleRecords(bench, "Custom Field", doctype));
  return records.some((each) => each.fieldname === fieldname) || untracedFieldnames(bench).has(fieldname);
}

/** Whether a site may have a field that the schema lacks, by all that the bench's apps show or declare. */
export function mayHaveUnseenField(doctype: DocType, fieldname: string): boolean {
  const isDeclared = doctype.bench.apps.some((app) => isSiteField(app, doctype.name, fieldname));
  return isDeclared || isOpen(doctype) || mayBeMadeInCode(doctype, fieldname);
}

/** Whether a site may have a DocType that no module defines, by all that the bench's apps show or declare. */
export function mayHaveUnseenDocType(bench: Bench, name: string): boolean {
  return bench.apps.some((app) => isSiteDocType(app, name)) || isShippedDocType(bench, name);
}

/** Whether a `field_order` or an `insert_after` lists the name, which shows that the author's site had such a field. */
export function isNamedByCustomisation(doctype: DocType, fieldname: string): boolean {
  return namesInLayout(doctype).has(fieldname);
}

const namesInLayout = once(({ bench, name }: DocType): ReadonlySet<unknown> => {
  const setters = propertySettersOf(bench, name).filter(({ property }) =>
    /^(field_order|insert_after)$/.test(property),
  );
  return new Set([
    ...customFieldsOf(bench, name).map(({ field }) => field.insert_after),
    ...setters.flatMap(({ value }): unknown[] =>
      Array.isArray(value) ? value : (stringIn(value)?.match(/\w+/g) ?? []),
    ),
  ]);
});

/** Whether the app's settings say that its sites have this field, which no source defines. */
export function isSiteField(app: App, doctype: string, fieldname: string): boolean {
  return siteSettingsOf(app).fields.some(
    (each) => each.doctype.test(doctype) && each.fieldnames.some((pattern) => pattern.test(fieldname)),
  );
}

/** Whether the app's settings say that its sites have this DocType, which no source defines. */
export function isSiteDocType(app: App, name: string): boolean {
  return siteSettingsOf(app).doctypes.some((pattern) => pattern.test(name));
}

/** Whether an app ships a DocType of this name outside its modules: as a fixture, in a data file or in code. */
export function isShippedDocType(bench: Bench, name: string): boolean {
  return name !== "" && possibleRecords(bench, "DocType", name).length > 0;
}

cite(
  "core/doctype/document_naming_settings/document_naming_settings.py",
  'make_property_setter(doctype, "naming_series"',
);
/** Whether a Select may have options that the source does not show, as where code sets its Property Setter. */
export function hasOpenOptions(doctype: DocType, fieldname: string): boolean {
  const { bench, name } = doctype;
  if (fieldname === "naming_series" || !findField(doctype, fieldname)?.options) return true;
  const here = possibleRecords(bench, "Property Setter", name);
  const anywhere = possibleRecords(bench, "Property Setter").filter((each) => each.fieldname !== undefined);
  return (
    [...here, ...anywhere].some(
      (each) => (each.fieldname ?? fieldname) === fieldname && (each.property ?? "options") === "options",
    ) || brokenFiles(bench).some((file) => isAbout(file, name))
  );
}

interface BrokenFile {
  readonly stem: string;
  /** Undefined where it cannot even be read as text. */
  readonly text: string | undefined;
}

const brokenFiles = once((bench: Bench): BrokenFile[] =>
  bench.apps.flatMap((app) => {
    const isBrokenFor = (read: typeof rowsInJson) => (path: string) =>
      outcomeOf(() => read(app.files, path)) instanceof Refusal;
    const paths = [
      ...[...customFilesOf(app), ...fixtureFilesOf(app)].filter(isBrokenFor(rowsInJson)),
      ...dataFilesOf(app)
        .filter(isBrokenFor(rowsInData))
        .filter((path) => isLoaded(app, path)),
    ];
    return paths.map((path) => ({
      stem: basename(path, ".json"),
      text: unlessRefused(() => app.files.read(path))?.text,
    }));
  }),
);

/** Whether a file is named after the DocType, or names it as a row's or as a key. */
function isAbout({ stem, text }: BrokenFile, name: string): boolean {
  if (stem === scrub(name)) return true;
  if (text === undefined) return /^custom_fields?$/.test(stem);
  const tight = text.replace(/"\s*:\s*/g, '":');
  return [`"dt":"${name}"`, `"doc_type":"${name}"`, `"${name}":`].some((mention) => tight.includes(mention));
}
