import { dirname, resolve } from "node:path";
import { parseArgs } from "node:util";
import type { Bench } from "../bench/bench.js";
import { connectBench } from "../bench/connect.js";
import { openBench } from "../bench/open.js";
import { LEVELS } from "../checks/rule.js";
import { checkSelections } from "../checks/run.js";
import { findingFilter, merged, selectApps, selectPath, type Selection } from "../checks/selection.js";
import { Refusal } from "../files/refusal.js";
import { FORMAT_NAMES, FORMATS } from "./formats.js";
import { benchOptions, COMMON_FLAGS, COMMON_HELP, currentFolder } from "./options.js";
import { withProgress } from "./progress.js";

const HELP = `Usage: frappewright check [PATH…] [options]

Reports what Frappe never runs or quietly drops. A PATH is a file, a folder, an app or a bench.
With none, it checks the app that the root is in, else the bench's custom apps.
Exits 0, 1 if it found an error, 2 if it could not run.

  --app NAME            Only this app
  --format NAME         ${FORMAT_NAMES.join(", ")}. Default: text
  --rule ID             Only this rule. May be repeated
  --level NAME          The lowest to report: ${LEVELS.join(", ")}. Default: info
  --strict              The source is the whole schema: report every field and DocType that it lacks
${COMMON_HELP}
`;

const FLAGS = {
  ...COMMON_FLAGS,
  app: { type: "string" },
  format: { type: "string", default: "text" },
  rule: { type: "string", multiple: true },
  level: { type: "string", default: "info" },
  strict: { type: "boolean" },
} as const;

export async function runCheck(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  const format = FORMATS[oneOf("format", values.format, FORMAT_NAMES)];
  const isWanted = await findingFilter(values.rule ?? [], oneOf("level", values.level, LEVELS));
  const bench = await connectBench({ ...benchOptions(values), strict: values.strict });
  const selections =
    positionals.length > 0 ? selectPaths(bench, positionals, values.app) : selectApps(bench, values.app);

  const total = selections.flatMap(({ paths }) => paths).length;
  const all = await withProgress(total, (step) =>
    checkSelections(selections, (path) => {
      step(() => bench.at({ path }));
    }),
  );
  const findings = all.filter(isWanted);
  const shown = findings.map((finding) => ({ ...finding, path: bench.at({ path: finding.path }) }));
  process.stdout.write(`${await format(shown, selections)}\n`);
  return findings.some(({ level }) => level === "error") ? 1 : 0;
}

/** A path is taken from the current folder, else from the root. One outside the root's apps brings its own bench. */
function selectPaths(main: Bench, given: readonly string[], appName: string | undefined): Selection[] {
  const benches = [main];
  const benchFor = (path: string): Bench => {
    const known = benches.find((bench) => bench.appHolding(bench.resolve(path)));
    if (known) return known;
    const root = main.files.isFolder(path) ? path : dirname(path);
    const bench = main.files.stat(path) ? openBench({ ...main.options, root }, main.files) : undefined;
    if (!bench?.apps.length) return main;
    benches.push(bench);
    return bench;
  };
  const selections = given.flatMap((each) => {
    const here = resolve(currentFolder(), each);
    const path = main.files.stat(here) ? here : resolve(main.options.root, each);
    const bench = benchFor(path);
    return selectPath(bench, bench.resolve(path), appName);
  });
  return merged(selections);
}

function oneOf<Name extends string>(flag: string, given: string, names: readonly Name[]): Name {
  const name = names.find((each) => each === given);
  if (!name) throw new Refusal(`--${flag} must be one of ${names.join(", ")}, not "${given}".`);
  return name;
}
