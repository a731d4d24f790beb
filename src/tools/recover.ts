import { Bench, type BenchOptions } from "../bench/bench.js";
import { Journal } from "../files/journal.js";
import { clearDeadClaims } from "../files/lock.js";
import { realPath } from "../files/paths.js";
import { Refusal } from "../files/refusal.js";
import { recover } from "../files/undo.js";

let queue: Promise<unknown> = Promise.resolve();

/** Runs `work` once all that was queued before it has ended, so that calls see one another's writes in order. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

/** One for the app that the root is in, else for its bench: so any folder of an app finds the same. */
export function journalOf(bench: Bench): Journal {
  return new Journal(bench.home?.dir ?? bench.dir ?? bench.options.root);
}

/** The journals that may hold a change in an app: its own, and its bench's. */
export function journalsFor(bench: Bench, appDir: string): Journal[] {
  return [appDir, bench.dir ?? []].flat().map((root) => new Journal(root));
}

/** Takes back what a killed process left half made, whichever root it had. A failure is left for the next write to report. */
export function recoverRoot(options: BenchOptions): Promise<void> {
  return inTurn(async () => {
    try {
      const bench = new Bench(options);
      await recover(journalOf(bench));
      for (const { dir } of bench.home ? [bench.home] : bench.apps) {
        for (const journal of journalsFor(bench, dir)) await recover(journal, realPath(dir));
        clearDeadClaims(dir);
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  });
}
