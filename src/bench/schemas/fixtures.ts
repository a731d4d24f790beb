import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { jsonValue, objectsIn, stringIn } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { fixtureFilesOf } from "./customisations.js";

/** The key by which each of these records names a DocType. */
const DOCTYPE_KEYS = { DocType: "name", "Custom DocPerm": "parent" } as const;

/** The fixture files that hold a whole DocType, or permissions for one. Migrate imports them after the schemas. */
export function fixturesOf(bench: Bench, record: keyof typeof DOCTYPE_KEYS, doctype: string): string[] {
  return (
    filesByRecord(bench)
      .get(`${record}:${doctype}`)
      ?.map(({ path }) => path) ?? []
  );
}

const recordsIn = digestOf((source): string[] => {
  const records = objectsIn([jsonValue(source)].flat()).flatMap((row) =>
    row.doctype === "DocType" || row.doctype === "Custom DocPerm"
      ? [`${row.doctype}:${stringIn(row[DOCTYPE_KEYS[row.doctype]]) ?? ""}`]
      : [],
  );
  return [...new Set(records)];
}, "fixture's records");

const filesByRecord = once((bench: Bench) => {
  const found = bench.apps
    .flatMap(fixtureFilesOf)
    .flatMap((path) => (unlessRefused(() => recordsIn(bench.files, path)) ?? []).map((record) => ({ record, path })));
  return groupBy(found, ({ record }) => record);
});
