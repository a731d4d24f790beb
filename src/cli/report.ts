import type { Bench } from "../bench/bench.js";
import { identify, type Identified } from "../checks/identity/index.js";
import type { Filter, Outcome } from "../checks/outcome.js";
import type { Level } from "../checks/rule.js";
import { leftOutLines, summaryOf, type Requests } from "../tools/answers/summary.js";
import type { Colour } from "./colour.js";

/** A check's result, for a format to print. Its advice names commands. */
export interface Report {
  /** Paths are shown from its root. */
  readonly bench: Bench;
  readonly outcomes: readonly Outcome[];
  readonly filter: Filter;
  /** Whether info and long lists of places were asked for. */
  readonly isUnfolded: boolean;
  /** Whether every fix that holds has just been made, and of which kinds. */
  readonly fixed?: "safe" | "unsafe";
}

export const LOOKS: Readonly<Record<Level, { colour: Colour; sarif: string; github: string }>> = {
  error: { colour: "red", sarif: "error", github: "error" },
  warning: { colour: "yellow", sarif: "warning", github: "warning" },
  info: { colour: "cyan", sarif: "note", github: "notice" },
};

export const BY_FLAG: Requests = { fix: "--fix", unsafeFix: "--fix --unsafe", noBaseline: "--no-baseline" };

/** The reported findings with their keys and ends, which takes a parse of their files. */
export async function identifiedIn({ outcomes }: Report): Promise<Identified[]> {
  const findings: Identified[][] = [];
  for (const { selection, reported } of outcomes) findings.push(await identify(selection.app, reported));
  return findings.flat();
}

export function summaryLines({ outcomes, filter }: Report): string[] {
  return [summaryOf(outcomes, filter), ...leftOutLines(outcomes, filter, BY_FLAG)];
}
