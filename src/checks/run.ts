import { isLibrary } from "../bench/apps/foreign-code.js";
import type { App, Bench } from "../bench/bench.js";
import { openBench } from "../bench/open.js";
import { remembered, withCache } from "../bench/remember.js";
import type { Change } from "../files/change.js";
import { addedLines } from "../files/diff.js";
import { pause } from "../files/pace.js";
import { Refusal } from "../files/refusal.js";
import type { Focus } from "../references/reference.js";
import { groupsFor, loadGroupsFor } from "./groups.js";
import { isLeftBehind, isLoadedByFrappe, isSpareCopy, isSpareScript } from "./loaded.js";
import { LEVELS, type Finding } from "./rule.js";
import type { Selection } from "./selection.js";
import { settingsFindings } from "./settings-check.js";
import { isExcluded, isSilenced } from "./silence.js";
import { assertReadable, undecodedTemplate, unreadableFinding } from "./unreadable-file.js";

/** Checks the selected files, and the settings of their apps. Gives the findings by path and line. */
export async function checkSelections(
  selections: readonly Selection[],
  onFile?: (path: string) => void,
): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const { app, paths } of selections) {
    findings.push(await settingsFindings(app));
    await withCache(app.bench, async () => {
      for (const path of paths) {
        onFile?.(path);
        findings.push(await checkFile(app, path));
      }
    });
  }
  return findings.flat();
}

/** A file's findings by line, without those that are silenced. */
export async function checkFile(app: App, path: string, focus?: Focus): Promise<Finding[]> {
  await pause(() => `Checking ${app.bench.at({ path })}`);
  const known = focus ? undefined : findingsOfWhole.known(app, path);
  if (known) return [...known.value];
  await loadGroupsFor(path);
  return focus ? reportedIn(app, path, focus) : [...findingsOfWhole(app, path)];
}

const findingsOfWhole = remembered("findings", reportedIn);

function reportedIn(app: App, path: string, focus?: Focus): Finding[] {
  if (isExcluded(app, path) || isSpareCopy(path)) return [];
  const findings = distinct(findingsIn(app, path, focus)).filter((finding) => !isSilenced(app, finding));
  return findings.sort((a, b) => a.line - b.line || a.column - b.column);
}

/**
 * What the rules say of the lines that a planned change adds. They are strict there: whoever wrote the code can
 * look a name up, and has probably guessed.
 */
export async function findingsOnAddedLines(bench: Bench, change: Change): Promise<Finding[]> {
  const app = openBench({ ...bench.options, strict: true }, change.view).app(change.scope.name);
  const findings: Finding[] = [];
  for (const file of change.files) {
    const added = addedLines(file);
    const { focusOnLines } = await import("./edits/lines.js");
    const isAdded = focusOnLines(file.after, (_, line) => added.has(line));
    findings.push(...(await checkFile(app, file.after.path, isAdded)).filter(({ line }) => added.has(line)));
  }
  return findings.map((each) => (isDoubtfulIfNew(each) ? { ...each, level: "warning" } : each));
}

/** In code that has run for years a guarded save is likely to end, and a commit to be meant. In new code it deserves a look. */
export function isDoubtfulIfNew({ rule, level }: Finding): boolean {
  return level === "info" && /^(save|commit)-in-hook$/.test(rule);
}

function findingsIn(app: App, path: string, focus?: Focus): Finding[] {
  const isLoaded = isLoadedByFrappe(app, path);
  try {
    const source = app.files.open(path);
    if (isLoaded) assertReadable(source);
    else if (isLibrary(source)) return [];
    const findings = groupsFor(path).flatMap((group) => group.check(app, source, focus));
    if (findings.length > 0 && isSpareScript(app, path)) return findings.map(inSpareScript);
    return isLeftBehind(app, path) ? findings.map(unlessNeverLoaded) : findings;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Another file that is broken has a finding of its own.
    if ((error.place?.path ?? path) !== path) return [];
    return isLoaded ? [unreadableFinding(app, path, error)] : undecodedTemplate(app, path, error);
  }
}

function unlessNeverLoaded(finding: Finding): Finding {
  const message = `${finding.message} Its folder has no schema, so this script may never be loaded.`;
  return finding.level === "error" ? { ...finding, level: "warning", message } : finding;
}

/** That it is not loaded is itself a finding, where its name shows that it was meant to be. */
function inSpareScript(finding: Finding): Finding {
  const message = `${finding.message} Nothing loads this script.`;
  return finding.rule.endsWith("not-loaded") ? finding : { ...finding, level: "info", message };
}

/** Code that serves several DocTypes or events is judged once for each. The gravest finding at a place stands. */
function distinct(findings: readonly Finding[]): Finding[] {
  const gravestLast = findings.toReversed().sort((a, b) => LEVELS.indexOf(b.level) - LEVELS.indexOf(a.level));
  const keyOf = ({ line, column, rule, fix }: Finding): string => [line, column, rule, fix].join("\0");
  return [...new Map(gravestLast.map((finding) => [keyOf(finding), finding])).values()].reverse();
}
