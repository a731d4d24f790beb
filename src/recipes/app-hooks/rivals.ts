import { isDeepStrictEqual } from "node:util";
import { appNameIn, hookOf, requiredApps } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { pathOfClass, resolutionOrder } from "../../bench/python/classes.js";
import { resolvePath } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { CONTEXT_LISTS } from "../../framework/data-hooks.js";
import { cite } from "../../framework/evidence.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { itemsOf, plainOf, textOf, valueAt, type PyValue } from "../../syntax/python/values.js";
import { pathsUnder } from "../shared/placement.js";
import type { Entry, Hook } from "./request.js";
import { checkJob } from "./schedule.js";

/** Refuses or warns where the entry and one that is on the bench put each other out of use. Tells whether it adds anything. */
export function checkRivals(change: Change, hook: Hook, entry: Entry): "needed" | "covered" {
  const { name } = hook;
  const { keys, value } = entry;
  const bench = hook.app.bench.through(change.view);
  const app = bench.app(hook.app.name);
  if (typeof value === "string") {
    if (name === "required_apps" && requiredApps(app).includes(appNameIn(value))) return "covered";
    if (name === "scheduler_events") checkJob(change, bench, keys, value, hook.force);
    if (name === "jinja") return checkJinjaName(change, app, keys, value);
  }
  const uses = usedOf(hook, keys);
  const valuesIn = (each: App): readonly PyValue[] =>
    [keys.reduce(valueAt, hookOf(each, name)) ?? []].flat().flatMap(itemsOf);
  const isOther = (item: PyValue): boolean => !isDeepStrictEqual(plainOf(item), value);
  const [own] = valuesIn(app);
  if (uses && own && valuesIn(app).every(isOther))
    throw new Refusal(
      `${[name, ...keys].join(" ")} is ${own.node.text} already, and Frappe uses only one value. To change it, pass "replaces": true.`,
      own.node,
    );
  if (!uses || uses === "own") return "needed";

  const ranked = uses === "last" ? bench.apps.toReversed() : bench.apps;
  const other = ranked.find((each) => each !== app && valuesIn(each).some(isOther));
  const rival = other && valuesIn(other).find(isOther);
  if (!other || !rival || derivesFrom(app, value, rival)) return "needed";
  const outcome =
    ranked.indexOf(other) < ranked.indexOf(app) ? "this entry is unused" : `${other.name}'s no longer counts`;
  change.warn(
    `${bench.at(rival.node)}: ${other.name} sets this too, to ${rival.node.text}. Frappe uses only that of the app installed ${uses}, so ${outcome}.`,
  );
  return "needed";
}

cite("handler.py", "override using the first hook", { until: 14 });
cite("desk/search.py", "standard_queries[doctype][0]", { until: 14 });
function usedOf({ app, name, uses, levels }: Hook, keys: readonly string[]): Hook["uses"] {
  if (/^(override_whitelisted_methods|standard_queries)$/.test(name) && app.bench.version < 15) return "first";
  if (name === "website_context" && CONTEXT_LISTS.includes(keys[0] ?? "")) return undefined;
  // An app's own hook that goes from one function's path to another's replaces that function.
  return uses ?? (levels && resolvePath(app.bench, keys.at(-1) ?? "").kind === "function" ? "last" : undefined);
}

function derivesFrom({ bench }: App, path: unknown, base: PyValue): boolean {
  const [heir, other] = [path, textOf(base)].map((each) =>
    typeof each === "string" ? resolvePath(bench, each) : undefined,
  );
  if (heir?.kind !== "class" || other?.kind !== "class") return false;
  return resolutionOrder(bench, heir).some((each) => pathOfClass(bench, each) === pathOfClass(bench, other));
}

cite("utils/jinja.py", "out[function_name] = ");
/** Templates know a function by its bare name. A module that is listed gives them all of its own. */
function checkJinjaName(change: Change, app: App, [kind]: readonly string[], path: string): "needed" | "covered" {
  const { bench } = app;
  const { module, member } = importOfPath(path);
  const listedBy = (each: App): ReturnType<typeof pathsUnder> => pathsUnder(valueAt(hookOf(each, "jinja"), kind ?? ""));
  const isFunction = resolvePath(bench, path).kind === "function";
  if (!isFunction) return "needed";
  const namesake = bench.apps
    .flatMap(listedBy)
    .filter((each) => each.path !== path && each.path !== module)
    .find(
      (each) =>
        resolvePath(bench, each.path.endsWith(`.${member}`) ? each.path : `${each.path}.${member}`).kind === "function",
    );
  if (namesake)
    change.warn(
      `${bench.at(namesake.node)}: this gives templates a ${member} too. They all get the one that is listed last.`,
    );
  change.note(`In a template: {{ ${kind === "filters" ? `value | ${member}` : `${member}(…)`} }}`);
  return listedBy(app).some((each) => each.path === module) ? "covered" : "needed";
}
