import type { App } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { shippedPermissionsOf } from "../../bench/schemas/permissions.js";
import type { Source } from "../../files/source.js";
import { objectsIn, stringIn } from "../../syntax/json/parse.js";
import { importedRecordsIn, type ShippedRecord } from "../records/subjects.js";
import type { Problem, Rule } from "../rule.js";
import { listed } from "./words.js";

const rowOf = (role: string): string =>
  `{"doctype": "Custom DocPerm", "name": "${role}", "parent": "Depot Item", "role": "${role}", "read": 1}`;

/** So many DocTypes in one file come of one filter on the export, which is one fault. */
const MANY = 5;

/** A fixture's first Custom DocPerm for each DocType, as one subject. */
export function permissionFixturesIn(app: App, source: Source): ShippedRecord[][] {
  if (!source.text.includes('"Custom DocPerm"')) return [];
  const rows = importedRecordsIn(app, source).filter(({ type }) => type === "Custom DocPerm");
  return [[...groupBy(rows, ({ record }) => record.get("parent").string).values()].flatMap((all) => all.slice(0, 1))];
}

export const fixtureReplacesPermissions: Rule<readonly ShippedRecord[]> = {
  id: "fixture-replaces-permissions",
  level: "warning",
  description:
    "One Custom DocPerm replaces all of a DocType's standard permissions. A fixture that has only the rows of " +
    "the app's own roles takes the DocType away from every other role, on a site that has no such rows of its own.",
  example: {
    file: "fixtures/custom_docperm.json",
    wrong: `[${rowOf("Driver")}]`,
    right: `[${rowOf("Driver")},\n ${rowOf("System Manager")}]`,
  },

  check(records) {
    const problems = records.flatMap(problemWith);
    if (problems.length <= MANY) return problems;
    const others = `The file does the same to ${problems.length - 1} more DocTypes, which are info.`;
    return problems.map((each, index) =>
      index > 0 ? { ...each, level: "info" } : { ...each, fix: `${each.fix} ${others}` },
    );
  },
};

function problemWith({ app, source, record }: ShippedRecord): Problem[] {
  const doctype = findDocType(app.bench, record.get("parent").string ?? "");
  const shipped = doctype && !doctype.isChild ? shippedPermissionsOf(app.bench, doctype.name) : undefined;
  if (!doctype || !shipped?.paths.includes(source.path)) return [];
  const standard = objectsIn(doctype.json.permissions).flatMap(({ role }) => stringIn(role) ?? []);
  const kept = shipped.rows.flatMap(({ role }) => stringIn(role) ?? []);
  // An export that has a standard role anywhere was not cut down to the app's own, so this is a site's whole set.
  const isExported = (role: string): boolean => kept.includes(role) || source.text.includes(JSON.stringify(role));
  if (standard.length === 0 || standard.some(isExported)) return [];
  return [
    {
      offset: record.get("parent").offset,
      message: `The Custom DocPerm for ${listed(kept)} replaces all of ${doctype.name}'s permissions: on a site with no such rows of its own, it takes all access from ${listed(standard)}.`,
      fix: "Export every role's rows for this DocType, or call frappe.permissions.add_permission from an install hook, which copies the standard rows first.",
    },
  ];
}
