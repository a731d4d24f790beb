import type { Bench } from "../../bench/bench.js";
import { existedAt, revisionOf, type Revision } from "../../bench/history.js";
import {
  migrationOf,
  OUTCOMES,
  type Migration,
  type MigrationFinding,
  type Outcome,
} from "../../checks/migration/migration.js";
import { checkMigration } from "../../checks/migration/run.js";
import { selectApps } from "../../checks/selection.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { caveatsOf } from "./findings.js";
import { counted, cutList, cutText, section } from "./words.js";

const HEADINGS: Readonly<Record<Outcome, string>> = {
  aborts: "Can abort migrate (a column that fails to change keeps its data, but its field's metadata has changed)",
  "loses data": "Loses or hides data",
  "blocks saves": "Leaves stored documents unsavable",
  "does not apply": "Does not apply",
  other: "Also",
};

const MOST_CHARACTERS = 18_000;
const MOST_PATCHES = 15;

export async function migrationPreview(bench: Bench, request: { since?: string; app?: string }): Promise<string> {
  const { since = "HEAD" } = request;
  const selections = selectApps(bench, request.app);
  const readings = selections.map(({ app }) => ({ app, reading: outcomeOf(() => revisionOf(app, since)) }));
  const revisions = readings.flatMap(({ reading }) => (reading instanceof Refusal ? [] : [reading]));
  const first = readings[0]?.reading;
  if (revisions.length === 0 && first instanceof Refusal) throw first;

  const migration = migrationOf(bench, revisions.filter(existedAt));
  const findings = await checkMigration(migration);
  return [
    ...revisions.map((revision) => comparedLine(revision, since)),
    ...readings.flatMap(({ app, reading }) =>
      reading instanceof Refusal ? [`${app.name} was not compared. ${reading.message}`] : [],
    ),
    ...(migration.paths.length > 0 ? verdictOf(migration, findings) : []),
    ...(migration.paths.length === 0 && since === "HEAD" && revisions.some(existedAt)
      ? ['To preview what is committed, give "since" the ref that the site is at.']
      : []),
    ...caveatsOf(selections),
  ].join("\n");
}

function comparedLine(revision: Revision, since: string): string {
  const { app, commit, files } = revision;
  const ref = commit.startsWith(since) ? commit.slice(0, 10) : `${since} (${commit.slice(0, 10)})`;
  if (!existedAt(revision))
    return `${app.name} is not in ${ref}, so a site there would install it, which runs none of its patches.`;
  const changes = files.size > 0 ? `${counted(files.size, "source file")} changed` : "no source file changed";
  return `Compared the working tree of ${app.name} with ${ref}: ${changes}.`;
}

function verdictOf({ after, pending }: Migration, findings: readonly MigrationFinding[]): string[] {
  const lineOf = (each: MigrationFinding): string => {
    const place = after.files.isFile(each.path) ? after.at(each) : `${after.at({ path: each.path })} (deleted)`;
    return `${place}: ${each.level} [${each.rule}] ${each.message} ${each.fix}`;
  };
  const sections = OUTCOMES.flatMap((outcome) =>
    section(HEADINGS[outcome], findings.filter((each) => each.outcome === outcome).map(lineOf)),
  );
  const patches = pending.map(({ text, isEarly }) => `${text} (${isEarly ? "before" : "after"} the sync)`);
  const count = (level: string): number => findings.filter((each) => each.level === level).length;
  const totals = `${counted(count("error"), "error")}, ${counted(count("warning"), "warning")}, ${count("info")} info`;
  return [
    `One bench migrate of a site at that ref: ${findings.length > 0 ? totals : "no findings"}.`,
    ...(findings.length > 0 ? [cutText(sections.join("\n"), MOST_CHARACTERS, "give a later ref, or one app")] : []),
    ...(findings.some(({ fix }) => fix.includes("patch")) ? ["add_patch writes a patch, and lists it."] : []),
    ...section("Patches that will run", cutList(patches, MOST_PATCHES, "see patches.txt")),
    ...(pending.length > 0 ? ["A patch that writes, and names a changed field, is trusted to see to it."] : []),
    "The site's stored values, and what was customised only there, were not seen.",
  ];
}
