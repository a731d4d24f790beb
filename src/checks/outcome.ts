import { goneFromBaseline, outsideBaseline } from "./baseline.js";
import { baselineOf } from "./baseline-file.js";
import { isAtLeast, type Finding, type Level } from "./rule.js";
import { checkSelections } from "./run.js";
import { assertKnownRules, assertTargetAhead, type Selection } from "./selection.js";
import type { Comparison } from "./since.js";

/** Which findings the caller wants. */
export interface Filter {
  /** Empty for all. */
  readonly rules: readonly string[];
  readonly level: Level;
  /** A git ref. */
  readonly since?: string;
  readonly noBaseline?: boolean;
}

/** A check of one app, with its findings sorted by what becomes of them. */
export interface Outcome {
  readonly selection: Selection;
  /** Of every rule and level, old and new. */
  readonly all: readonly Finding[];
  /** By file and line, then those about migrate. */
  readonly reported: readonly Finding[];
  /** Those that only their level keeps from being reported. */
  readonly belowLevel: readonly Finding[];
  readonly inBaseline: readonly Finding[];
  /** How many were there at the git ref. */
  readonly old: number;
  /** How many entries of the baseline were looked for and not found. */
  readonly gone: number;
}

/** Checks the selections. Whatever is wrong with the request, the ref or a baseline is refused before any file is. */
export async function outcomesOf(
  selections: readonly Selection[],
  filter: Filter,
  check = (selection: Selection): Promise<readonly Finding[]> => checkSelections([selection]),
): Promise<Outcome[]> {
  const { rules, since, noBaseline } = filter;
  await assertKnownRules(rules);
  selections.forEach(assertTargetAhead);
  if (!noBaseline) for (const { app } of selections) baselineOf(app);
  const comparisons = since === undefined ? [] : (await import("./since.js")).comparisonsSince(selections, since);
  const outcomes: Outcome[] = [];
  for (const [index, selection] of selections.entries())
    outcomes.push(await sorted(selection, await check(selection), filter, comparisons[index]));
  return outcomes;
}

async function sorted(
  selection: Selection,
  all: readonly Finding[],
  { rules, level, noBaseline }: Filter,
  comparison: Comparison | undefined,
): Promise<Outcome> {
  const isOfRules = ({ rule }: Finding): boolean => rules.length === 0 || rules.includes(rule);
  const chosen = all.filter(isOfRules);
  const unaccepted = new Set(noBaseline ? chosen : await outsideBaseline(selection.app, chosen));
  const fresh = (await comparison?.newAmong([...unaccepted])) ?? [...unaccepted];
  const left = [...fresh, ...((await comparison?.migrationFindings(all)) ?? []).filter(isOfRules)];
  return {
    selection,
    all,
    reported: left.filter((finding) => isAtLeast(finding.level, level)),
    belowLevel: left.filter((finding) => !isAtLeast(finding.level, level)),
    inBaseline: chosen.filter((finding) => !unaccepted.has(finding)),
    old: unaccepted.size - fresh.length,
    gone: noBaseline ? 0 : (await goneFromBaseline(selection, all, rules)).length,
  };
}

/** Whether some finding is at least this grave, shown or not. */
export function failsOn(outcomes: readonly Outcome[], lowest: Level): boolean {
  return outcomes.some(({ reported, belowLevel }) =>
    [...reported, ...belowLevel].some(({ level }) => isAtLeast(level, lowest)),
  );
}
