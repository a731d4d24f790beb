import { didYouMean } from "../../bench/spelling.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { isDict, isList, type Literal } from "../../syntax/python/literal.js";
import { existingCode, whitelistOf } from "../shared/existing-code.js";
import { forcedTargetOf } from "../shared/forced-target.js";
import type { AppHookRequest, Entry, Hook } from "./request.js";
import { scheduleKeys } from "./schedule.js";

const MOST_LEVELS = 8;

/** Each item of the caller's value. A dict stands for further keys, until the hook has all of its own. */
export function entriesOf({ name, levels }: Hook, { key = [], value = [] }: AppHookRequest): Entry[] {
  const needsKey = (keys: readonly string[]): boolean =>
    keys.length < (levels?.length ?? (name === "user_invitation" ? MOST_LEVELS : 0)) ||
    (name === "scheduler_events" && keys.join() === "cron");
  const under = (keys: readonly string[], each: Literal): Entry[] => {
    if (isList(each)) return each.flatMap((item) => under(keys, item));
    if (!isDict(each) || !needsKey(keys)) return [{ keys, value: each }];
    return Object.entries(each).flatMap(([inner, held]) => under([...keys, inner], held));
  };
  const entries = under(key, literalFrom(value));
  if (entries.length === 0) throw new Refusal("value: it is empty.");
  return entries;
}

export function literalFrom(json: unknown, depth = 0): Literal {
  if (depth > MOST_LEVELS) throw new Refusal(`value: it is nested over ${MOST_LEVELS} levels deep.`);
  if (typeof json === "string" || typeof json === "number" || typeof json === "boolean") return json;
  if (typeof json !== "object" || json === null) return null;
  if (Array.isArray(json)) return json.map((each) => literalFrom(each, depth + 1));
  return Object.fromEntries(Object.entries(json).map(([key, each]) => [key, literalFrom(each, depth + 1)]));
}

/** The keys as Frappe spells them. Refuses those that it would never look up. */
export function checkedKeys(change: Change, hook: Hook, given: readonly string[]): readonly string[] {
  const { app, name, levels } = hook;
  const keys = given.map((key) => key.trim());
  if (name === "scheduler_events") return scheduleKeys(app, keys);
  if (keys.includes("") || keys.length !== (levels?.length ?? keys.length))
    throw new Refusal(
      levels?.length ? `key: ${name} needs ${levels.join(", then ")}.` : `${name} takes no such key. Leave it out.`,
    );
  const [key = ""] = keys;
  if (hook.byDocType || (name.startsWith("webform_include_") && key !== "*")) return [doctypeKey(change, hook, key)];
  if (name === "jinja" && key !== "methods" && key !== "filters")
    throw new Refusal(`key: jinja has only "methods" and "filters".${didYouMean(key, ["methods", "filters"])}`);
  if (key === "*" && name.startsWith("webform_include_") && (app.bench.version < 16 || name.endsWith("css")))
    throw new Refusal(`key: this Frappe looks ${name} up by exact name, never "*". Name one DocType.`);
  return name === "override_whitelisted_methods" ? [originalKey(change, hook, key)] : keys;
}

function doctypeKey(change: Change, hook: Hook, key: string): string {
  const { app, force } = hook;
  const target = forcedTargetOf(app.bench, { doctype: key, app: app.name, force });
  const reason = whyNotLookedUp(hook, target);
  if (reason && !force) throw new Refusal(`key: ${reason}`);
  change.warn(...target.change("").warnings, ...(reason ? [reason] : []));
  return target.name;
}

function whyNotLookedUp({ name: hook, takesAll, holds, names }: Hook, { name, doctype }: Target): string | undefined {
  const isScript = holds === "file" && hook.startsWith("doctype_");
  if (name === "*" && !takesAll) return `${hook} is looked up by exact name, never "*". Name one DocType.`;
  if (doctype?.isChild && (isScript || /^(has_permission|override_doctype_dashboards)$/.test(hook)))
    return `${name} is a child table, and Frappe looks up ${hook} for its parent. Name that.`;
  if (doctype?.isCustom && (isScript || names === "class"))
    return `${name} has "custom": 1, so Frappe ignores ${hook} for it.`;
  if (doctype?.isSingle && hook === "permission_query_conditions")
    return `${name} is a Single, which has no list to filter. Use has_permission.`;
  return undefined;
}

function originalKey(change: Change, { app, force }: Hook, key: string): string {
  const { path, resolved } = existingCode(change, app, key, "key", force);
  if (resolved.kind === "module" || resolved.kind === "class")
    throw new Refusal(
      `key: ${path} is a ${resolved.kind}. For a controller's method use add_controller_hook with via "override".`,
    );
  if (resolved.kind === "function" && !whitelistOf(resolved))
    change.warn(
      `${app.bench.at(resolved.node)}: ${resolved.name} is not whitelisted, so only Python calls it, and those calls are not redirected.`,
    );
  return path;
}
