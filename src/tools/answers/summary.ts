import { groupBy } from "../../bench/group.js";
import type { Filter, Outcome } from "../../checks/outcome.js";
import { LEVELS, type Finding } from "../../checks/rule.js";
import { counted } from "./words.js";

/** How the reader asks for something: by an argument of a tool, or by a command. */
export interface Requests {
  readonly fix: string;
  readonly unsafeFix: string;
  readonly noBaseline: string;
}

/** One line. It says "no findings" only where nothing hid any. */
export function summaryOf(outcomes: readonly Outcome[], { since, level }: Filter): string {
  const files = counted(outcomes.flatMap(({ selection }) => selection.paths).length, "file");
  const apps = outcomes.map(({ selection }) => selection.app.name).join(", ");
  const [reported, hidden] = [outcomes.flatMap((each) => each.reported), outcomes.flatMap((each) => each.belowLevel)];
  const isNarrowed = since !== undefined || outcomes.some(({ inBaseline }) => inBaseline.length > 0);
  const all = [...reported, ...hidden];
  const totals = all.length > 0 ? totalsOf(all) : `no ${isNarrowed ? "new " : ""}findings`;
  const scope = since === undefined ? "" : ` since ${since}`;
  const unshown = hidden.length > 0 ? ` Not shown, as below the level ${level}: ${hidden.length}.` : "";
  return `Checked ${files} in ${apps}: ${totals}${scope}.${unshown}`;
}

export function totalsOf(findings: readonly Finding[]): string {
  const [errors = 0, warnings = 0, info = 0] = LEVELS.map(
    (level) => findings.filter((each) => each.level === level).length,
  );
  return `${counted(errors, "error")}, ${counted(warnings, "warning")}, ${info} info`;
}

/** What the baseline and the git ref left out. */
export function leftOutLines(outcomes: readonly Outcome[], { since }: Filter, { noBaseline }: Requests): string[] {
  const sum = (count: (outcome: Outcome) => number): number => outcomes.reduce((total, each) => total + count(each), 0);
  const [hidden, gone, old] = [
    sum((each) => each.inBaseline.length),
    sum((each) => each.gone),
    sum((each) => each.old),
  ];
  return [
    hidden > 0 && `The baseline hides ${counted(hidden, "finding")}: ${noBaseline} shows all.`,
    gone > 0 &&
      `In the baseline, and gone from the code: ${gone}. frappewright check --write-baseline drops what is gone.`,
    old > 0 && `Left out, as already there at ${since ?? ""}: ${counted(old, "finding")}.`,
  ].filter((line) => line !== false);
}

export function isFixedBy({ repair }: Finding, unsafe: boolean): boolean {
  return repair !== undefined && (unsafe || repair.safety === "safe");
}

/** What each kind of fixing would take on, if anything. */
export function fixableLines(findings: readonly Finding[], { fix, unsafeFix }: Requests): string[] {
  const safe = findings.filter((each) => isFixedBy(each, false)).length;
  const unsafe = findings.filter((each) => isFixedBy(each, true)).length - safe;
  const waiting = findings.filter((each) => each.repair && each.upgrade?.mustWait).length;
  const parts = [
    safe > 0 && `${fix} can fix ${safe}.`,
    unsafe > 0 && `${unsafeFix} can fix ${unsafe}${safe > 0 ? " more" : ""}, changing what runs.`,
    waiting > 0 && `Of those, ${waiting} would then run only on the newer Frappe.`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? [parts.join(" ")] : [];
}

export function countsByRule(findings: readonly Finding[]): string {
  return [...groupBy(findings, ({ rule }) => rule)].map(([id, all]) => `${id} ${all.length}`).join(", ");
}
