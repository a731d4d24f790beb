import type { BenchOptions } from "../bench/bench.js";

/** Long enough for a client's first request to be answered before any file is looked at. */
const DELAY_MS = 100;

/**
 * Takes back a change that a killed process left half made: shortly after start, or sooner if a request needs
 * the files. Gives the function that waits for it.
 */
export function startRecovery(options: BenchOptions): () => Promise<void> {
  let recovery: Promise<void> | undefined;
  const recovered = (): Promise<void> => (recovery ??= recover(options));
  setTimeout(() => void recovered(), DELAY_MS);
  return recovered;
}

async function recover(options: BenchOptions): Promise<void> {
  try {
    await (await import("../tools/runtime/recover.js")).recoverRoot(options);
  } catch (error) {
    // Reading still works, and each write tries again first.
    process.stderr.write(`frappewright: could not look for a half-made change: ${String(error)}\n`);
  }
}
