import type { Source } from "../../files/source.js";
import { isFunction, type FunctionNode } from "../../syntax/javascript/bindings.js";
import { js, lines, method, parseBody, raw, type Code } from "../../syntax/javascript/code.js";
import { addToFunction } from "../../syntax/javascript/functions.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { withParameterOf } from "../../syntax/javascript/rename.js";
import type { ListContext, Step } from "./request.js";
import { editableSetting, listIn, putSetting } from "./script.js";
import { expressionFor } from "./values.js";

type CallbackKey = "onload" | "refresh";

/**
 * Makes a callback run these statements, which call the list `listview`. They go into the script's own function
 * where they are sure to run there and change nothing else; otherwise into a new one that calls the old first.
 */
export function addToCallback(key: CallbackKey, code: Code): Step {
  return (source, context) => {
    if (callbackHas(source, context, key, code)) return source;
    const callback = editableSetting(source, context, key)?.value;
    const merged = isFunction(callback) ? mergedInto(source, callback, code) : undefined;
    if (merged) return merged;

    const previous = raw(`previous_${key}`);
    const body = lines(js`${previous}?.call(this, listview);`, raw(""), code);
    return putSetting(source, context, key, {
      member: method(key, ["listview"], code),
      chained: js`
        const ${previous} = settings.${raw(key)};
        settings.${raw(key)} = ${expressionFor({ parameters: ["listview"], body })};`,
    });
  };
}

/** Whether one of the script's functions for the key has each statement. Later additions may stand between them. */
export function callbackHas(source: Source, context: ListContext, key: CallbackKey, code: Code): boolean {
  return (listIn(source, context)?.settings ?? []).some(({ key: name, value }) => {
    if (name !== key || !isFunction(value) || value.body.type !== "BlockStatement") return false;
    const there = new Set(value.body.body.map(meaningOf));
    const spelt = withParameterOf(value, "listview", code);
    const statements = spelt && parseBody(spelt.text).body;
    return statements?.every((each) => each.type === "EmptyStatement" || there.has(meaningOf(each)));
  });
}

function mergedInto(source: Source, callback: FunctionNode, code: Code): Source | undefined {
  const spelt = withParameterOf(callback, "listview", code);
  const [first] = callback.params;
  const parameters = [first?.type === "Identifier" ? first.name : "listview"];
  return spelt && addToFunction(source, callback, { code: spelt, parameters, mayGoFirst: true });
}
