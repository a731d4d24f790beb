import { resolve } from "node:path";
import { versionAssumption } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { openBench } from "../../bench/open.js";
import { LEVELS, type Finding, type Level } from "../../checks/rule.js";
import { checkSelections } from "../../checks/run.js";
import { findingFilter, merged, selectApps, selectPath, type Selection } from "../../checks/selection.js";
import { counted } from "./words.js";

interface CheckRequest {
  readonly app?: string;
  readonly paths?: readonly string[];
  readonly rule?: string;
  readonly level?: Level;
  readonly strict?: boolean;
}

const MOST_CHARACTERS = 14_000;

export async function findingsReport({ options, files }: Bench, request: CheckRequest): Promise<string> {
  const { app, paths = [], rule, level, strict } = request;
  const bench = openBench({ ...options, strict }, files);
  const isWanted = await findingFilter(rule ? [rule] : [], level ?? "info");
  const selections =
    paths.length > 0
      ? merged(paths.flatMap((path) => selectPath(bench, located(bench, path, app), app)))
      : selectApps(bench, app);
  const findings = (await checkSelections(selections)).filter(isWanted);
  return [summaryOf(selections, findings), ...findingLines(bench, findings), ...caveatsOf(selections)].join("\n");
}

/** One line a finding, errors first, as many as an answer has room for. */
export function findingLines(bench: Bench, findings: readonly Finding[]): string[] {
  const ordered = LEVELS.flatMap((level) => findings.filter((finding) => finding.level === level));
  const lines = ordered.map((each) => `${bench.at(each)}: ${each.level} [${each.rule}] ${each.message} ${each.fix}`);
  let length = 0;
  const kept = lines.filter((line) => (length += line.length + 1) <= MOST_CHARACTERS);
  if (kept.length === lines.length) return lines;
  const rest = [...groupBy(ordered.slice(kept.length), ({ rule }) => rule)].map(([id, all]) => `${id} ${all.length}`);
  const narrow = "narrow check_app with paths, rule or level";
  return [...kept, `… and ${lines.length - kept.length} more (${rest.join(", ")}): ${narrow}.`];
}

export function summaryOf(selections: readonly Selection[], findings: readonly Finding[]): string {
  const count = (level: Level): number => findings.filter((finding) => finding.level === level).length;
  const totals = `${counted(count("error"), "error")}, ${counted(count("warning"), "warning")}, ${count("info")} info`;
  const files = counted(selections.flatMap(({ paths }) => paths).length, "file");
  const apps = selections.map(({ app }) => app.name).join(", ");
  return `Checked ${files} in ${apps}: ${findings.length > 0 ? totals : "no findings"}.`;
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
