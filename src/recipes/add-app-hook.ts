import type { Bench } from "../bench/bench.js";
import { writableApp } from "../bench/target.js";
import { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { HOOK_NOTES, MIGRATED_HOOKS } from "../framework/data-hooks.js";
import { isDict, type Literal } from "../syntax/python/literal.js";
import { addDocEvent } from "./app-hooks/doc-events.js";
import { addFixtureEntry } from "./app-hooks/fixtures.js";
import { writeFunction } from "./app-hooks/function.js";
import { hookFor } from "./app-hooks/hook.js";
import { checkedKeys, entriesOf, literalFrom } from "./app-hooks/keys.js";
import { removeEntries } from "./app-hooks/remove.js";
import { replaceEntry } from "./app-hooks/replace.js";
import type { AppHookRequest, Entry, Hook } from "./app-hooks/request.js";
import { checkRivals } from "./app-hooks/rivals.js";
import { checkedValue } from "./app-hooks/values.js";
import { addHookValue } from "./shared/hooks-file.js";

export function addAppHook(bench: Bench, request: AppHookRequest): Change {
  assertOneRequest(request);
  if (request.remove) return removeEntries(writableApp(bench, request.app), request);
  if (request.hook.trim() === "doc_events") return addDocEvent(bench, request);

  const app = writableApp(bench, request.app);
  const change = new Change(app, [request.hook.trim(), ...(request.key ?? [])].join(" ") + " entry");
  const hook = hookFor(change, app, request);
  const entries = checkedEntries(change, hook, request);
  const addAll = (): void => {
    for (const entry of entries) addEntry(change, hook, entry);
  };
  const [first] = entries;
  if (request.replaces === undefined || !first) addAll();
  else if (entries.length > 1) throw new Refusal('"replaces" takes one new value. Add the others in a second call.');
  else replaceEntry(change, app, { ...first, hook: hook.name, replaces: literalFrom(request.replaces) }, addAll);

  if (MIGRATED_HOOKS.includes(hook.name)) change.requires("migrate");
  const note = HOOK_NOTES.get(hook.name);
  return note ? change.note(note) : change;
}

function assertOneRequest({ code, value, remove, replaces, ...rest }: AppHookRequest): void {
  if (remove && (code ?? replaces) !== undefined)
    throw new Refusal('"remove" takes only hook, key and value. To put one entry for another, pass "replaces" alone.');
  if (remove ? value?.length === 0 : (code === undefined) === !value?.length)
    throw new Refusal(remove ? "value: it is empty." : 'Pass either "value", or "code" for a new function.');
  if (code === undefined && (rest.name ?? rest.parameters ?? rest.module ?? rest.imports))
    throw new Refusal(
      'name, parameters, module and imports go with "code". For a function that exists, "value" is enough.',
    );
}

/** The caller's values, or the path of the function that is written for the caller's code. */
function checkedEntries(change: Change, hook: Hook, request: AppHookRequest): Entry[] {
  const { code, key = [] } = request;
  if (code !== undefined) {
    const keys = checkedKeys(change, hook, key);
    return [{ keys, value: writeFunction(change, hook, keys, { ...request, code }) }];
  }
  return entriesOf(hook, request).map((entry) => {
    const keys = checkedKeys(change, hook, entry.keys);
    return { keys, value: checkedValue(change, hook, { ...entry, keys }) };
  });
}

function addEntry(change: Change, hook: Hook, entry: Entry): void {
  const { app, name } = hook;
  if (!hook.levels && isDict(entry.value))
    change.warn(`Nothing here shows the shape of ${name}, so this is a list of dicts. For one dict, pass each "key".`);
  if (name === "fixtures") addFixtureEntry(change, hook, entry.value);
  else if (checkRivals(change, hook, entry) === "needed")
    addHookValue(change, app, [name, ...entry.keys], startsList(hook, entry.value) ? [entry.value] : entry.value);
}

function startsList({ name, holds, isList }: Hook, value: Literal): boolean {
  return isList || isDict(value) || holds === "doctype" || holds === "app" || /^(scheduler_events|jinja)$/.test(name);
}
