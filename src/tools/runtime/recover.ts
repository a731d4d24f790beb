import type { App, Bench, BenchOptions } from "../../bench/bench.js";
import { openBench } from "../../bench/open.js";
import { entriesIn, Journal } from "../../files/journal.js";
import { clearDeadClaims, withLock } from "../../files/lock.js";
import { realPath } from "../../files/paths.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import { takeBackAbandoned } from "../../files/take-back.js";

let queue: Promise<unknown> = Promise.resolve();

/** Runs `work` once all that was queued before it has ended, so that calls see one another's writes in order. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

/** The one that a change goes in: of the app that the root is in, else of its bench. */
export function journalOf(bench: Bench): Journal {
  return new Journal(bench.home?.dir ?? bench.dir ?? bench.options.root);
}

/** Those that may hold a change in these apps, whichever root it was made from: their own, and their bench's. */
export function journalsFor(bench: Bench, apps: readonly { dir: string }[] = appsUnder(bench)): Journal[] {
  return [bench.dir ?? [], apps.map(({ dir }) => dir)].flat().map((root) => new Journal(root));
}

/** For the start of a server or a command. */
export async function recoverRoot(options: BenchOptions): Promise<void> {
  await inTurn(async () => recoverApps(openBench(options))).catch(ignoreRefusal);
}

/**
 * Takes back what a killed process left half made under the root, and gives what the user should know.
 * A failure is left for the next write in that app to report.
 */
export async function recoverApps(bench: Bench): Promise<string[]> {
  const journals = journalsFor(bench);
  const scopes = new Set(entriesIn(journals, "open").map((open) => unlessRefused(() => open.read())?.scope));
  const warnings: string[] = [];
  for (const dir of appsUnder(bench).map((app) => realPath(app.dir))) {
    unlessRefused(() => clearDeadClaims(dir));
    if (!scopes.has(dir)) continue;
    // A live writer holds the lock until its entry is closed.
    const told = await withLock(dir, () => takeBackAbandoned(entriesIn(journals, "open"), dir)).catch(ignoreRefusal);
    warnings.push(...told);
  }
  return warnings;
}

/** The apps that may be written from the root. */
function appsUnder(bench: Bench): readonly App[] {
  return bench.home ? [bench.home] : bench.apps;
}

/** Lets a refusal pass, with nothing to tell. */
export function ignoreRefusal(error: unknown): string[] {
  if (error instanceof Refusal) return [];
  throw error;
}
