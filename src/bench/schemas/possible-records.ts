import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { jsonValue, objectsIn, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { remembered } from "../remember.js";
import { recordsInCode } from "./customisations-in-code.js";
import { fixtureFilesOf } from "./customisations.js";
import { recordsInData } from "./data-files.js";
import { mayMakeRecords } from "./made-records.js";
import type { PossibleRecord } from "./rows.js";
import { dataFilesOf, setupFilesOf } from "./setup-files.js";

/** The records of a type that a site may have for a DocType, or with no `doctype` for one that cannot be told. */
export function possibleRecords(
  bench: Bench,
  type: PossibleRecord["type"],
  doctype?: string,
): readonly PossibleRecord[] {
  return byDocType(bench).get(`${type}:${doctype ?? ""}`) ?? [];
}

const byDocType = once((bench: Bench) => {
  const all = bench.apps.flatMap((app) => [
    ...recordsInCode(app).possible,
    ...recordsInData(app).possible,
    ...[...fixtureFilesOf(app), ...dataFilesOf(app)].flatMap(
      (path) => unlessRefused(() => impliedIn(app.files, path)) ?? [],
    ),
  ]);
  return groupBy(all, ({ type, doctype }) => `${type}:${doctype ?? ""}`);
});

const impliedIn = digestOf((source): PossibleRecord[] => {
  if (!/"doctype"\s*:\s*"(DocType|Workflow|\w+ Dimension)"/.test(source.text)) return [];
  const json = jsonValue(source);
  return objectsIn(Array.isArray(json) ? json : [json]).flatMap(impliedBy);
}, "records implied");

cite("workflow/doctype/workflow/workflow.py", "def create_custom_field_for_workflow_state");
/** What comes of importing a record: a DocType with its fields, or the fields that its controller makes. */
function impliedBy(record: JsonObject): PossibleRecord[] {
  const fields = (doctype: unknown, names: readonly unknown[]): PossibleRecord[] =>
    names
      .flatMap((name) => stringIn(name) ?? [])
      .map((fieldname) => ({ type: "Custom Field", doctype: stringIn(doctype), fieldname }));
  switch (record.doctype) {
    case "DocType":
      return [
        { type: "DocType", doctype: stringIn(record.name) },
        ...fields(
          record.name,
          objectsIn(record.fields).map(({ fieldname }) => fieldname),
        ),
      ];
    case "Workflow":
      return fields(record.document_type, [record.workflow_state_field]);
    case "Accounting Dimension":
      return fields(undefined, [record.fieldname ?? scrub(stringIn(record.label ?? record.document_type) ?? "")]);
    case "Inventory Dimension": {
      const name = stringIn(record.source_fieldname) ?? scrub(stringIn(record.dimension_name) ?? "");
      return fields(undefined, [
        record.target_fieldname,
        ...["", "to_", "from_", "rejected_"].map((prefix) => prefix + name),
      ]);
    }
    default:
      return [];
  }
}

/** The fieldnames of definitions in code that were not traced to a DocType. Those in tests, and in code that does not parse, too. */
export const untracedFieldnames = once(
  (bench: Bench): ReadonlySet<string> => new Set(bench.apps.flatMap((app) => untracedIn(app))),
);

const untracedIn = remembered("untraced fields", (app): string[] => {
  const traced = new Set(
    recordsInCode(app).rows.map(({ origin, values }) => `${origin.path}:${String(values.fieldname)}`),
  );
  return setupFilesOf(app)
    .filter((path) => path.endsWith(".py"))
    .flatMap((path) =>
      (unlessRefused(() => definedIn(app.files, path)) ?? []).filter((name) => !traced.has(`${path}:${name}`)),
    );
});

/** About the length of a long definition. */
const NEAR = 600;

const definedIn = digestOf(({ text }): string[] => {
  const placesFields = text.includes("insert_after");
  if (!placesFields && !(/custom.field/i.test(text) && mayMakeRecords(text))) return [];
  // Reports and dialogs have fields too, and those follow no other.
  const isPlaced = (offset: number): boolean =>
    text.slice(Math.max(0, offset - NEAR), offset + NEAR).includes("insert_after");
  const found = [...text.matchAll(/\bfieldname["']?\s*[:=]\s*["'](\w+)["']/g)];
  return [...new Set(found.flatMap((match) => ((!placesFields || isPlaced(match.index)) && match[1]) || []))];
}, "fields defined");
