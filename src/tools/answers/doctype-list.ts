import { detectVersion } from "../../bench/apps/version.js";
import type { App, Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { doctypesOf } from "../../bench/schemas/doctypes.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import { writableApp } from "../../bench/target.js";
import { unreadableExtensions, unreadableFiles } from "../../bench/unreadable.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { describeRefusal } from "../runtime/call.js";
import { counted, cutList, section } from "./words.js";

const MOST = 150;

interface Request {
  readonly query?: string;
  readonly app?: string;
  readonly module?: string;
}

export function doctypeList(bench: Bench, request: Request): string {
  const writable = outcomeOf(() => writableApp(bench));
  const everyApp = bench.someApps();
  const isNarrowed = [request.query, request.app, request.module].some(Boolean);
  const fitsWhole = everyApp.flatMap(doctypesOf).length <= MOST;
  const showsAll = isNarrowed || fitsWhole;
  const shownApps = everyApp.filter(
    (app) => showsAll || app === writable || !app.isPublishedByFrappe || (isSiteApp(app) && doctypesOf(app).length > 0),
  );
  const apps = request.app ? [bench.app(request.app)] : shownApps;
  return [
    versionLine(bench),
    `Apps, in ${bench.options.siteData ? "the site's" : "likely install"} order: ${everyApp.map((app) => `${app.name} (${doctypesOf(app).length})`).join(", ")}`,
    ...(bench.idleApps.length > 0 ? [`Not installed on the site, so left out: ${bench.idleApps.join(", ")}`] : []),
    ...(bench.isComplete ? [] : [`Not here, so their DocTypes cannot be seen: ${bench.missingApps.join(", ")}`]),
    writable instanceof Refusal
      ? `Edits go to the DocType's own app if that is a custom one. Otherwise: ${writable.message}`
      : `Edits go to: ${writable.name}`,
    ...matches(apps, request),
    ...(showsAll ? [] : ["Pass query, app or module for the other apps' DocTypes."]),
    ...unreadableSection(bench, unreadableFiles),
  ].join("\n");
}

export function versionLine(bench: Bench): string {
  const { major, basis, assumed } = detectVersion(bench);
  return `Frappe v${major}${assumed ? ", assumed" : ""} (${basis})`;
}

/** Such as `child table`; empty for an ordinary DocType. */
export function traitsOf(doctype: DocType): string[] {
  const { isChild, isSingle, isTree, isVirtual, isSubmittable, isCustom } = doctype;
  const traits = {
    "child table": isChild,
    single: isSingle,
    tree: isTree,
    virtual: isVirtual,
    submittable: isSubmittable,
    "custom: 1": isCustom,
  };
  return Object.entries(traits).flatMap(([trait, holds]) => (holds ? [trait] : []));
}

export function unreadableSection(bench: Bench, find = unreadableExtensions): string[] {
  const lines = bench.apps.flatMap(find).map((refusal) => describeRefusal(refusal, bench.options));
  return section("Left out, as they cannot be read", cutList(lines, 5, "check_app lists them"));
}

function matches(apps: readonly App[], { query = "", module }: Request): string[] {
  const modules = apps.flatMap((app) => app.modules.map(({ name }) => name));
  if (module && !modules.some((name) => looseKey(name) === looseKey(module))) {
    throw new Refusal(`There is no module "${module}".${didYouMean(module, modules)}`);
  }
  const pool = apps
    .flatMap(doctypesOf)
    .filter((doctype) => !module || looseKey(doctype.module.name) === looseKey(module));
  const words = query.split(/[\s_-]+/).map(looseKey);
  const found = pool.filter(({ name }) => words.every((word) => looseKey(name).includes(word)));
  if (pool.length === 0)
    return [`No DocTypes yet in ${module ?? (apps.map(({ name }) => name).join(", ") || "a custom app")}.`];
  const names = pool.map(({ name }) => name);
  if (found.length === 0) return [`No DocType matches.${didYouMean(query, names)}`];

  const shown = query ? found.toSorted((a, b) => a.name.length - b.name.length) : found;
  const named = (doctype: DocType): string =>
    [doctype.name, ...traitsOf(doctype).map((trait) => `[${trait}]`)].join(" ");
  const lines = [...groupBy(shown.slice(0, MOST), (doctype) => doctype.module)].map(
    ([{ app, name }, doctypes]) => `${app.name} / ${name}: ${doctypes.map(named).join(", ")}`,
  );
  const rest = found.length > MOST ? [`… and ${found.length - MOST} more: narrow with query, app or module.`] : [];
  return section(counted(found.length, "DocType"), [...lines, ...rest]);
}
