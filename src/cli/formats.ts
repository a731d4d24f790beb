import { LOOKS, summaryLines, type Report } from "./report.js";
import { sarifReport } from "./sarif.js";
import { textReport } from "./text-report.js";

export const FORMAT_NAMES = ["text", "json", "sarif", "github"] as const;

export type FormatName = (typeof FORMAT_NAMES)[number];

type Format = (report: Report) => string | Promise<string>;

export const FORMATS: Readonly<Record<FormatName, Format>> = { text: textReport, json, sarif: sarifReport, github };

function json({ bench, outcomes }: Report): string {
  const rows = outcomes
    .flatMap(({ reported }) => reported)
    .map((each) => ({ ...each, path: bench.at({ path: each.path }) }));
  return JSON.stringify(rows, ["path", "line", "column", "rule", "level", "message", "fix"], 2);
}

/** Workflow commands, which GitHub Actions shows as annotations. */
function github(report: Report): string {
  const findings = report.outcomes.flatMap(({ reported }) => reported);
  const commands = findings.map(({ path, line, column, level, rule, message, fix }) => {
    const file = report.bench.at({ path }).replace(/[%\r\n:,]/g, encodeURIComponent);
    const body = `${message} ${fix}`.replace(/[%\r\n]/g, encodeURIComponent);
    return `::${LOOKS[level].github} file=${file},line=${line},col=${column},title=${rule}::${body}`;
  });
  return [...commands, ...summaryLines(report)].join("\n");
}
