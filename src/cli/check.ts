import { dirname, resolve } from "node:path";
import type { Bench } from "../bench/bench.js";
import { connectBench } from "../bench/connect.js";
import { openBench } from "../bench/open.js";
import { failsOn, outcomesOf, type Filter, type Outcome } from "../checks/outcome.js";
import type { Finding } from "../checks/rule.js";
import { checkSelections } from "../checks/run.js";
import { merged, reselected, selectApps, selectPath, type Selection } from "../checks/selection.js";
import { settingsFindings } from "../checks/settings-check.js";
import { caveatsOf } from "../tools/answers/findings.js";
import { withCommands } from "./advice.js";
import { checkFlags, HELP, type CheckFlags } from "./check-flags.js";
import { paintDiff } from "./colour.js";
import { FORMATS } from "./formats.js";
import { currentFolder } from "./options.js";
import { withProgress } from "./progress.js";
import { summaryLines, type Report } from "./report.js";

export async function runCheck(args: string[]): Promise<number> {
  const flags = checkFlags(args);
  if (!flags) {
    process.stdout.write(HELP);
    return 0;
  }
  const { paths, app, filter, format, isUnfolded, failOn, fix } = flags;
  const bench = await connectBench(flags.options);
  const selections = paths.length > 0 ? selectPaths(bench, paths, app) : selectApps(bench, app);
  const outcomes = await checked(bench, selections, filter);
  if (flags.writeBaseline) {
    const lines = await (await import("./write-baseline.js")).writeBaselines(bench, outcomes, filter);
    process.stdout.write(`${[...lines, ...caveatsOf(selections)].join("\n")}\n`);
    return 0;
  }
  const before: Report = { bench, outcomes, filter, isUnfolded };
  const report = await advised(fix ? await afterFixing(before, flags) : before);
  const text = fix?.dryRun && format === "text" ? summaryLines(report).join("\n") : await FORMATS[format](report);
  process.stdout.write(`${text}\n`);
  return failOn !== "never" && failsOn(report.outcomes, failOn) ? 1 : 0;
}

function checked(bench: Bench, selections: readonly Selection[], filter: Filter): Promise<Outcome[]> {
  return withProgress(selections.flatMap(({ paths }) => paths).length, (step) =>
    outcomesOf(selections, filter, (selection) =>
      checkSelections([selection], (path) => {
        step(() => bench.at({ path }));
      }),
    ),
  );
}

/** Prints the diff, to standard error where a program reads the output, and gives the report of what is left. */
async function afterFixing(report: Report, { filter, format, fix = {} }: CheckFlags): Promise<Report> {
  const { fixesText, fixFindings } = await import("../tools/answers/fixes.js");
  const result = await fixFindings(report.outcomes, filter, fix);
  const text = fixesText(report.bench, result, { unsafe: fix.unsafe, isUncut: true });
  if (format === "text") process.stdout.write(`${paintDiff(text)}\n\n`);
  else process.stderr.write(`${text}\n`);
  const fixed = fix.unsafe ? "unsafe" : "safe";
  if (!result.undoId) return { ...report, fixed };

  const written = result.outcome.selection;
  const selections = report.outcomes.map(({ selection }) =>
    reselected(openBench(selection.app.bench.options), selection),
  );
  // The plan has checked the files as they now are.
  const outcomes = await outcomesOf(selections, filter, async (selection) =>
    selection.app.dir === written.app.dir
      ? [
          ...(await settingsFindings(selection.app)),
          ...selection.paths.flatMap((path) => result.fixes.findings.get(path) ?? []),
        ]
      : checkSelections([selection]),
  );
  return { ...report, bench: openBench(report.bench.options), outcomes, fixed };
}

async function advised(report: Report): Promise<Report> {
  const reworded = async (finding: Finding): Promise<Finding> => ({ ...finding, fix: await withCommands(finding.fix) });
  const outcomes = report.outcomes.map(async (each) => ({
    ...each,
    reported: await Promise.all(each.reported.map(reworded)),
  }));
  return { ...report, outcomes: await Promise.all(outcomes) };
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
