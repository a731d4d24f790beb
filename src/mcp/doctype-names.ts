import type { BenchOptions } from "../bench/bench.js";
import { openBench } from "../bench/open.js";
import { allDocTypeNames } from "../bench/schemas/doctypes.js";
import { looseKey } from "../bench/spelling.js";
import { unlessRefused } from "../files/refusal.js";

/** The DocTypes whose name holds what was typed, those that start with it first. None outside an app. */
export function doctypeNames(options: BenchOptions, typed: string): string[] {
  const key = looseKey(typed);
  const all = unlessRefused(() => allDocTypeNames(openBench(options))) ?? [];
  const names = [...new Set(all)].filter((name) => looseKey(name).includes(key)).sort();
  const startsSo = (name: string): boolean => looseKey(name).startsWith(key);
  return [...names.filter(startsSo), ...names.filter((name) => !startsSo(name))];
}
