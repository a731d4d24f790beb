import type { PyNode } from "../../../syntax/python/tree.js";
import { distinct, itemOf, memberOf, passing, textIn, UNKNOWN, type Value } from "./values.js";

/** The values of a call's arguments. `spread` is what `**` unpacks. */
export interface Given {
  readonly positional: readonly Value[];
  readonly named: ReadonlyMap<string, Value>;
  readonly spread: Value;
  readonly all: readonly Value[];
}

const LONGEST = 20_000;

/** The string that is made of some values at a place. */
export function joined(parts: readonly Value[], place: PyNode): Value {
  const embedded = parts.flatMap(({ sent = [], embedded = [] }) => [...embedded, ...passing(sent, place)]);
  const written = parts.map((part) => part.written ?? "").join("");
  return {
    embedded: distinct(embedded),
    written: written.slice(0, LONGEST),
    isUser: parts.some(({ isUser }) => isUser),
  };
}

/** `template % values`. Only `%s` lets text through as it is. */
export function percentFormatted(template: Value, values: Value, place: PyNode): Value {
  const slots = [...(template.written ?? "").matchAll(/%(?:\((\w+)\))?[-+ #\d.]*([a-z%])/g)];
  const filled = slots
    .filter(([, , conversion]) => conversion !== "%")
    .map(([, key, conversion], position) => {
      if (conversion !== "s") return UNKNOWN;
      return key ? memberOf(values, key) : values.items ? (values.items[position] ?? UNKNOWN) : values;
    });
  return joined([template, ...filled], place);
}

function formatted(template: Value, { positional, named, spread }: Given, place: PyNode): Value {
  let position = 0;
  const filled = [...(template.written ?? "").matchAll(/\{\{|\{(\w*)([^{}]*)\}/g)].map(([, name, rest]) => {
    if (name === undefined) return UNKNOWN;
    const isPositional = /^\d*$/.test(name);
    const value = isPositional ? positional[name ? Number(name) : position++] : named.get(name);
    return rest ? UNKNOWN : (value ?? (isPositional ? UNKNOWN : memberOf(spread, name)));
  });
  return joined([template, ...filled], place);
}

/** Undefined for a method that is not known to keep the text. */
export function stringMethod(text: Value, method: string, given: Given, call: PyNode): Value | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = given.positional;
  if (/^([lr]?strip|lower|upper|title|encode|decode)$/.test(method)) return { ...text, truth: undefined };
  if (/^(r?split|splitlines)$/.test(method)) return { items: [memberOf({ sent: text.sent })] };
  if (method === "format") return formatted(text, given, call);
  if (method === "join") return joined([text, itemOf(first)], call);
  if (method !== "replace") return undefined;
  // One that takes out quotes, or whatever a variable holds, may be the app's way of escaping.
  const mayEscape = !first.written || /['"`\\;]/.test(first.written);
  if (mayEscape) return UNKNOWN;
  return textIn(second).length > 0 ? joined([text, second], call) : { ...text, truth: undefined };
}
