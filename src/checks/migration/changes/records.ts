import type { Bench } from "../../../bench/bench.js";
import { unlessRefused } from "../../../files/refusal.js";
import { importedRecordsIn, type ShippedRecord } from "../../records/subjects.js";
import type { Migration } from "../migration.js";

/** The standard records other than DocTypes, in one of the two states, whose file is not the same in the other. */
export function changedRecords({ paths }: Migration, bench: Bench): ShippedRecord[] {
  return paths.flatMap((path) => {
    const app = path.endsWith(".json") ? bench.appHolding(path) : undefined;
    const source = app && unlessRefused(() => bench.files.read(path));
    const records = app && source ? importedRecordsIn(app, source) : [];
    return records.filter(({ place, type }) => place === "standard" && type !== "DocType" && type !== "");
  });
}

export function nameOfRecord({ record }: ShippedRecord): string {
  return record.get("name").string ?? "";
}
