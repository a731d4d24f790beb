import { resolve } from "node:path";
import { versionAssumption } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import { openBench } from "../../bench/open.js";
import { failsOn, outcomesOf, type Filter } from "../../checks/outcome.js";
import { LEVELS, type Finding, type Level } from "../../checks/rule.js";
import { merged, selectApps, selectPath, type Selection } from "../../checks/selection.js";
import { stagesOf, targetOf, uncheckedOn, type Stage } from "../../checks/upgrades/stages.js";
import type { Version } from "../../framework/version.js";
import { countsByRule, fixableLines, leftOutLines, summaryOf, type Requests } from "./summary.js";

export interface CheckRequest {
  readonly app?: string;
  readonly paths?: readonly string[];
  readonly rule?: string;
  readonly level?: Level;
  readonly strict?: boolean;
  readonly since?: string;
  readonly no_baseline?: boolean;
  readonly fail_on?: Level;
  readonly target_version?: Version;
}

const MOST_CHARACTERS = 14_000;

const BY_TOOL: Requests = { fix: "fix_findings", unsafeFix: "fix_findings with unsafe", noBaseline: "no_baseline" };

export async function findingsReport(bench: Bench, request: CheckRequest): Promise<string> {
  const { selections, filter } = requested(bench, request);
  const outcomes = await outcomesOf(selections, filter);
  const findings = outcomes.flatMap(({ reported }) => reported);
  const { fail_on: lowest } = request;
  const moving = selections[0]?.app.bench;
  return [
    summaryOf(outcomes, filter),
    ...(lowest ? [`The check ${failsOn(outcomes, lowest) ? "fails" : "passes"} at the level ${lowest}.`] : []),
    ...(moving && targetOf(moving) ? upgradeLines(moving, findings, request) : findingLines(bench, findings)),
    ...leftOutLines(outcomes, filter, BY_TOOL),
    ...fixableLines(findings, BY_TOOL),
    ...caveatsOf(selections),
    ...uncheckedFor(selections),
  ].join("\n");
}

/** The stages share the room, the earlier first. Info is only counted, unless a rule or that level is asked for. */
function upgradeLines(bench: Bench, findings: readonly Finding[], { rule, level }: CheckRequest): string[] {
  const isListed = (each: Finding): boolean => each.level !== "info" || rule !== undefined || level === "info";
  const lines: string[] = [];
  for (const stage of stagesOf(bench, findings)) {
    const counted = stage.findings.filter((each) => !isListed(each));
    const room = MOST_CHARACTERS - lines.join("\n").length;
    lines.push(headingOf(stage), ...findingLines(bench, stage.findings.filter(isListed), room));
    if (counted.length > 0) lines.push(`Info, which check_app lists with rule: ${countsByRule(counted)}.`);
  }
  return lines;
}

export function headingOf({ title, findings }: Stage<Finding>): string {
  return `${title}: ${findings.length > 0 ? findings.length : "none found"}.`;
}

/** What ends the report of an upgrade. */
export function uncheckedFor(selections: readonly Selection[]): string[] {
  return [...new Set(selections.flatMap(({ app }) => uncheckedOn(app.bench)))];
}

/** The files and the findings that a tool's arguments ask for. */
export function requested(
  { options, files }: Bench,
  request: CheckRequest,
): { selections: Selection[]; filter: Filter } {
  const { app, paths = [], rule, level = "info", strict, since } = request;
  const bench = openBench({ ...options, strict, targetVersion: request.target_version }, files);
  const selections =
    paths.length > 0
      ? merged(paths.flatMap((path) => selectPath(bench, located(bench, path, app), app)))
      : selectApps(bench, app);
  return { selections, filter: { rules: rule ? [rule] : [], level, since, noBaseline: request.no_baseline } };
}

/** One line a finding, errors first, as many as an answer has room for. */
function findingLines(bench: Bench, findings: readonly Finding[], room = MOST_CHARACTERS): string[] {
  const ordered = LEVELS.flatMap((level) => findings.filter((finding) => finding.level === level));
  const lines = ordered.map((each) => `${bench.at(each)}: ${each.level} [${each.rule}] ${each.message} ${each.fix}`);
  let length = 0;
  const kept = lines.filter((line) => (length += line.length + 1) <= room);
  if (kept.length === lines.length) return lines;
  const rest = countsByRule(ordered.slice(kept.length));
  const narrow = "narrow check_app with paths, rule or level";
  return [...kept, `… and ${lines.length - kept.length} more (${rest}): ${narrow}.`];
}

/** What the run had to assume, or could not see. */
export function caveatsOf(selections: readonly Selection[]): string[] {
  const lines = [...new Set(selections.map(({ app }) => app.bench))].flatMap((bench) => [
    ...versionAssumption(bench),
    ...(bench.isComplete ? [] : [`Not here, so names in them were not verified: ${bench.missingApps.join(", ")}.`]),
  ]);
  return [...new Set(lines)];
}

/** A path is taken from the root, else from the app's repository or package. */
function located(bench: Bench, given: string, appName: string | undefined): string {
  const app = appName === undefined ? bench.home : bench.app(appName);
  const others = app ? [app.dir, app.packageDir].map((folder) => resolve(folder, given)) : [];
  return bench.resolve([bench.resolve(given), ...others].find((path) => bench.files.stat(path)) ?? given);
}
