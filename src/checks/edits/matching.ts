import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { unlessRefused } from "../../files/refusal.js";
import { isAtLeast, type Finding } from "../rule.js";
import { linesOf } from "./lines.js";

/** The findings of one state of a bench. */
export interface State {
  readonly bench: Bench;
  readonly findings: readonly Finding[];
}

/**
 * The findings that have no earlier one of their own to match. Unlike a baseline's keys, this counts them, so a copy
 * of an old fault is new; and it ignores what encloses them, so those of a renamed or moved function are old.
 * Of equal findings, the last are the new ones.
 */
export function unmatched(now: State, earlier: State): Finding[] {
  // A message may name a line.
  const words = ({ message }: Finding): string => message.replace(/(?<=\bline |:)\d+/g, "");
  const keys: ((finding: Finding, bench: Bench) => string[])[] = [
    (each, bench) => [each.path, words(each), codeAt(bench, each)],
    (each) => [each.path, words(each)],
    (each, bench) => [words(each), codeAt(bench, each)],
    (each, bench) => [each.path, each.subject ?? "", String(each.column), codeAt(bench, each)],
  ];
  let left = [...now.findings];
  const unused = new Set(earlier.findings);
  for (const key of keys) {
    const candidates = groupBy([...unused], (each) => [each.rule, ...key(each, earlier.bench)].join("\0"));
    left = left.filter((each) => {
      const alike = candidates.get([each.rule, ...key(each, now.bench)].join("\0"));
      const match = alike?.find((old) => unused.has(old) && isAtLeast(old.level, each.level));
      return !(match && unused.delete(match));
    });
  }
  return left;
}

export function codeAt({ files }: Bench, { path, line }: Finding): string {
  const source = unlessRefused(() => files.read(path));
  return (source && linesOf(source)[line - 1]?.trim()) ?? "";
}
