import { isWithin, nearestNames } from "../../bench/spelling.js";
import { BUILT_IN_RECORDS, RECORD_LINKS, type RecordLink } from "../../framework/record-files.js";
import { fits, valuesAt } from "../../references/records/rows.js";
import type { Rule, Verdict } from "../rule.js";
import { REPORT, REPORT_FILE, WORKSPACE, WORKSPACE_FILE } from "./examples.js";
import { mayBeMadeByCode, shippedRecords } from "./shipped.js";
import type { ShippedRecord } from "./subjects.js";

export const missingRecord: Rule<ShippedRecord> = {
  id: "missing-record",
  level: "warning",
  description:
    "A shipped record names a report, page, dashboard, chart, card, print format or workflow state that no app ships. " +
    "Migrate imports it all the same. It is info where a site or another app could have made the other, unless the check is strict.",
  example: {
    file: WORKSPACE_FILE,
    wrong: { ...WORKSPACE, shortcuts: [{ type: "Report", link_to: "Van Load" }] },
    right: { ...WORKSPACE, shortcuts: [{ type: "Report", link_to: "Van Loads" }] },
    beside: { [REPORT_FILE]: REPORT },
  },

  *check(subject) {
    for (const link of RECORD_LINKS.get(subject.type) ?? []) {
      const seen = new Set<string>();
      for (const { row, value } of valuesAt(subject.record, link.path)) {
        const name = value.string;
        if (name === undefined || seen.has(name) || !fits(row, link.onlyIf)) continue;
        seen.add(name);
        const verdict = verdictOn(subject, link, name);
        if (verdict) yield { ...verdict, offset: value.offset };
      }
    }
  },
};

function verdictOn({ app }: ShippedRecord, { to, effect }: RecordLink, name: string): Verdict {
  const { bench } = app;
  const names = [...shippedRecords(bench, to).map((each) => each.name), ...(BUILT_IN_RECORDS[to] ?? [])];
  // The database finds a name in any case.
  if (names.some((each) => each.toLowerCase() === name.toLowerCase()) || mayBeMadeByCode(app, to, name))
    return undefined;
  const near = nearestNames(name, names).find((each) => isWithin(name, each, name.length >= 12 ? 2 : 1));
  if (!near && bench.missingFor([app]).length > 0) return undefined;
  const isCertain = bench.options.strict === true;
  return {
    level: isCertain || near ? "warning" : "info",
    message: `No app here ships the ${to} "${name}", so ${isCertain ? "" : "on a site where nobody has made it "}${effect}.`,
    fix: near ? `Name "${near}", or ship "${name}" with the app.` : `Ship that ${to} with the app, or stop naming it.`,
  };
}
