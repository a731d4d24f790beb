import type { App } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { raiseModified } from "../../bench/modified.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { assertParses } from "../../syntax/validate.js";
import { identify, keyOf, type Identified } from "../identity/index.js";
import type { Outcome } from "../outcome.js";
import type { Finding } from "../rule.js";
import { checkFile } from "../run.js";
import { repaired, signatureOf, unexpected, withoutOverlaps } from "./repairs.js";

/** An app with some repairs made, in memory. */
export interface Fixes {
  readonly app: App;
  readonly edited: ReadonlyMap<string, Source>;
  /** By file, as they are with the repairs made. */
  readonly findings: ReadonlyMap<string, readonly Identified[]>;
  readonly fixed: readonly Finding[];
  /** The repairs that were tried and not kept, by their signature. */
  readonly dropped: ReadonlyMap<string, { readonly finding: Identified; readonly reason: string }>;
}

/** How often all files are checked again. One more time is needed where a repair shows in another file. */
const MOST_PASSES = 8;

/**
 * Repairs what a check reported, again and again until nothing is left. Each step must lose the findings that it
 * repairs and gain none, so this ends. New findings are looked for in the selected files and in hooks.py.
 */
export async function planFixes({ selection, all, reported }: Outcome, unsafe: boolean): Promise<Fixes> {
  const { app } = selection;
  const shown = new Set(reported);
  const leftAlone = await identify(
    app,
    all.filter((each) => !shown.has(each)),
  );
  const isWanted = wantedBeside(leftAlone, await identify(app, reported), unsafe);
  const findings = groupBy(await identify(app, all), ({ path }) => path);
  let fixes: Fixes = { app, edited: new Map(), findings, fixed: [], dropped: new Map() };
  if (![...findings.values()].flat().some(isWanted)) return fixes;

  // It names code in any file, so it is where a repair most often shows.
  if (!selection.paths.includes(app.hooksFile)) findings.set(app.hooksFile, await findingsIn(app, app.hooksFile));
  const paths = [...new Set([...selection.paths, app.hooksFile])];
  const watched = new Set<string>();
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    let next = fixes;
    for (const path of selection.paths) next = await fixFile(next, path, isWanted, watched);
    if (next.fixed.length === fixes.fixed.length) return next;
    const after = new Map(next.findings);
    for (const path of paths) after.set(path, await findingsIn(next.app, path));
    const harmed = paths.filter((path) => unexpected(next.findings.get(path) ?? [], after.get(path) ?? []));
    // The pass is then made again, with each step also tried on the files that were harmed.
    for (const path of harmed) watched.add(path);
    if (harmed.length === 0) fixes = { ...next, findings: after };
  }
  if (fixes.fixed.length > 0) return fixes;
  throw new Refusal("Together these fixes keep bringing new findings. Fix one rule at a time.");
}

/** No step brings a new finding, so whatever was not left out of the report was in it, perhaps under another symbol. */
function wantedBeside(
  leftAlone: readonly Identified[],
  reported: readonly Identified[],
  unsafe: boolean,
): (finding: Identified) => boolean {
  const kindOf = ({ identity, level }: Identified): string => level + keyOf({ ...identity, symbol: "" });
  const exactly = ({ identity, level }: Identified): string => level + keyOf(identity);
  const [kinds, skipped] = [new Set(reported.map(kindOf)), new Set(leftAlone.map(exactly))];
  return (finding) =>
    finding.repair !== undefined &&
    (unsafe || finding.repair.safety === "safe") &&
    kinds.has(kindOf(finding)) &&
    !skipped.has(exactly(finding));
}

/** Tries all of a file's repairs at once, and half as many after each failure, down to the one that is to blame. */
async function fixFile(
  start: Fixes,
  path: string,
  isWanted: (finding: Identified) => boolean,
  watched: ReadonlySet<string>,
): Promise<Fixes> {
  let [fixes, most] = [start, Infinity];
  for (;;) {
    const wanted = (fixes.findings.get(path) ?? []).filter(isWanted);
    if (wanted.length === 0) return fixes;
    const [source, { dropped }] = [fixes.app.files.open(path), fixes];
    const batch = withoutOverlaps(wanted.filter((each) => !dropped.has(signatureOf(source, each)))).slice(0, most);
    const [first] = batch;
    if (!first) return fixes;
    const result = await tried(fixes, source, batch, watched);
    most = typeof result === "string" ? Math.ceil(batch.length / 2) : batch.length * 2;
    if (typeof result !== "string") fixes = result;
    else if (batch.length === 1)
      fixes = {
        ...fixes,
        dropped: new Map(dropped).set(signatureOf(source, first), { finding: first, reason: result }),
      };
  }
}

/** The app with these repairs made, or why they cannot be kept. */
async function tried(
  fixes: Fixes,
  before: Source,
  batch: readonly Identified[],
  watched: ReadonlySet<string>,
): Promise<Fixes | string> {
  let source = repaired(before, batch);
  if (!source) return "its edit does not fit the file";
  try {
    await assertParses(source);
    // Migrate skips a standard record that is no newer than the site's.
    if (source.path.endsWith(".json")) source = raiseModified(source);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return "the file would not parse";
  }
  const app = fixes.app.bench.through(fixes.app.files.with([source])).app(fixes.app.name);
  const findings = new Map(fixes.findings);
  for (const path of new Set([source.path, ...watched])) {
    const after = await findingsIn(app, path);
    const fault = unexpected(
      (findings.get(path) ?? []).filter((each) => !batch.includes(each)),
      after,
    );
    if (fault && !unexpected(batch, [fault])) return "the finding would stay";
    if (fault)
      return `it would bring a new finding, ${fault.rule}${path === source.path ? "" : ` in ${app.bench.at({ path })}`}`;
    findings.set(path, after);
  }
  const edited = new Map(fixes.edited).set(source.path, source);
  return { app, edited, findings, fixed: [...fixes.fixed, ...batch], dropped: fixes.dropped };
}

async function findingsIn(app: App, path: string): Promise<Identified[]> {
  return identify(app, await checkFile(app, path));
}
