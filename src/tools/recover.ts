import { Bench, type BenchOptions } from "../bench/bench.js";
import { Journal } from "../files/journal.js";
import { clearDeadClaims } from "../files/lock.js";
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

/** Takes back what a killed process left half made. A failure is left for the next write to report. */
export function recoverRoot(options: BenchOptions): Promise<void> {
  return inTurn(async () => {
    try {
      const bench = new Bench(options);
      await recover(journalOf(bench));
      for (const app of bench.home ? [bench.home] : bench.apps) clearDeadClaims(app.dir);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  });
}
