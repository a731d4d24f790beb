import { parseArgs } from "node:util";
import type { BenchOptions } from "../bench/bench.js";
import type { Filter } from "../checks/outcome.js";
import { LEVELS, type Level } from "../checks/rule.js";
import { Refusal } from "../files/refusal.js";
import { FORMAT_NAMES, type FormatName } from "./formats.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP } from "./options.js";

const TARGETS = [15, 16] as const;
const FAILING = [...LEVELS, "never"] as const;

export const HELP = `Usage: frappewright check [PATH…] [options]

Reports what Frappe never runs or quietly drops. A PATH is a file, a folder, an app or a bench.
With none, it checks the app that the root is in, else the bench's custom apps.
Exits 0, 1 if it found an error, 2 if it could not run.

  --app NAME            Only this app
  --format NAME         ${FORMAT_NAMES.join(", ")}. Default: text
  --rule ID             Only this rule. May be repeated
  --level NAME          The lowest to report: ${LEVELS.join(", ")}. Default: all, and text only counts info
  --fail-on NAME        The lowest level that exits 1, or never. Default: error
  --strict              The source is the whole schema: report every field and DocType that it lacks
  --target-version N    Also what would break on that Frappe: ${TARGETS.join(", ")}
  --since REF           Only what is new since that git ref, and what migrate would do to a site that is at it
  --write-baseline      Record today's findings in the app. Later checks leave them out
  --no-baseline         Report those too
  --fix                 Apply the fixes that change nothing that runs, as one change that undo-change takes back
  --unsafe              With --fix: also those that start dead code or change a name
  --dry-run             With --fix: only show the diff
${COMMON_HELP}
`;

const FLAGS = {
  ...COMMON_FLAGS,
  app: { type: "string" },
  format: { type: "string", default: "text" },
  rule: { type: "string", multiple: true },
  level: { type: "string" },
  "fail-on": { type: "string", default: "error" },
  strict: { type: "boolean" },
  "target-version": { type: "string" },
  since: { type: "string" },
  "write-baseline": { type: "boolean" },
  "no-baseline": { type: "boolean" },
  fix: { type: "boolean" },
  unsafe: { type: "boolean" },
  "dry-run": { type: "boolean" },
} as const;

export interface CheckFlags {
  readonly options: BenchOptions;
  readonly paths: readonly string[];
  readonly app?: string;
  readonly filter: Filter;
  readonly format: FormatName;
  readonly isUnfolded: boolean;
  readonly failOn: Level | "never";
  readonly writeBaseline: boolean;
  readonly fix?: { readonly unsafe?: boolean; readonly dryRun?: boolean };
}

/** Undefined where help is asked for. Refuses flags that contradict each other, so that none is quietly ignored. */
export function checkFlags(args: string[]): CheckFlags | undefined {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) return undefined;
  const {
    app,
    rule: rules = [],
    strict,
    since,
    "target-version": target,
    "write-baseline": writeBaseline = false,
  } = values;
  for (const flag of ["unsafe", "dry-run"] as const)
    if (values[flag] && !values.fix) throw new Refusal(`--${flag} goes with --fix.`);
  for (const flag of ["fix", "since", "no-baseline"] as const)
    if (writeBaseline && values[flag] !== undefined) throw new Refusal(`--write-baseline cannot go with --${flag}.`);
  const format = oneOf("format", values.format, FORMAT_NAMES);
  if (writeBaseline && format !== "text")
    throw new Refusal("--write-baseline prints no findings, so it takes no --format.");
  const failOn = oneOf("fail-on", values["fail-on"], FAILING);
  const targetVersion = target === undefined ? undefined : oneOf("target-version", target.replace(/^v/, ""), TARGETS);
  return {
    options: { ...benchOptions(values), strict, targetVersion },
    paths: positionals,
    app,
    filter: { rules, level: oneOf("level", values.level ?? "info", LEVELS), since, noBaseline: values["no-baseline"] },
    format,
    isUnfolded: values.level === "info" || rules.length > 0 || failOn === "info",
    failOn,
    writeBaseline,
    fix: values.fix ? { unsafe: values.unsafe, dryRun: values["dry-run"] } : undefined,
  };
}

function oneOf<Name extends string | number>(flag: string, given: string, names: readonly Name[]): Name {
  const name = names.find((each) => String(each) === given);
  if (name === undefined) throw new Refusal(`--${flag} must be one of ${names.join(", ")}, not "${given}".`);
  return name;
}
