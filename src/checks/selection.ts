import { frontEndFilesOf } from "../bench/apps/front-ends.js";
import type { App, Bench } from "../bench/bench.js";
import { groupBy } from "../bench/group.js";
import { didYouMean } from "../bench/spelling.js";
import { isInside, slashed } from "../files/paths.js";
import { Refusal } from "../files/refusal.js";
import { isCheckable } from "./checkable.js";
import { allRuleIds } from "./groups.js";

/** The files to check in one app. */
export interface Selection {
  readonly app: App;
  readonly paths: readonly string[];
  /** The files and folders that were asked for. They also stand for what has been deleted from them. */
  readonly tops: readonly string[];
}

export function covers({ tops }: Selection, path: string): boolean {
  return tops.some((top) => isInside(top, path));
}

/** The same files and folders, as another state of the bench has them. */
export function reselected(bench: Bench, { app, tops }: Selection): Selection {
  const paths = tops.flatMap((top) => selectUnder(bench.app(app.name), top).paths);
  return { app: bench.app(app.name), paths: [...new Set(paths)], tops };
}

/** The app that is named, else the one that the root is in, else the bench's custom apps. */
export function selectApps(bench: Bench, appName?: string): Selection[] {
  const chosen = appName === undefined ? bench.home : bench.app(appName);
  return (chosen ? [chosen] : customApps(bench)).map((app) => selectUnder(app, app.dir));
}

/** What lies at an absolute path: a file or a folder of an app, or a folder that holds apps. */
export function selectPath(bench: Bench, path: string, appName?: string): Selection[] {
  if (!bench.files.stat(path)) throw new Refusal(`There is no file or folder ${bench.at({ path })}.`);
  const named = appName === undefined ? undefined : bench.app(appName);
  const holder = bench.appHolding(path);
  if (holder && named && holder !== named)
    throw new Refusal(`${bench.at({ path })} is in ${holder.name}, not in ${named.name}.`);
  if (holder) return [selectUnder(holder, path)];
  if (!bench.apps.some(({ dir }) => isInside(path, dir)))
    throw new Refusal(`${bench.at({ path })} is in no Frappe app here. Give an app, a path inside one, or a bench.`);
  return (named ? [named] : customApps(bench)).map((app) => selectUnder(app, app.dir));
}

/** One selection for each app, with no file twice. */
export function merged(selections: readonly Selection[]): Selection[] {
  return [...groupBy(selections, ({ app }) => app.dir).values()].flatMap((alike) =>
    alike.slice(0, 1).map(({ app }) => ({
      app,
      paths: [...new Set(alike.flatMap(({ paths }) => paths))],
      tops: alike.flatMap(({ tops }) => tops),
    })),
  );
}

export async function assertKnownRules(rules: readonly string[]): Promise<void> {
  const ids = rules.length > 0 ? await allRuleIds() : [];
  const unknown = rules.find((rule) => !ids.includes(rule));
  if (unknown !== undefined) throw new Refusal(`There is no rule "${unknown}".${didYouMean(unknown, ids)}`);
}

/** Refuses a target that an app's Frappe has passed. */
export function assertTargetAhead({ app: { bench } }: Selection): void {
  const { targetVersion } = bench.options;
  if (targetVersion === undefined || targetVersion >= bench.version) return;
  const advice = `Give ${bench.version} or a later one, or pass --frappe-version if the sites are on another.`;
  throw new Refusal(`The target version ${targetVersion} is below this Frappe, which is v${bench.version}. ${advice}`);
}

function customApps(bench: Bench): App[] {
  const custom = bench.someApps().filter((app) => !app.isPublishedByFrappe);
  if (custom.length > 0) return custom;
  const names = bench.apps.map(({ name }) => name).join(", ");
  throw new Refusal(`There is no custom app here. Name the app to check: ${names}.`);
}

function selectUnder(app: App, top: string): Selection {
  const all = app.files.isFile(top)
    ? [top]
    : [...app.allFiles, ...frontEndFilesOf(app)].filter((path) => top === app.dir || isInside(top, path));
  return { app, paths: all.filter((path) => isCheckable(slashed(app.packageDir, path))), tops: [top] };
}
