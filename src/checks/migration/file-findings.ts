import type { App } from "../../bench/bench.js";
import { customFilesOf, fixtureFilesOf } from "../../bench/schemas/customisations.js";
import { slashed } from "../../files/paths.js";
import { SYNCED_JSON } from "../checkable.js";
import type { Finding } from "../rule.js";
import { checkFile } from "../run.js";
import { changedDocTypes } from "./changes/doctypes.js";
import { placeOfPatch, type Migration, type MigrationFinding, type Outcome } from "./migration.js";
import { patchListPath } from "./patches/patch.js";

/** The rules whose errors stop migrate, in a file that it reads or a patch that it runs. */
const ABORTING = [
  ...["unreadable-file", "malformed-patch-list", "unresolved-patch", "patch-in-wrong-section", "missing-module"],
  ...["custom-file-incomplete", "incomplete-record", "undeclared-workflow-state", "fixture-collides-with-field"],
  ...["unresolved-import", "undefined-name", "unknown-module-attribute", "call-signature", "non-finite-number"],
];

const OUTCOME_OF_OTHERS: ReadonlyMap<string, Outcome> = new Map([
  ["patch-in-wrong-section", "loses data"],
  ["custom-file-skipped", "does not apply"],
  ["record-not-synced", "does not apply"],
  ["unlisted-module", "does not apply"],
  ["field-only-in-patch", "other"],
  ["fixture-replaces-permissions", "other"],
]);

/** What the rules that need no history say of the files that this migrate acts on, where that bears on it. */
export async function fileFindings(migration: Migration, app: App): Promise<MigrationFinding[]> {
  const findings: MigrationFinding[] = [];
  for (const path of filesActedOn(migration, app)) {
    for (const finding of await checkFile(app, path)) {
      const outcome = outcomeOf(app, finding);
      if (outcome && (await isCurrent(migration, app, finding))) findings.push({ ...finding, outcome });
    }
  }
  return findings;
}

function filesActedOn(migration: Migration, app: App): string[] {
  const { after, paths, pending } = migration;
  const isRead = (path: string): boolean =>
    SYNCED_JSON.test(slashed(app.packageDir, path)) || path === app.modulesFile || path === patchListPath(app);
  // A DocType's new field can collide with a fixture that has not changed.
  const fixtures = changedDocTypes(migration, after).length > 0 ? fixtureFilesOf(app) : [];
  const all = [
    ...paths.filter(isRead),
    ...fixtures.filter((path) => path.endsWith("custom_field.json")),
    ...pending.flatMap(({ path }) => path ?? []),
  ];
  return [...new Set(all)].filter((path) => app.holds(path) && app.files.isFile(path));
}

function outcomeOf(app: App, { rule, level, path }: Finding): Outcome | undefined {
  // Migrate validates the fields of a DocType that it customises, and of no other.
  const isValidated = rule === "invalid-field" && [...customFilesOf(app), ...fixtureFilesOf(app)].includes(path);
  return level === "error" && (isValidated || ABORTING.includes(rule)) ? "aborts" : OUTCOME_OF_OTHERS.get(rule);
}

/** False for what is about a patch that the site has run, or permissions that it has already. */
async function isCurrent({ before, pending }: Migration, app: App, finding: Finding): Promise<boolean> {
  const { path, line, rule, message } = finding;
  if (path === patchListPath(app) && rule !== "malformed-patch-list" && rule !== "unreadable-file")
    return pending.some((patch) => patch.app === app && placeOfPatch(patch).line === line);
  if (rule !== "fixture-replaces-permissions" || !before.files.isFile(path)) return true;
  return !(await checkFile(before.app(app.name), path)).some((earlier) => earlier.message === message);
}
