import type { Bench } from "../../bench/bench.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import { writableApp } from "../../bench/target.js";
import { planFixes, type Fixes } from "../../checks/fix/plan.js";
import { outcomesOf, type Filter, type Outcome } from "../../checks/outcome.js";
import type { Finding } from "../../checks/rule.js";
import { reselected } from "../../checks/selection.js";
import { Change, type FollowUp } from "../../files/change.js";
import { slashed } from "../../files/paths.js";
import { Refusal } from "../../files/refusal.js";
import { carryOut, reportOf, type Written } from "../runtime/write.js";
import { requested, type CheckRequest } from "./findings.js";
import { countsByRule, isFixedBy } from "./summary.js";
import { counted, cutList } from "./words.js";

export interface FixOptions {
  readonly unsafe?: boolean;
  readonly dryRun?: boolean;
}

export interface Fixed extends Written {
  readonly fixes: Fixes;
  /** The check of the app that was fixed, before the change. */
  readonly outcome: Outcome;
}

const MOST_DROPPED = 20;

/** What a running site needs after a file of each kind has changed. */
const FOLLOW_UPS: readonly [RegExp, FollowUp][] = [
  [/\.(json|txt)$/, "migrate"],
  [/^hooks\.py$|\.(js|html)$/, "clear-cache"],
  [/^(public\/|\.\.\/).*\.([jt]sx?|vue|html)$/, "build"],
  [/\.py$/, "restart"],
];

export async function fixReport(
  bench: Bench,
  request: CheckRequest & { unsafe?: boolean; dry_run?: boolean },
): Promise<string> {
  const { unsafe, dry_run: dryRun } = request;
  const { selections, filter } = requested(bench, request);
  const outcomes = await outcomesOf(selections, filter);
  const fixed = await fixFindings(outcomes, filter, { unsafe, dryRun });
  const count = (findings: readonly Finding[], flag: boolean): number =>
    findings.filter((each) => isFixedBy(each, flag)).length;
  const reported = outcomes.flatMap((each) => each.reported);
  const risky = unsafe ? 0 : count(reported, true) - count(reported, false);
  const accepted = count(
    outcomes.flatMap(({ inBaseline }) => inBaseline),
    true,
  );
  const manual = reported.length - count(reported, true);
  if (risky > 0) fixed.change.note(`unsafe: true would fix ${risky} more, changing what runs.`);
  if (accepted > 0)
    fixed.change.note(`The baseline hides ${counted(accepted, "finding")} with a fix: pass no_baseline.`);
  if (manual > 0) fixed.change.note(`Left to fix by hand: ${manual}. check_app lists them.`);
  return fixesText(bench, fixed, { unsafe });
}

/** Applies the repairs of the reported findings as one change. Refuses where they are in several apps. */
export async function fixFindings(
  outcomes: readonly Outcome[],
  filter: Filter,
  { unsafe = false, dryRun = false }: FixOptions,
): Promise<Fixed> {
  const onDisk = outcomes.filter(({ selection }) => !isSiteApp(selection.app));
  const fixable = onDisk.filter(({ reported }) => reported.some((each) => isFixedBy(each, unsafe)));
  const outcome = fixable[0] ?? onDisk[0];
  if (!outcome) throw new Refusal("A site's own records are never written. Name an app to fix.");
  if (fixable.length > 1) {
    const names = fixable.map(({ selection }) => selection.app.name).join(", ");
    throw new Refusal(`A change is made in one app, and several have fixes. Name the app to fix: ${names}.`);
  }
  const { app } = outcome.selection;
  if (fixable.length > 0) writableApp(app.bench, app.name);
  let fixes = await planFixes(outcome, unsafe);
  const recipe = async (bench: Bench): Promise<Change> => {
    const again = bench === app.bench ? [] : await outcomesOf([reselected(bench, outcome.selection)], filter);
    for (const each of again) fixes = await planFixes(each, unsafe);
    return changeFor(bench, fixes);
  };
  return { ...(await carryOut(app.bench, recipe, dryRun)), fixes, outcome };
}

export function fixesText(
  bench: Bench,
  fixed: Fixed,
  { unsafe, isUncut }: { unsafe?: boolean; isUncut?: boolean },
): string {
  const kind = `${unsafe ? "" : "safe "}fix${fixed.fixes.dropped.size > 0 ? " that holds" : ""}`;
  return reportOf(bench, fixed, { noChange: `no finding has a ${kind}.`, isUncut });
}

function changeFor(bench: Bench, { app, edited, fixed, dropped }: Fixes): Change {
  const change = new Change(bench.app(app.name), `fixes for ${counted(fixed.length, "finding")}`);
  for (const [path, { text }] of edited) change.edit(path, (source) => source.withText(text));
  const routes = fixed.flatMap(({ path, repair }) =>
    repair?.safety === "unsafe" ? slashed(app.packageDir, path) : [],
  );
  for (const [kind, followUp] of FOLLOW_UPS) if (routes.some((route) => kind.test(route))) change.requires(followUp);
  if (fixed.length > 0) change.note(`Fixes by rule: ${countsByRule(fixed)}.`);
  if (routes.length > 0) change.note(`Unsafe, so they change what runs: ${routes.length}. Test them before you ship.`);
  const waiting = fixed.filter(({ upgrade }) => upgrade?.mustWait).length;
  if (waiting > 0)
    change.note(`Fixes that break on this bench's v${bench.version}: ${waiting}. Ship them only with the upgrade.`);
  const lines = [...dropped.values()].map(
    ({ finding: { path, rule, identity }, reason }) =>
      `Not fixed: ${bench.at({ path })} [${rule}] ${identity.subject}: ${reason}.`,
  );
  return change.note(...cutList(lines, MOST_DROPPED, "fix one rule or file at a time"));
}
