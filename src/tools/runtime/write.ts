import { versionAssumption } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import { openBench } from "../../bench/open.js";
import { findingsOnAddedLines } from "../../checks/run.js";
import type { Change } from "../../files/change.js";
import { commit, isCurrent } from "../../files/commit.js";
import { unifiedDiff } from "../../files/diff.js";
import { assertEncodable } from "../../files/encoding.js";
import { entriesIn } from "../../files/journal.js";
import { sizeLimitOf } from "../../files/limits.js";
import { withLock } from "../../files/lock.js";
import { realPath } from "../../files/paths.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { takeBackAbandoned } from "../../files/take-back.js";
import { assertParses } from "../../syntax/validate.js";
import { commandsFor, counted, cutList, cutText } from "../answers/words.js";
import { ignoreRefusal, journalOf, journalsFor, recoverApps } from "./recover.js";

const ATTEMPTS = 5;
const MOST_WARNINGS = 30;

type Recipe = (bench: Bench) => Promise<Change>;

/** Plans a change, checks it, writes it unless this is a dry run, and words the answer. */
export async function write(bench: Bench, recipe: Recipe, dryRun: boolean): Promise<string> {
  let change = await (dryRun ? plan(bench, recipe) : planOrRecover(bench, recipe));
  const { dir } = change.scope;
  const journals = journalsFor(bench, [change.scope]);
  // What is there already may belong to a change that is still to be taken back.
  const isThere = change.files.length === 0 && (dryRun || entriesIn(journals, "open").length === 0);
  if (isThere) return reportNoChange(bench, change);
  if (dryRun) return report(bench, change, `Dry run, nothing written: ${summary(change)}.`);

  return withLock(dir, async () => {
    // Nothing may be built on half of a change whose writer died.
    const warnings = takeBackAbandoned(entriesIn(journals, "open"), realPath(dir));
    if (warnings.length > 0) change = await plan(openBench(bench.options), recipe);
    for (let attempt = 1; !isCurrent(change); attempt++) {
      if (attempt === ATTEMPTS) throw new Refusal("Something else keeps changing these files. Try again.");
      change = await plan(openBench(bench.options), recipe);
    }
    change.warn(...warnings);
    if (change.files.length === 0) return reportNoChange(bench, change);
    return report(bench, change, `Wrote ${summary(change)}. Undo id: ${commit(change, journalOf(bench))}`);
  });
}

/** A refusal may be owed to a dead writer's change, so it stands only once any such change is taken back. */
async function planOrRecover(bench: Bench, recipe: Recipe): Promise<Change> {
  try {
    return await plan(bench, recipe);
  } catch (error) {
    const warnings = error instanceof Refusal ? await recoverApps(bench).catch(ignoreRefusal) : [];
    if (warnings.length === 0) throw error;
    return (await plan(openBench(bench.options), recipe)).warn(...warnings);
  }
}

async function plan(bench: Bench, recipe: Recipe): Promise<Change> {
  const change = await recipe(bench);
  for (const { before, after } of change.files) {
    if (before?.text.trim()) await assertParses(before);
    try {
      await assertParses(after);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw new Refusal(`With this edit the file would not parse. ${error.message}`, error.place);
    }
    assertEncodable(after.path, after.text, after.encoding);
    assertStaysReadable(after);
  }
  for (const finding of change.files.length > 0 ? await findingsOnAddedLines(bench, change) : []) {
    if (finding.level !== "info")
      change.warn(`${bench.at(finding)}: ${finding.message} ${finding.fix} [${finding.rule}]`);
  }
  return change;
}

function assertStaysReadable({ path, bytes }: Source): void {
  const limit = sizeLimitOf(path);
  if (bytes.length > limit)
    throw new Refusal(`With this edit it would be over the size limit of ${limit} bytes. Split it first.`, { path });
}

function summary({ subject, files, scope }: Change): string {
  return `${subject} (${counted(files.length, "file")} in ${scope.name})`;
}

function reportNoChange(bench: Bench, change: Change): string {
  return report(bench, change, `No change: ${change.subject} is already there.`);
}

function report(bench: Bench, change: Change, headline: string): string {
  const diffs = change.files.map((file) => unifiedDiff(file, bench.at(file.after)));
  return [
    headline,
    ...diffs.map((diff) => cutText(diff, Math.max(3000, 20_000 / diffs.length), "read the file for the rest")),
    ...cutList(
      [...change.warnings].map((warning) => `Warning: ${warning}`),
      MOST_WARNINGS,
      "check_app lists the findings",
    ),
    ...change.notes,
    ...versionAssumption(bench),
    ...(diffs.length > 0 ? commandsFor(change.followUps, change.scope.name) : []),
  ].join("\n");
}
