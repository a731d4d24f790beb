import { Bench, type BenchOptions } from "../bench/bench.js";
import { allDocTypeNames } from "../bench/doctypes.js";
import { looseKey } from "../bench/names.js";
import { unlessRefused } from "../files/refusal.js";

/** The DocTypes whose name holds what was typed, those that start with it first. None outside an app. */
export function doctypeNames(options: BenchOptions, typed: string): string[] {
  const key = looseKey(typed);
  const all = unlessRefused(() => allDocTypeNames(new Bench(options))) ?? [];
  const names = [...new Set(all)].filter((name) => looseKey(name).includes(key)).sort();
  const startsSo = (name: string): boolean => looseKey(name).startsWith(key);
  return [...names.filter(startsSo), ...names.filter((name) => !startsSo(name))];
}
