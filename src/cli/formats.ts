import { allGroups } from "../checks/groups.js";
import type { Finding, Level } from "../checks/rule.js";
import type { Selection } from "../checks/selection.js";
import { packageVersion } from "../files/package.js";
import { caveatsOf, summaryOf } from "../tools/answers/findings.js";
import { paint, type Colour } from "./colour.js";

export const FORMAT_NAMES = ["text", "json", "sarif", "github"] as const;

/** The findings' paths are those to show. */
type Format = (findings: readonly Finding[], selections: readonly Selection[]) => string | Promise<string>;

export const FORMATS: Readonly<Record<(typeof FORMAT_NAMES)[number], Format>> = { text, json, sarif, github };

const LOOKS: Readonly<Record<Level, { colour: Colour; sarif: string; github: string }>> = {
  error: { colour: "red", sarif: "error", github: "error" },
  warning: { colour: "yellow", sarif: "warning", github: "warning" },
  info: { colour: "cyan", sarif: "note", github: "notice" },
};

function text(findings: readonly Finding[], selections: readonly Selection[]): string {
  const entries = findings.map(
    ({ path, line, column, level, rule, message, fix }) =>
      `${paint("bold", `${path}:${line}:${column}`)}: ${paint(LOOKS[level].colour, level)} ` +
      `${paint("dim", `[${rule}]`)} ${message}\n  Fix: ${fix}\n`,
  );
  return [...entries, summaryOf(selections, findings), ...caveatsOf(selections)].join("\n");
}

function json(findings: readonly Finding[]): string {
  return JSON.stringify(findings, ["path", "line", "column", "rule", "level", "message", "fix"], 2);
}

async function sarif(findings: readonly Finding[]): Promise<string> {
  const known = new Map((await allGroups()).flatMap(({ rules }) => rules).map((rule) => [rule.id, rule]));
  const rules = [...known.values()].map(({ id, level, description }) => ({
    id,
    shortDescription: { text: id },
    fullDescription: { text: description },
    defaultConfiguration: { level: LOOKS[level].sarif },
  }));
  const results = findings.map(({ path, line, column, level, rule, message, fix }) => ({
    ruleId: rule,
    level: LOOKS[level].sarif,
    message: { text: `${message} ${fix}` },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: path.split("/").map(encodeURIComponent).join("/") },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  const driver = { name: "frappewright", version: packageVersion(), rules };
  const runs = [{ tool: { driver }, columnKind: "utf16CodeUnits", results }];
  return JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs }, null, 2);
}

/** Workflow commands, which GitHub Actions shows as annotations. */
function github(findings: readonly Finding[], selections: readonly Selection[]): string {
  const commands = findings.map(({ path, line, column, level, rule, message, fix }) => {
    const file = path.replace(/[%\r\n:,]/g, encodeURIComponent);
    const body = `${message} ${fix}`.replace(/[%\r\n]/g, encodeURIComponent);
    return `::${LOOKS[level].github} file=${file},line=${line},col=${column},title=${rule}::${body}`;
  });
  return [...commands, summaryOf(selections, findings)].join("\n");
}
