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
import { assertWanted } from "../../files/pace.js";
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

/** A change as it was last planned. It has an id if it was written: not in a dry run, nor where it is empty. */
export interface Written {
  readonly change: Change;
  readonly undoId?: string;
}

/** Plans a change, checks it, writes it unless this is a dry run, and words the answer. */
export async function write(bench: Bench, recipe: Recipe, dryRun: boolean): Promise<string> {
  const written = await carryOut(bench, (current) => withWarnings(current, recipe), dryRun);
  return reportOf(bench, written, { noChange: `${written.change.subject} is already there.` });
}

/** Writes what a recipe plans, unless this is a dry run. Its files must parse. */
export async function carryOut(bench: Bench, recipe: Recipe, dryRun: boolean): Promise<Written> {
  let change = await (dryRun ? plan(bench, recipe) : planOrRecover(bench, recipe));
  const { dir } = change.scope;
  const journals = journalsFor(bench, [change.scope]);
  // What is there already may belong to a change that is still to be taken back.
  if (dryRun || (change.isEmpty && entriesIn(journals, "open").length === 0)) return { change };

  return withLock(dir, async () => {
    // Nothing may be built on half of a change whose writer died.
    const warnings = takeBackAbandoned(entriesIn(journals, "open"), realPath(dir));
    if (warnings.length > 0) change = await plan(openBench(bench.options), recipe);
    await assertWanted();
    for (let attempt = 1; !isCurrent(change); attempt++) {
      if (attempt === ATTEMPTS) throw new Refusal("Something else keeps changing these files. Try again.");
      change = await plan(openBench(bench.options), recipe);
      await assertWanted();
    }
    change.warn(...warnings);
    return { change, undoId: change.isEmpty ? undefined : commit(change, journalOf(bench)) };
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
  return change;
}

/** The rules read only a change that is known to parse. */
async function withWarnings(bench: Bench, recipe: Recipe): Promise<Change> {
  const change = await plan(bench, recipe);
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

interface Wording {
  /** Why an empty change is empty. */
  readonly noChange: string;
  /** For a reader who has room for every diff. */
  readonly isUncut?: boolean;
}

export function reportOf(bench: Bench, { change, undoId }: Written, { noChange, isUncut }: Wording): string {
  const done = undoId
    ? `Wrote ${summary(change)}. Undo id: ${undoId}`
    : `Dry run, nothing written: ${summary(change)}.`;
  const diffs = change.files.map((file) =>
    unifiedDiff(file, bench.at(file.after), file.before && bench.at(file.before)),
  );
  return [
    change.isEmpty ? `No change: ${noChange}` : done,
    ...cutList(departureLines(bench, change), MOST_DEPARTURES, "git status lists them"),
    ...(isUncut ? diffs : shown(diffs)),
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
