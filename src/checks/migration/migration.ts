import type { App, Bench } from "../../bench/bench.js";
import { benchAt, type Revision } from "../../bench/history.js";
import { openBench } from "../../bench/open.js";
import { usesOfChild } from "../../bench/schemas/effective.js";
import type { RowQuery } from "../../bench/site/row-query.js";
import { withShippedApart } from "../../bench/site/shipped.js";
import { outcomeOf, Refusal, type Place } from "../../files/refusal.js";
import { WRITERS } from "../../framework/migration.js";
import { jsonValue } from "../../syntax/json/parse.js";
import { parsePython } from "../../syntax/python/tree.js";
import type { Finding, Problem, RuleInfo } from "../rule.js";
import { callsAny, mentions, patchesOf, type Patch } from "./patches/patch.js";

/** One `bench migrate`, of a site that is at an earlier state of some apps. */
export interface Migration {
  readonly before: Bench;
  readonly after: Bench;
  readonly apps: readonly App[];
  /** The files that were added, changed or deleted. */
  readonly paths: readonly string[];
  /** The patches that will run, in order: the new ones, and any other that the site is known not to have run. */
  readonly pending: readonly Patch[];
}

/** Worst first. */
export const OUTCOMES = ["aborts", "loses data", "blocks saves", "does not apply", "other"] as const;

export type Outcome = (typeof OUTCOMES)[number];

export type MigrationFinding = Finding & { readonly outcome: Outcome; readonly rows?: RowQuery };

export interface MigrationProblem extends Omit<Problem, "offset"> {
  readonly place: Place;
  /** Where it is not the rule's usual one. */
  readonly outcome?: Outcome;
  /** The stored rows that it is about, which are counted where there is a site. */
  readonly rows?: RowQuery;
}

/** A rule that compares two states, and so looks at no one file. */
export interface MigrationRule extends RuleInfo {
  readonly outcome: Outcome;
  check(migration: Migration): Iterable<MigrationProblem>;
}

export function migrationOf(bench: Bench, revisions: readonly Revision[]): Migration {
  const after = withoutFormerRecords(bench, revisions);
  const before = benchAt(after, revisions);
  const apps = revisions.map(({ app }) => after.findApp(app.name) ?? app);
  const pending = apps.flatMap((app) => {
    const earlier = before.findApp(app.name);
    const logged = new Set(earlier && patchesOf(earlier).map(({ text }) => text));
    const unrun = new Set(patchesNotRun(app));
    return patchesOf(app).filter((patch) => !logged.has(patch.text) || unrun.has(patch));
  });
  pending.sort((a, b) => Number(b.isEarly) - Number(a.isEarly));
  return { before, after, apps, pending, paths: revisions.flatMap(({ files }) => [...files.keys()]) };
}

/** What an app shipped at the earlier state is not the site's own, though it is all that still has it. */
function withoutFormerRecords(bench: Bench, revisions: readonly Revision[]): Bench {
  const site = bench.options.siteData;
  const siteData = site && withShippedApart(site, benchAt(bench, revisions));
  return siteData === site ? bench : openBench({ ...bench.options, siteData }, bench.files);
}

/** Those that the site's Patch Log lacks. None where no site was read. */
export function patchesNotRun(app: App): Patch[] {
  const site = app.bench.options.siteData;
  if (!site) return [];
  const logged = new Set(site.patches);
  return patchesOf(app).filter(({ text }) => !logged.has(text.replace(/^finally:/, "")));
}

/** The patches to come that write, and that name a DocType (or its parent) and all of `names`. Such a one is trusted. */
export function patchesAbout({ after, pending }: Migration, doctype: string, ...names: readonly string[]): Patch[] {
  return pending.filter(
    (patch) =>
      names.every((name) => mentions(patch, name)) &&
      callsAny(patch, WRITERS) &&
      (mentions(patch, doctype) ||
        (names.length > 0 && usesOfChild(after, doctype).some(({ parent }) => mentions(patch, parent)))),
  );
}

/** What a broken file held seems to be gone, and is not. */
export function isBroken({ files }: Bench, path: string): boolean {
  const outcome = outcomeOf(() => {
    const source = files.read(path);
    return source && (path.endsWith(".json") ? jsonValue(source) : parsePython(source));
  });
  return outcome instanceof Refusal;
}

export function placeOfPatch({ list, offset }: Patch): Place {
  return list.placeAt(offset);
}
