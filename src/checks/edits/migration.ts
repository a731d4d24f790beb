import type { App, Bench } from "../../bench/bench.js";
import { existedAt, revisionOf } from "../../bench/history.js";
import { earlierView, type EarlierFiles } from "../../files/earlier-view.js";
import { unlessRefused } from "../../files/refusal.js";
import { migrationOf, type MigrationFinding } from "../migration/migration.js";
import { checkMigration } from "../migration/run.js";
import { RULE_FAILED, type Finding } from "../rule.js";
import { unmatched } from "./matching.js";

const CURES: Readonly<Record<string, string>> = {
  "customisation-stays":
    "update_doctype with remove_fields or remove_properties writes that patch, if the edit is taken back.",
  "doctype-removed": "delete_doctype removes a DocType together with what names it.",
  "link-to-removed-doctype": "update_doctype changes or removes the field.",
  "patch-not-listed": "add_patch writes a patch and lists it.",
  "record-not-newer": "write_record does that with each change.",
};

/**
 * The risks to migrate that an edit has added. Sites are taken to be at the last commit, or without git at `atStart`:
 * a field or a patch that is newer than that is on none, and may change freely.
 */
export async function addedRisks(app: App, earlier: EarlierFiles, atStart: () => EarlierFiles): Promise<Finding[]> {
  const { bench } = app;
  const committed = unlessRefused(() => revisionOf(app, "HEAD"));
  const base = committed && existedAt(committed) ? committed.files : atStart();
  const risksOf = (state: Bench, all: EarlierFiles): Promise<MigrationFinding[]> => {
    const differing = [...all].filter(([path, was]) => was?.text !== unlessRefused(() => state.files.read(path))?.text);
    return checkMigration(migrationOf(state, [{ app: state.app(app.name), commit: "", files: new Map(differing) }]));
  };
  const findings = (await risksOf(bench, base)).filter(
    ({ level, outcome, rule }) => rule !== RULE_FAILED.id && (level !== "info" || outcome === "loses data"),
  );
  if (findings.length === 0) return [];
  const before = bench.through(earlierView(bench.files, earlier));
  const asAtBase = [...earlier.keys()].map((path) => [path, unlessRefused(() => bench.files.read(path))] as const);
  const old = before.findApp(app.name) ? await risksOf(before, new Map([...asAtBase, ...base])) : [];
  return unmatched({ bench, findings }, { bench: before, findings: old }).map(withCure);
}

function withCure(finding: Finding): Finding {
  const { rule, fix } = finding;
  const needsPatch = /\b(a|new) (\S+ )?patch\b/.test(fix) && !fix.includes("take the edit back");
  const cure = CURES[rule] ?? (needsPatch ? "add_patch writes a patch and lists it." : undefined);
  return cure ? { ...finding, fix: `${fix} The tool ${cure}` } : finding;
}
