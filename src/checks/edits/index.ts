import type { App, Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { openBench } from "../../bench/open.js";
import { earlierView, type EarlierFiles } from "../../files/earlier-view.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Focus } from "../../references/reference.js";
import { loadParserFor } from "../../syntax/validate.js";
import { outsideBaseline } from "../baseline.js";
import { baselineOf } from "../baseline-file.js";
import { RULE_FAILED, type Finding } from "../rule.js";
import { checkFile, isDoubtfulIfNew } from "../run.js";
import { assertReadable, UNREADABLE_FILE } from "../unreadable-file.js";
import { dependentsOf, patternOf } from "./dependents.js";
import { affectedLines, fileEdit, focusOnLines, type FileEdit } from "./lines.js";
import { lostNames } from "./lost-names.js";
import { codeAt, unmatched } from "./matching.js";

/** A change to an app that is already on disk. */
export interface Edit {
  readonly app: App;
  readonly paths: readonly string[];
  /** Lacks a file whose earlier state is not known. All the errors of such a file are given, and nothing less. */
  readonly earlier: EarlierFiles;
  /** The oldest state that is known, for an app that has no git history. */
  atStart(): EarlierFiles;
}

export interface Effects {
  readonly findings: readonly Finding[];
  /** How many findings the baseline hides, in what was checked. */
  readonly inBaseline: number;
  /** How many files were left out for time. */
  readonly unchecked: number;
  /** Whether every file's earlier state was known. */
  readonly isCompared: boolean;
}

const MOST_FILES = 40;
const PATCH = /(^|\/)patch(es)?[/._]/;
const CUSTOMISES = /custom_field|property_setter|Custom Field|Property Setter|["']fieldtype["']|\bfieldtype ?=/;

/** The errors, warnings and risks to migrate that an edit caused, in any file. Refuses a broken baseline. */
export async function effectsOf(edit: Edit): Promise<Effects> {
  const { app, earlier } = edit;
  baselineOf(app);
  const paths = edit.paths.slice(0, MOST_FILES);
  for (const path of paths) await loadParserFor(path);
  const read = (path: string): FileEdit["after"] => unlessRefused(() => app.files.read(path));
  const edits = paths.flatMap((path) => (earlier.has(path) ? fileEdit(path, earlier.get(path), read(path)) : []));
  const { seen, caused, unchecked } = await compared(edit, edits);
  for (const path of paths.filter((each) => !earlier.has(each))) {
    const errors = (await findingsAt(app.bench, path)).filter(({ level }) => level === "error");
    seen.push(...errors);
    caused.push(...errors);
  }
  if (edits.some((each) => bearsOnMigrate(app, each))) {
    const places = new Set(seen.map(placeOf));
    const risks = await (await import("./migration.js")).addedRisks(app, earlier, () => edit.atStart());
    const others = risks.filter((each) => !places.has(placeOf(each)));
    seen.push(...others);
    caused.push(...others);
  }
  const unaccepted = new Set<Finding>();
  for (const [holder, findings] of groupBy(caused.length > 0 ? seen : [], ({ path }) => app.bench.appHolding(path)))
    for (const finding of holder ? await outsideBaseline(holder, findings) : findings) unaccepted.add(finding);
  const findings = caused.filter((each) => unaccepted.has(each));
  return {
    findings: await levelled(app.bench, edits, findings),
    inBaseline: findings.length > 0 ? seen.length - unaccepted.size : 0,
    unchecked: unchecked + edit.paths.length - paths.length,
    isCompared: edits.length === paths.length,
  };
}

/** True of a file that is gone too. */
export async function isReadable({ files }: App, path: string): Promise<boolean> {
  await loadParserFor(path);
  return unlessRefused(() => parses(files.read(path))) ?? false;
}

function parses(source: FileEdit["after"]): boolean {
  const check = (): true => {
    if (source) assertReadable(source);
    return true;
  };
  return unlessRefused(check) ?? false;
}

/** Both states are checked strictly, so that what differs is the edit's doing: no site has a name that it just removed. */
async function compared(
  { app, earlier }: Edit,
  edits: readonly FileEdit[],
): Promise<{ seen: Finding[]; caused: Finding[]; unchecked: number }> {
  const now = openBench({ ...app.bench.options, strict: true }, app.files);
  const lost = patternOf(edits.flatMap(lostNames));
  const found: Finding[] = [];
  for (const edit of edits) {
    const { path, after } = edit;
    const lines = after && path.endsWith(".py") ? unlessRefused(() => affectedLines(edit, after)) : undefined;
    const isAffected = (text: string, line: number): boolean => lines?.has(line) === true || lost?.test(text) === true;
    found.push(...(await findingsAt(now, path, after && lines && focusOnLines(after, isAffected))));
  }
  const dependents = dependentsOf(app, edits, lost);
  for (const { path, names } of dependents.slice(0, MOST_FILES)) {
    const source = unlessRefused(() => now.files.read(path));
    found.push(...(await findingsAt(now, path, source && names && focusOnLines(source, (text) => names.test(text)))));
  }

  const editOf = (path: string): FileEdit | undefined => edits.find((each) => each.path === path);
  const isAdded = (finding: Finding): boolean => isOnAddedLine(edits, finding);
  const seen = found.filter((each) => each.level !== "info" || (isAdded(each) && isDoubtfulIfNew(each)));
  const before = now.through(earlierView(now.files, earlier));
  const codes = new Set(seen.map((each) => codeAt(now, each)));
  // A finding in a new line may have moved there from any of the edited files.
  const sources = seen.some(isAdded) ? edits.filter(({ removed }) => removed.size > 0) : [];
  const old: Finding[] = [];
  for (const path of new Set([...seen, ...sources].map((each) => each.path))) {
    const [source, removed] = [unlessRefused(() => before.files.read(path)), editOf(path)?.removed];
    const mayMatch = (text: string, line: number): boolean => removed?.has(line) === true || codes.has(text.trim());
    old.push(...(await findingsAt(before, path, source && focusOnLines(source, mayMatch))));
  }
  // No rule had read a file that did not parse, so only its new lines are known to be new.
  const unread = new Set(old.flatMap(({ rule, path }) => (rule === UNREADABLE_FILE.id ? path : [])));
  const addedLast = seen.toSorted((a, b) => Number(isAdded(a)) - Number(isAdded(b)));
  const comparable = old.filter(({ rule }) => rule !== RULE_FAILED.id);
  const fresh = new Set(unmatched({ bench: now, findings: addedLast }, { bench: before, findings: comparable }));
  const caused = seen.filter((each) => fresh.has(each) && (isAdded(each) || !unread.has(each.path)));
  return { seen, caused, unchecked: Math.max(0, dependents.length - MOST_FILES) };
}

/** A patch may rightly name what the schema no longer has, so it is never checked strictly. */
async function findingsAt(bench: Bench, path: string, focus?: Focus): Promise<Finding[]> {
  const app = bench.appHolding(path);
  if (!app || !bench.files.isFile(path)) return [];
  const isPatch = PATCH.test(slashed(app.packageDir, path));
  return checkFile(
    isPatch ? openBench({ ...bench.options, strict: false }, bench.files).app(app.name) : app,
    path,
    focus,
  );
}

/** Outside the new lines, what only strictness makes an error is a warning. */
async function levelled(bench: Bench, edits: readonly FileEdit[], findings: readonly Finding[]): Promise<Finding[]> {
  const isInDoubt = (each: Finding): boolean =>
    each.level === "error" &&
    /^unknown-|-unknown-field$|^missing-record$/.test(each.rule) &&
    !isOnAddedLine(edits, each);
  const certain = new Set<string>();
  for (const [path, doubtful] of groupBy(findings.filter(isInDoubt), ({ path }) => path)) {
    const focus = focusOnLines(bench.files.open(path), (_, line) => doubtful.some((each) => each.line === line));
    for (const each of await findingsAt(bench, path, focus)) if (each.level === "error") certain.add(placeOf(each));
  }
  return findings.map((each) =>
    (isInDoubt(each) && !certain.has(placeOf(each))) || isDoubtfulIfNew(each) ? { ...each, level: "warning" } : each,
  );
}

function isOnAddedLine(edits: readonly FileEdit[], { path, line }: Finding): boolean {
  return edits.some((each) => each.path === path && each.added.has(line));
}

function bearsOnMigrate(app: App, { path, before, after }: FileEdit): boolean {
  const customises = (): boolean => [before, after].some((source) => CUSTOMISES.test(source?.text ?? ""));
  const isRead = /\.(json|txt)$/.test(path) || PATCH.test(slashed(app.packageDir, path)) || path === app.hooksFile;
  return (isRead || (path.endsWith(".py") && customises())) && parses(after);
}

function placeOf({ path, line, rule }: Finding): string {
  return [path, line, rule].join("\0");
}
