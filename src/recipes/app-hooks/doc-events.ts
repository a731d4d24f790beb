import type { Bench } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { textOf } from "../../syntax/python/values.js";
import { addControllerHook } from "../add-controller-hook.js";
import { addHookValue, hooksAfter } from "../shared/hooks-file.js";
import { itemsMeant, itemsUnder } from "./items.js";
import { literalFrom } from "./keys.js";
import { replaceEntry } from "./replace.js";
import type { AppHookRequest } from "./request.js";

/** `add_controller_hook` knows the events and writes the handler. It is then put in the place of any that it replaces. */
export function addDocEvent(bench: Bench, request: AppHookRequest): Change {
  const { key = [], value = [], name, parameters, replaces, ...rest } = request;
  const [[doctype, event], [given]] = [key, value];
  const handler = typeof given === "string" ? given : undefined;
  if (!doctype || !event || key.length > 2 || value.length > (handler === undefined ? 0 : 1) || parameters)
    throw new Refusal(
      'doc_events takes key [DocType, event], and one dotted path or "code". Or use add_controller_hook.',
    );
  const change = addControllerHook(bench, { ...rest, doctype, event, via: "doc_events", method_name: name, handler });
  if (replaces === undefined) return change;

  const [app, hook] = [bench.app(change.scope.name), "doc_events"];
  const registered = itemsUnder(app, hooksAfter(change, app), hook, key);
  const item = itemsMeant(registered, (handler ?? name ?? "").trim()).at(-1);
  const path = textOf(item?.value);
  if (!item || !path) throw new Refusal('With "replaces", pass a "name" of its own for the new handler.');
  const { keys } = item;
  change.edit(app.hooksFile, () => app.files.open(app.hooksFile));
  replaceEntry(change, app, { hook, keys, value: path, replaces: literalFrom(replaces) }, () => {
    addHookValue(change, app, [hook, ...keys], path);
  });
  return change;
}
