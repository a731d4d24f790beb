import type { Bench } from "../../bench/bench.js";
import { existedAt, revisionOf, type Revision } from "../../bench/history.js";
import {
  migrationOf,
  OUTCOMES,
  patchesNotRun,
  type Migration,
  type MigrationFinding,
  type Outcome,
} from "../../checks/migration/migration.js";
import type { Patch } from "../../checks/migration/patches/patch.js";
import { checkMigration } from "../../checks/migration/run.js";
import { selectApps } from "../../checks/selection.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { caveatsOf } from "./findings.js";
import { totalsOf } from "./summary.js";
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
    ...patchesOnSite(migration),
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
  const hasSite = after.options.siteData !== undefined;
  return [
    `One bench migrate of a site at that ref: ${findings.length > 0 ? totalsOf(findings) : "no findings"}.`,
    ...(findings.length > 0 ? [cutText(sections.join("\n"), MOST_CHARACTERS, "give a later ref, or one app")] : []),
    ...(findings.some(({ fix }) => fix.includes("patch")) ? ["add_patch writes a patch, and lists it."] : []),
    ...(hasSite ? [] : section("Patches that will run", patchLines(pending))),
    ...(pending.length > 0 ? ["A patch that writes, and names a changed field, is trusted to see to it."] : []),
    ...(hasSite ? [] : ["The site's stored values, and what was customised only there, were not seen."]),
  ];
}

/** By its Patch Log, and of all its apps, as migrate runs those too. */
function patchesOnSite({ after, pending }: Migration): string[] {
  const site = after.options.siteData;
  if (!site) return [];
  const rank = ({ text, isEarly }: Patch): number => (text.startsWith("finally:") ? 1 : 0) + (isEarly ? 0 : 2);
  const due = after.apps.flatMap(patchesNotRun).sort((a, b) => rank(a) - rank(b));
  const done = pending.filter((patch) => !due.includes(patch));
  return [
    ...(due.length === 0 ? [`No patch will run on site ${site.name}.`] : []),
    ...section(`Patches that will run on site ${site.name}`, patchLines(due)),
    ...section(`New patches that site ${site.name} has run already, so its rows are past that ref`, patchLines(done)),
  ];
}

function patchLines(patches: readonly Patch[]): string[] {
  const lines = patches.map(({ text, isEarly }) => `${text} (${isEarly ? "before" : "after"} the sync)`);
  return cutList(lines, MOST_PATCHES, "see patches.txt");
}
