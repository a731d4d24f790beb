import { createHash } from "node:crypto";
import { allGroups } from "../checks/groups.js";
import { keyOf } from "../checks/identity/index.js";
import type { RuleInfo } from "../checks/rule.js";
import { packageVersion } from "../files/package.js";
import { identifiedIn, LOOKS, type Report } from "./report.js";

/** GitHub's limit on a rule's descriptions. */
const MOST_CHARACTERS = 1024;

/** SARIF 2.1.0, with all that GitHub's code scanning requires. */
export async function sarifReport(report: Report): Promise<string> {
  const known = new Map((await allGroups()).flatMap(({ rules }) => rules).map((rule) => [rule.id, rule]));
  const ids = [...known.keys()];
  const seen = new Map<string, number>();
  const results = (await identifiedIn(report)).map((finding) => {
    const { path, line, column, endLine, endColumn, level, rule, message, fix } = finding;
    const hash = createHash("sha256").update(keyOf(finding.identity)).digest("hex").slice(0, 16);
    // GitHub makes one alert of the results that share a fingerprint.
    const occurrence = (seen.get(hash) ?? 0) + 1;
    seen.set(hash, occurrence);
    const artifactLocation = { uri: report.bench.at({ path }).split("/").map(encodeURIComponent).join("/") };
    const region = { startLine: line, startColumn: column, endLine, endColumn };
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: LOOKS[level].sarif,
      message: { text: `${message} ${fix}` },
      locations: [{ physicalLocation: { artifactLocation, region } }],
      partialFingerprints: { primaryLocationLineHash: `${hash}:${occurrence}` },
    };
  });
  const driver = { name: "frappewright", version: packageVersion(), rules: [...known.values()].map(descriptorOf) };
  const runs = [{ tool: { driver }, columnKind: "utf16CodeUnits", results }];
  return JSON.stringify({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs }, null, 2);
}

function descriptorOf({ id, level, description }: RuleInfo): object {
  const help = `${description}\n\nTo accept one, add the comment \`frappewright: ignore[${id}]\` on its line, or run \`frappewright check --write-baseline\`.`;
  return {
    id,
    shortDescription: { text: id },
    fullDescription: { text: description.slice(0, MOST_CHARACTERS) },
    help: { text: help, markdown: help },
    defaultConfiguration: { level: LOOKS[level].sarif },
  };
}
