import type { App } from "../bench/bench.js";
import { Refusal, unlessRefused } from "../files/refusal.js";
import type { Source, Splice } from "../files/source.js";
import type { Focus } from "../references/reference.js";
import type { Example } from "./example.js";
import { FIXABLE_RULES } from "./fix/fixable.js";

/** Gravest first. `error` is kept for what is certainly broken. */
export const LEVELS = ["error", "warning", "info"] as const;

export type Level = (typeof LEVELS)[number];

export function isAtLeast(level: Level, lowest: Level): boolean {
  return LEVELS.indexOf(level) <= LEVELS.indexOf(lowest);
}

/** Plain data, so that it can be cached. */
export interface Finding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly rule: string;
  readonly level: Level;
  /** What will happen in Frappe. */
  readonly message: string;
  readonly fix: string;
  readonly repair?: Repair;
  /**
   * The name that is at fault, where the code at the finding does not show it, or several faults of one rule share
   * that place. Users' baselines hold it: never put a line, a count or our own words in it, nor change it once released.
   */
  readonly subject?: string;
  /** The offset at which the faulty text ends, where that is not the end of the name or the expression there. */
  readonly end?: number;
  /** Set where all is well on this bench, and the finding is of the Frappe that the app is to move to. */
  readonly upgrade?: Upgrade;
}

export interface Upgrade {
  /** Whether it stops migrate, raises when the code runs, or changes what the code does without a word. */
  readonly effect: "migrate" | "raises" | "silent";
  /** The fix does not run on this bench. */
  readonly mustWait?: boolean;
}

/**
 * A finding's fix as an edit of its file. It is dropped if the result does not parse, or has a finding that is new.
 * Only a rule of `FIXABLE_RULES` can give one.
 */
export interface Repair {
  /** A safe one changes nothing that runs. One that starts dead code or changes a name is unsafe. */
  readonly safety: "safe" | "unsafe";
  readonly splices: readonly Splice[];
}

/** What a rule reports about the file that is being checked. */
export interface Problem extends Pick<Finding, "message" | "fix" | "repair" | "subject" | "end" | "upgrade"> {
  /** In the text to change; for a repeat, in the later one. */
  readonly offset: number;
  /** Where it is not the rule's usual level. */
  readonly level?: Level;
}

/** A problem that has no place yet; undefined where all is well. */
export type Verdict = Omit<Problem, "offset"> | undefined;

/** Advice, with the edit that follows it if there is one. */
export type Cure = Pick<Problem, "fix" | "repair">;

export interface RuleInfo {
  /** In kebab case, and never changed once released. */
  readonly id: string;
  readonly level: Level;
  /** A sentence or two for docs/rules.md: what it finds, and what Frappe does then. */
  readonly description: string;
  readonly example?: Example;
}

export interface Rule<Subject> extends RuleInfo {
  check(subject: Subject): Iterable<Problem>;
}

export interface RuleGroup {
  readonly title: string;
  readonly rules: readonly RuleInfo[];
  /** With a focus, findings elsewhere may be left out. */
  check(app: App, source: Source, focus?: Focus): Finding[];
}

/**
 * Rules that look at one kind of thing. `subjectsIn` gives those things in a file: none in most files.
 * If it refuses, the file is reported as unreadable. If a rule does, as when another file that it needs
 * is broken, that rule stays silent.
 */
export function ruleGroup<Subject>(
  title: string,
  subjectsIn: (app: App, source: Source, focus?: Focus) => readonly Subject[],
  rules: readonly Rule<Subject>[],
): RuleGroup {
  const check = (app: App, source: Source, focus?: Focus): Finding[] =>
    guarded(`The rules for ${title}`, source, () =>
      subjectsIn(app, source, focus).flatMap((subject) => rules.flatMap((rule) => findingsBy(rule, subject, source))),
    );
  return { title, rules, check };
}

export function findingOf(
  rule: RuleInfo,
  source: Source,
  { offset, level = rule.level, message, fix, repair, subject, end, upgrade }: Problem,
): Finding {
  const place = { ...source.placeAt(offset), column: source.columnAt(offset) };
  const kept = FIXABLE_RULES.has(rule.id) ? repair : undefined;
  return { ...place, rule: rule.id, level, message, fix, repair: kept, subject, end, upgrade };
}

export const RULE_FAILED: RuleInfo = {
  id: "rule-failed",
  level: "warning",
  description: "One of these rules failed on a file, which is a fault in frappewright. The other rules still ran.",
};

function findingsBy<Subject>(rule: Rule<Subject>, subject: Subject, source: Source): Finding[] {
  return guarded(`The rule ${rule.id}`, source, () =>
    (unlessRefused(() => [...rule.check(subject)]) ?? []).map((problem) => findingOf(rule, source, problem)),
  );
}

/** A fault of our own becomes a finding, so that it neither stops the run nor passes for a clean result. */
function guarded(who: string, source: Source, check: () => Finding[]): Finding[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const message = `${who} failed on this file, so it is not fully checked: ${String(error)}.`;
    return [findingOf(RULE_FAILED, source, { offset: 0, message, fix: "Report this as a bug in frappewright." })];
  }
}
