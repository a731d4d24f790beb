import type { App, Bench } from "../bench/bench.js";
import { benchAt, existedAt, revisionOf, widened } from "../bench/history.js";
import { isSiteApp } from "../bench/site/site-app.js";
import { identify, keyOf, type Identified } from "./identity/index.js";
import type { Finding } from "./rule.js";
import { checkFile } from "./run.js";
import { covers, type Selection } from "./selection.js";
import { settingsFindings } from "./settings-check.js";

/**
 * Those of an app's findings that another state of its bench lacks, by key, or has as less than an error where they
 * are one. Only their files are checked there, and those in `deleted`, whose findings may have moved to a new file.
 */
export async function findingsLackedBy(
  other: Bench,
  app: App,
  findings: readonly Finding[],
  deleted: readonly string[] = [],
): Promise<Finding[]> {
  const earlier = other.findApp(app.name);
  if (!earlier || findings.length === 0) return [...findings];
  const isAdded = (path: string): boolean => !other.files.isFile(path);
  const paths = new Set(findings.map(({ path }) => path));
  const old = await settingsFindings(earlier);
  for (const path of [...paths, ...([...paths].some(isAdded) ? deleted : [])])
    if (!isAdded(path) && !path.endsWith(".toml")) old.push(...(await checkFile(earlier, path)));

  const keyAcrossMoves = ({ path, identity }: Identified): string =>
    keyOf(isAdded(path) || deleted.includes(path) ? { ...identity, file: "" } : identity);
  const known = await identify(earlier, old);
  const keys = new Set(known.map(keyAcrossMoves));
  const errors = new Set(known.filter(({ level }) => level === "error").map(keyAcrossMoves));
  const isOld = (await identify(app, findings)).map((each) =>
    (each.level === "error" ? errors : keys).has(keyAcrossMoves(each)),
  );
  return findings.filter((_, index) => !isOld[index]);
}

/** How an app's files compare with a git ref. */
export interface Comparison {
  /** Those of the findings that were not there at the ref. */
  newAmong(findings: readonly Finding[]): Promise<Finding[]>;
  /** What one migrate of a site at the ref will do wrong, beyond the findings that are known. */
  migrationFindings(known: readonly Finding[]): Promise<Finding[]>;
}

/** Refuses at once where an app has no git repository or no such ref. Gives a comparison for each selection. */
export function comparisonsSince(selections: readonly Selection[], ref: string): Comparison[] {
  const revisions = selections.flatMap(({ app }) => (isSiteApp(app) ? [] : revisionOf(app, ref)));
  const wide = revisions.map(widened);
  return selections.map((selection) => {
    const { app } = selection;
    const [own, alongside] = [
      revisions.filter((each) => each.app === app),
      wide.filter((each) => each.app.bench === app.bench),
    ];
    const deleted = own.flatMap(({ files }) => [...files.keys()]).filter((path) => !app.files.isFile(path));
    return {
      newAmong: (findings) => findingsLackedBy(benchAt(app.bench, alongside), app, findings, deleted),
      async migrationFindings(known) {
        const [{ migrationOf }, { checkMigration }] = await Promise.all([
          import("./migration/migration.js"),
          import("./migration/run.js"),
        ]);
        const placeOf = ({ path, line, rule }: Finding): string => [path, line, rule].join("\0");
        const places = new Set(known.map(placeOf));
        const all = await checkMigration(migrationOf(app.bench, own.filter(existedAt)));
        // One in another app is this one's doing, and has no better place to be reported.
        const isChosen = ({ path }: Finding): boolean => covers(selection, app.holds(path) ? path : app.dir);
        return all.filter((finding) => isChosen(finding) && !places.has(placeOf(finding)));
      },
    };
  });
}
