import { outcomeOf, Refusal } from "../../files/refusal.js";
import { LEVELS, RULE_FAILED } from "../rule.js";
import { isExcluded, isSilenced } from "../silence.js";
import { COMPARING_RULES } from "./comparing-rules.js";
import { counted } from "./counts.js";
import { fileFindings } from "./file-findings.js";
import { OUTCOMES, type Migration, type MigrationFinding, type MigrationRule } from "./migration.js";
import { patchBeforeNewCustomField } from "./patch-before-new-custom-field.js";

/** What one migrate will do wrong, worst first, without the findings that are silenced. */
export async function checkMigration(migration: Migration): Promise<MigrationFinding[]> {
  if (migration.paths.length === 0) return [];
  const findings = [...COMPARING_RULES, patchBeforeNewCustomField]
    .flatMap((rule) => findingsBy(rule, migration))
    .filter((finding) => {
      const app = migration.after.appHolding(finding.path);
      return !app || !(isExcluded(app, finding.path) || isSilenced(app, finding));
    });
  for (const app of migration.apps) findings.push(...(await fileFindings(migration, app)));
  const distinct = new Map(findings.map((each) => [[each.path, each.line, each.message].join("\0"), each]));
  return (await counted(migration, [...distinct.values()])).sort(
    (a, b) =>
      OUTCOMES.indexOf(a.outcome) - OUTCOMES.indexOf(b.outcome) ||
      LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
      a.path.localeCompare(b.path, "en") ||
      a.line - b.line,
  );
}

/** A rule that cannot finish says so, so that its silence does not pass for a safe migrate. */
function findingsBy(rule: MigrationRule, migration: Migration): MigrationFinding[] {
  const findings: MigrationFinding[] = [];
  const refusal = outcomeOf(() => {
    for (const { place, level = rule.level, outcome = rule.outcome, message, fix, rows } of rule.check(migration))
      findings.push({
        path: place.path,
        line: place.line ?? 1,
        column: 1,
        rule: rule.id,
        level,
        outcome,
        message,
        fix,
        ...(migration.after.options.siteData && { rows }),
      });
  });
  if (!(refusal instanceof Refusal)) return findings;
  const { path = migration.after.options.root, line = 1 } = refusal.place ?? {};
  const message = `Not every change could be judged, because of this file: ${refusal.message}`;
  const { id, level } = RULE_FAILED;
  return [...findings, { path, line, column: 1, rule: id, level, outcome: "other", message, fix: "Mend it first." }];
}
