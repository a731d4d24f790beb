import type { Bench, BenchOptions } from "./bench.js";
import { openBench } from "./open.js";

/** The bench with which a call starts. Its `options` carry all that was read for it, to any bench made from them. */
export function connectBench(options: BenchOptions): Promise<Bench> {
  return Promise.resolve(openBench(options));
}
