import { versionAssumption } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import { openBench } from "../../bench/open.js";
import { findingsOnAddedLines } from "../../checks/run.js";
import type { Change } from "../../files/change.js";
import { commit, isCurrent } from "../../files/commit.js";
import { fromTo, unifiedDiff } from "../../files/diff.js";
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
const MOST_DEPARTURES = 40;
const MOST_DIFF_CHARACTERS = 30_000;

type Recipe = (bench: Bench) => Promise<Change>;

/** Plans a change, checks it, writes it unless this is a dry run, and words the answer. */
export async function write(bench: Bench, recipe: Recipe, dryRun: boolean): Promise<string> {
  let change = await (dryRun ? plan(bench, recipe) : planOrRecover(bench, recipe));
  const { dir } = change.scope;
  const journals = journalsFor(bench, [change.scope]);
  // What is there already may belong to a change that is still to be taken back.
  const isThere = change.isEmpty && (dryRun || entriesIn(journals, "open").length === 0);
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
    if (change.isEmpty) return reportNoChange(bench, change);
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

function summary(change: Change): string {
  const written = new Set([...change.files.map(({ after }) => after.path), ...change.moves.keys()]);
  return `${change.subject} (${counted(written.size + deletedBy(change).length, "file")} in ${change.scope.name})`;
}

function deletedBy({ departures, moves, view }: Change): string[] {
  const moved = new Set(moves.values());
  return [...departures.values()].flatMap(({ path, bytes }) =>
    bytes && !moved.has(path) && !view.isFile(path) ? path : [],
  );
}

/** A line for each file that is deleted, or is moved and has no diff to show it. */
function departureLines(bench: Bench, change: Change): string[] {
  const edited = new Set(change.files.map(({ after }) => after.path));
  const moved = [...change.moves].filter(([to]) => !edited.has(to));
  return [
    ...moved.map(([to, from]) => `Moved: ${fromTo(bench.at({ path: from }), bench.at({ path: to }))}`),
    ...deletedBy(change).map((path) => `Deleted: ${bench.at({ path })}`),
  ];
}

function reportNoChange(bench: Bench, change: Change): string {
  return report(bench, change, `No change: ${change.subject} is already there.`);
}

function report(bench: Bench, change: Change, headline: string): string {
  const diffs = change.files.map((file) =>
    unifiedDiff(file, bench.at(file.after), file.before && bench.at(file.before)),
  );
  return [
    headline,
    ...cutList(departureLines(bench, change), MOST_DEPARTURES, "git status lists them"),
    ...shown(diffs),
    ...cutList(
      [...change.warnings].map((warning) => `Warning: ${warning}`),
      MOST_WARNINGS,
      "check_app lists the findings",
    ),
    ...change.notes,
    ...versionAssumption(bench),
    ...(change.isEmpty ? [] : commandsFor(change.followUps, change.scope.name)),
  ].join("\n");
}

/** Each diff cut to its share of the answer. Those for which no room is left are only named. */
function shown(diffs: readonly string[]): string[] {
  const cut = diffs.map((diff) => cutText(diff, Math.max(3000, 20_000 / diffs.length), "read the file for the rest"));
  let length = 0;
  const fitting = cut.filter((diff) => (length += diff.length) <= MOST_DIFF_CHARACTERS);
  const named = diffs.slice(fitting.length).map((diff) => `Also changed: ${/^\+{3} b\/(.*)/m.exec(diff)?.[1] ?? ""}`);
  return [...fitting, ...cutList(named, MOST_DEPARTURES, "git status lists them")];
}
