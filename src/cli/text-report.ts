import type { Bench } from "../bench/bench.js";
import { groupBy } from "../bench/group.js";
import type { Identified } from "../checks/identity/index.js";
import { LEVELS, type Finding } from "../checks/rule.js";
import { stagesOf, targetOf } from "../checks/upgrades/stages.js";
import { unlessRefused } from "../files/refusal.js";
import { caveatsOf, headingOf, uncheckedFor } from "../tools/answers/findings.js";
import { fixableLines, isFixedBy } from "../tools/answers/summary.js";
import { counted, cutList } from "../tools/answers/words.js";
import { paint } from "./colour.js";
import { BY_FLAG, identifiedIn, LOOKS, summaryLines, type Report } from "./report.js";

const MOST_FILES = 5;
/** Of a long line of code, this many characters are shown on each side of the finding. */
const REACH = 70;
/** With this many findings, an app is unlikely to have them all mended before CI is to pass. */
const WORTH_A_BASELINE = 10;

/** Errors first, or in the order of an upgrade; one entry for each cause, then a count for each rule. */
export async function textReport(report: Report): Promise<string> {
  const { outcomes, isUnfolded, fixed } = report;
  const findings = outcomes.flatMap(({ reported }) => reported);
  // Only a terminal shows the code, which needs each finding's end.
  const placed: readonly (Finding | Identified)[] = process.stdout.isTTY ? await identifiedIn(report) : findings;
  const isListed = ({ level }: Finding): boolean => isUnfolded || level !== "info";
  const entriesOf = (some: readonly Finding[]): string[] =>
    [...groupBy(some.filter(isListed), causeOf).values()].map((alike) => entryOf(report, alike));
  const listed = gravestFirst(placed).filter(isListed);
  const selections = outcomes.map(({ selection }) => selection);
  const bench = selections[0]?.app.bench;
  const folded = findings.length - listed.length;
  const untried = fixed ? findings.filter((each) => !isFixedBy(each, fixed === "unsafe")) : findings;
  return [
    ...(bench && targetOf(bench)
      ? stagesOf(bench, gravestFirst(placed)).flatMap((stage) => [
          paint("bold", headingOf(stage)),
          "",
          ...entriesOf(stage.findings),
        ])
      : entriesOf(listed)),
    ...countLines(findings),
    ...summaryLines(report),
    ...(folded > 0 ? ["Info is only counted: --level info lists it, and --rule ID that of one rule."] : []),
    ...fixableLines(untried, BY_FLAG),
    ...baselineHint(report, listed),
    ...caveatsOf(selections),
    ...uncheckedFor(selections),
  ].join("\n");
}

function gravestFirst<Each extends Finding>(findings: readonly Each[]): Each[] {
  return LEVELS.flatMap((level) => findings.filter((finding) => finding.level === level));
}

/** A message gives the cause, then after "so" the effect, which may differ from one use to the next. */
function causeOf({ rule, level, message, fix }: Finding): string {
  return [rule, level, message.split(", so ", 1)[0], fix].join("\0");
}

function entryOf({ bench, isUnfolded }: Report, [first, ...repeats]: readonly (Finding | Identified)[]): string {
  if (!first) return "";
  const { column, level, rule, message, fix } = first;
  const files = [...groupBy(repeats, ({ path }) => path)].map(
    ([path, all]) => `${bench.at({ path })}:${[...new Set(all.map(({ line }) => line))].join(", ")}`,
  );
  const places = cutList(files, isUnfolded ? Infinity : MOST_FILES, `--rule ${rule} lists every file`);
  return [
    `${paint("bold", `${bench.at(first)}:${column}`)}: ${paint(LOOKS[level].colour, level)} ${paint("dim", `[${rule}]`)} ${message}`,
    ...(process.stdout.isTTY && "endLine" in first ? codeLines(bench, first) : []),
    `  Fix: ${fix}`,
    ...(repeats.length > 0 ? [`  The same cause in ${counted(repeats.length, "more place")}:`] : []),
    ...places.map((place) => `    ${place}`),
    "",
  ].join("\n");
}

/** The finding's line, with the faulty text marked under it. */
function codeLines({ files }: Bench, { path, line, column, endLine, endColumn, level }: Identified): string[] {
  const lines = unlessRefused(() => files.read(path))?.text.split("\n", line);
  const text = lines?.[line - 1]?.replace(/\p{Cc}/gu, " ");
  if (!text?.trim()) return [];
  const at = column - 1;
  const [from, to] = [Math.max(Math.min(text.search(/\S/), at), at - REACH), Math.min(text.length, at + REACH)];
  const width = Math.max(1, Math.min(endLine === line ? endColumn - 1 : to, to) - at);
  const gutter = (label: string): string => paint("dim", `  ${label.padStart(String(line).length)} | `);
  return [
    gutter(String(line)) + text.slice(from, to) + (to < text.length ? "…" : ""),
    gutter("") + " ".repeat(at - from) + paint(LOOKS[level].colour, "^".repeat(width)),
  ];
}

function countLines(findings: readonly Finding[]): string[] {
  const kinds = [...groupBy(findings, ({ level, rule }) => `${level} ${rule}`).values()];
  const rows = kinds.flatMap((all) => all.slice(0, 1).map((first) => ({ ...first, count: all.length })));
  const lines = gravestFirst(rows.sort((a, b) => b.count - a.count)).map(
    ({ count, level, rule }) => `${String(count).padStart(5)}  ${paint(LOOKS[level].colour, level.padEnd(7))}  ${rule}`,
  );
  return lines.length > 0 ? [...lines, ""] : [];
}

function baselineHint({ outcomes, filter }: Report, listed: readonly Finding[]): string[] {
  const isFirstRun =
    !filter.noBaseline && filter.since === undefined && outcomes.every(({ inBaseline }) => inBaseline.length === 0);
  const isWorthIt = listed.length >= WORTH_A_BASELINE && listed.some(({ level }) => level === "error");
  return isFirstRun && isWorthIt ? ["--write-baseline accepts today's findings, so that only new ones fail CI."] : [];
}
