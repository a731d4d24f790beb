import type { Bench } from "../bench/bench.js";
import { writableApp } from "../bench/target.js";
import { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { HOOK_NOTES, MIGRATED_HOOKS } from "../framework/data-hooks.js";
import { isDict, type Literal } from "../syntax/python/literal.js";
import { addControllerHook } from "./add-controller-hook.js";
import { addFixtureEntry } from "./app-hooks/fixtures.js";
import { writeFunction } from "./app-hooks/function.js";
import { hookFor } from "./app-hooks/hook.js";
import { checkedKeys, entriesOf } from "./app-hooks/keys.js";
import type { AppHookRequest, Entry, Hook } from "./app-hooks/request.js";
import { checkRivals } from "./app-hooks/rivals.js";
import { checkedValue } from "./app-hooks/values.js";
import { addHookValue } from "./shared/hooks-file.js";

export function addAppHook(bench: Bench, request: AppHookRequest): Change {
  const { code, value } = request;
  if ((code === undefined) === !value?.length) throw new Refusal('Pass either "value", or "code" for a new function.');
  if (code === undefined && (request.name ?? request.parameters ?? request.module ?? request.imports))
    throw new Refusal(
      'name, parameters, module and imports go with "code". For a function that exists, "value" is enough.',
    );
  if (request.hook.trim() === "doc_events") return addDocEvent(bench, request);

  const app = writableApp(bench, request.app);
  const change = new Change(app, [request.hook.trim(), ...(request.key ?? [])].join(" ") + " entry");
  const hook = hookFor(change, app, request);
  if (code === undefined) {
    for (const entry of entriesOf(hook, request)) {
      const keys = checkedKeys(change, hook, entry.keys);
      addEntry(change, hook, { keys, value: checkedValue(change, hook, { ...entry, keys }) });
    }
  } else {
    const keys = checkedKeys(change, hook, request.key ?? []);
    addEntry(change, hook, { keys, value: writeFunction(change, hook, keys, { ...request, code }) });
  }

  if (MIGRATED_HOOKS.includes(hook.name)) change.requires("migrate");
  const note = HOOK_NOTES.get(hook.name);
  return note ? change.note(note) : change;
}

function addEntry(change: Change, hook: Hook, entry: Entry): void {
  const { app, name } = hook;
  if (!hook.levels && isDict(entry.value))
    change.warn(`Nothing here shows the shape of ${name}, so this is a list of dicts. For one dict, pass each "key".`);
  if (name === "fixtures") addFixtureEntry(change, app, entry.value);
  else if (checkRivals(change, hook, entry) === "needed")
    addHookValue(change, app, [name, ...entry.keys], startsList(hook, entry.value) ? [entry.value] : entry.value);
}

function startsList({ name, holds, isList }: Hook, value: Literal): boolean {
  return isList || isDict(value) || holds === "doctype" || holds === "app" || /^(scheduler_events|jinja)$/.test(name);
}

function addDocEvent(bench: Bench, { key = [], value = [], name, parameters, ...rest }: AppHookRequest): Change {
  const [[doctype, event], [handler]] = [key, value];
  if (
    !doctype ||
    !event ||
    key.length > 2 ||
    value.length > 1 ||
    parameters ||
    !["string", "undefined"].includes(typeof handler)
  )
    throw new Refusal(
      'doc_events takes key [DocType, event], and one dotted path or "code". Or use add_controller_hook.',
    );
  const existing = typeof handler === "string" ? handler : undefined;
  return addControllerHook(bench, { ...rest, doctype, event, via: "doc_events", method_name: name, handler: existing });
}
