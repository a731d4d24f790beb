import { requiredApps } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { resolvePath } from "../../bench/python/names.js";
import { isWithin } from "../../bench/spelling.js";
import { APP_HOOKS, type AppHook } from "../../framework/app-hooks.js";
import { cite } from "../../framework/evidence.js";
import { itemsOf, textOf } from "../../syntax/python/values.js";
import { appsFrom, nameSearch } from "../certainty.js";
import { IN } from "../example.js";
import { renaming, unsafely } from "../fix/edits.js";
import type { Rule, Verdict } from "../rule.js";
import { isConditional, leavesOf, offsetIn, type HooksFile } from "./hooks-file.js";
import { mayNeverFire } from "./unfired-entry.js";
import { adviceIfMoved, clearPath, pathMeant, whyMissing } from "./why-missing.js";

const isReadBy = nameSearch(/get_hooks\(\s*(?:hook=)?["'](\w+)/g);

cite("handler.py", 'if cmd != "login"');
/** A request logs in before it is dispatched, and no method of this name is then looked up. */
const NEVER_OVERRIDDEN = "login";

const OVERRIDE_THE_CLASS =
  "Its key is a method of a class, which this hook cannot replace: remove the entry, and use override_doctype_class.";

export const unresolvedHookPath: Rule<HooksFile> = {
  id: "unresolved-hook-path",
  level: "error",
  description:
    "A dotted path in hooks.py leads to nothing, so Frappe fails when it comes to that hook. It is a warning " +
    "where Frappe may never come to it, and info in a hook that no app reads. Paths into absent apps are not " +
    "judged.",
  example: {
    file: IN.hooks,
    wrong: 'doc_events = {"Depot Order": {"on_submit": "courier.api.notfy"}}',
    right: 'doc_events = {"Depot Order": {"on_submit": "courier.api.notify"}}',
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check(file) {
    for (const [hook, value] of file.hooks) {
      const names = APP_HOOKS.get(hook)?.names;
      for (const { keys, value: path } of leavesOf(value)) {
        if (path.kind !== "string") continue;
        if (hook === "override_whitelisted_methods" && textOf(keys[0]) === NEVER_OVERRIDDEN) continue;
        const event = hook === "doc_events" ? textOf(keys[1]) : undefined;
        const doctypes = keys.slice(0, 1).flatMap(itemsOf);
        const isDormant =
          event !== undefined && doctypes.every((key) => mayNeverFire(file.app, textOf(key) ?? "*", event));
        const effect = isDormant ? `Any code that fires ${event} fails.` : effectIn(hook);
        const verdict = names
          ? judge(file.app, effect, names, path.value)
          : judgeInOtherHook(file.app, hook, path.value);
        if (!verdict) continue;
        const joined =
          path.node.type === "concatenated_string" && path.node.children.every(({ text }) => /\w.$/.test(text));
        const offset = offsetIn(file, hook, path);
        const isListed = path.node.parent?.type === "list" && path.node.start === offset;
        const commas = path.node.children.slice(0, -1).map(({ end }) => ({ start: end, text: "," }));
        const isOfMethod = hook === "override_whitelisted_methods" && /\.[A-Z]\w*\.\w+$/.test(textOf(keys[0]) ?? "");
        const meant = isOfMethod ? undefined : clearPath(file.app, path.value);
        yield {
          ...verdict,
          ...adviceIfMoved(path.value, meant),
          offset,
          repair: joined && isListed ? unsafely(...commas) : renaming(file.source, offset, path.value, meant),
          ...(isOfMethod && { fix: OVERRIDE_THE_CLASS }),
          ...(joined && { fix: "Python has joined these strings into one: put a comma between them." }),
          ...((isDormant || isConditional(path.node)) && { level: "warning" }),
        };
      }
    }
  },
};

function judge(app: App, effect: string, names: AppHook["names"], path: string): Verdict {
  const resolved = resolvePath(app.bench, path);
  if (resolved.kind === "missing") {
    const { cause, fix } = whyMissing(app, path);
    // Behind a broken import, the path itself is right.
    const isBehindImport = resolved.name !== path;
    return isBehindImport
      ? {
          message: `"${path}" is imported from ${resolved.name}, which does not exist. ${effect}`,
          fix: "Mend that import.",
        }
      : { message: `"${path}" leads nowhere: ${cause}. ${effect}`, fix };
  }
  const isWrongKind = resolved.kind === "module" || (resolved.kind === "function" && names === "class");
  if (isWrongKind && names !== "function or module")
    return {
      message: `"${path}" is a ${resolved.kind}. ${effect}`,
      fix: `End the path with the name of a ${names ?? ""}.`,
    };

  const [first = ""] = path.split(".");
  const meant = resolved.kind === "unknown" && !app.bench.findApp(first) && misrooted(app, first, path);
  if (!meant) return undefined;
  const message = `"${path}" must begin with the name of an installed app, and "${first}" is not on this bench.`;
  return { level: "warning", message, fix: `Write "${meant}".` };
}

/** Another app may have a module of the same name, so the first part must look like this app's own. */
function misrooted(app: App, first: string, path: string): string | undefined {
  const meant = pathMeant(app, path);
  const isOwnPart = meant === `${app.name}.${path}` || meant === path.trim();
  return !requiredApps(app).includes(first) && (isOwnPart || isWithin(first, app.name, 2)) ? meant : undefined;
}

function judgeInOtherHook(app: App, hook: string, path: string): Verdict {
  const looksLikePath =
    /^\w+(\.\w+){2,}$/.test(path) && !/\.(bundle|min)\.|\.(js|css|html|json|svg|png|com|io|org)$/.test(path);
  if (!looksLikePath || /^(app_|(fixtures|website_route_rules|website_redirects)$)/.test(hook)) return undefined;
  const resolved = resolvePath(app.bench, path);
  if (resolved.kind !== "missing" || resolved.name !== path) return undefined;
  if ("node" in resolvePath(app.bench, path.replace(/\.\w+$/, ""))) return undefined;
  const { cause, fix } = whyMissing(app, path);
  return {
    level: isReadBy(appsFrom(app), hook) ? "warning" : "info",
    message: `"${path}" leads nowhere: ${cause}. Code that loads it from ${hook} fails.`,
    fix,
  };
}

function effectIn(hook: string): string {
  if (hook === "scheduler_events") return "The job never runs.";
  if (hook === "doc_events") return "The event fails each time, and with it the save or other action.";
  if (hook === "jinja") return "Every page and print that renders Jinja fails.";
  return `Frappe fails when it comes to ${hook}.`;
}
