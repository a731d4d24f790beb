import type { ArrayExpression } from "@babel/types";
import { settingOf } from "../../bench/scripts/list-settings.js";
import type { Source } from "../../files/source.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { joined, js, property, raw, type Code } from "../../syntax/javascript/code.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { addItem } from "../../syntax/javascript/splice.js";
import type { ListContext } from "./request.js";
import { editableSetting, listsUpTo, putSetting } from "./script.js";

const ONE_LINE = 60;

/** Appends to `add_fields` or `filters`, whichever script began it. */
export function addToArray(source: Source, context: ListContext, key: string, items: readonly Code[]): Source {
  const [first, ...rest] = items;
  if (!first) return source;
  const array = editableArray(source, context, key);
  if (array) return addToArray(addItem(source, array, first), context, key, rest);

  const last = listsUpTo(source, context).findLast((list) => settingOf(list, key));
  const value = last && settingOf(last, key)?.value;
  if (value && /^(Object|Function|ArrowFunction|String)/.test(constantOf(value).type))
    throw last.source.refusal(startOf(value), `${key} must be an array for Frappe to read it. Make it one first.`);
  const earlier = js`...(settings.${raw(key)} || [])`;
  return putSetting(source, context, key, {
    member: property(key, arrayOf(items)),
    chained: js`settings.${raw(key)} = ${arrayOf([earlier, ...items])};`,
  });
}

export function editableArray(source: Source, context: ListContext, key: string): ArrayExpression | undefined {
  const value = editableSetting(source, context, key)?.value;
  return value?.type === "ArrayExpression" ? value : undefined;
}

/** On one line while it is short. */
export function arrayOf(items: readonly Code[]): Code {
  const inline = joined(items, ", ");
  if (inline.text.length <= ONE_LINE && !inline.text.includes("\n")) return js`[${inline}]`;
  return js`
    [
      ${joined(items, ",\n")},
    ]`;
}
