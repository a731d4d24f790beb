import type { PyNode } from "../../../syntax/python/tree.js";

/** Something that the caller of an endpoint chooses. */
export interface Input {
  /** The argument's name, and the keys under it. `ANY` stands for any item or value, and `KEY` for a dict's keys. */
  readonly path: readonly string[];
  /** Where it comes in, and the places that it has passed. */
  readonly steps: readonly PyNode[];
}

export const ANY = "*";
export const KEY = "<key>";

/** What is known of an expression, on any of the ways to it. Of most, nothing is. */
export interface Value {
  /** It is one of these, as it was sent. */
  readonly sent?: readonly Input[];
  /** It is a `frappe._dict`. What JSON gives otherwise has no attributes. */
  readonly hasAttributes?: boolean;
  /** It is a string with these in it. */
  readonly embedded?: readonly Input[];
  /** The parts of a string that the code spells out. */
  readonly written?: string;
  /** A list's items and a dict's entries are changed in place, as Python does it. */
  readonly items?: Value[];
  readonly entries?: Map<string, Value>;
  /** It was looked up by these, so it is empty unless they match something. */
  readonly foundBy?: readonly Input[];
  readonly document?: Document;
  /** It is the logged-in user, or is made from that. */
  readonly isUser?: boolean;
  /** Where it is always true, or always false. */
  readonly truth?: boolean;
}

export interface Document {
  readonly doctype: string | undefined;
  readonly namedBy: readonly Input[];
  ignoresPermissions: boolean;
}

export const UNKNOWN: Value = {};

const MOST_PARTS = 40;
const DEEPEST = 3;

/** A value that may be any of these. */
export function merged(values: readonly Value[]): Value {
  const all = [...new Set(values)];
  const [first = UNKNOWN] = all;
  if (all.length < 2) return first;
  const [lists, dicts] = [
    all.flatMap(({ items }) => (items ? [items] : [])),
    all.flatMap((each) => each.entries ?? []),
  ];
  return {
    sent: distinct(all.flatMap(({ sent }) => sent ?? [])),
    hasAttributes: all.some(({ hasAttributes }) => hasAttributes),
    embedded: distinct(all.flatMap(({ embedded }) => embedded ?? [])),
    written: all.flatMap(({ written }) => written ?? []).sort((one, other) => other.length - one.length)[0],
    items: lists.length > 1 ? [...new Set(lists.flat())].slice(0, MOST_PARTS) : lists[0],
    entries: dicts.length > 1 ? new Map(dicts.flatMap((each) => [...each])) : dicts[0],
    foundBy: distinct(all.flatMap(({ foundBy }) => foundBy ?? [])),
    document: all.find(({ document }) => document)?.document,
    isUser: all.some(({ isUser }) => isUser),
    truth: all.every(({ truth }) => truth === first.truth) ? first.truth : undefined,
  };
}

export function distinct(inputs: readonly Input[]): Input[] {
  const byPath = new Map<string, Input>();
  for (const input of inputs) if (!byPath.has(input.path.join())) byPath.set(input.path.join(), input);
  return [...byPath.values()].slice(0, MOST_PARTS);
}

/** The inputs that a value has in it when it is used as a string. A list prints its strings quoted and escaped. */
export function textIn({ sent = [], embedded = [] }: Value): Input[] {
  return [...sent, ...embedded];
}

/** A value, and all that it holds. */
export function partsOf(value: Value, depth = 0): Value[] {
  const inner = depth < DEEPEST ? [...(value.items ?? []), ...(value.entries?.values() ?? [])] : [];
  return [value, ...inner.slice(0, MOST_PARTS).flatMap((each) => partsOf(each, depth + 1))];
}

export function inputsIn(...values: readonly Value[]): Input[] {
  return distinct(values.flatMap((value) => partsOf(value)).flatMap(textIn));
}

/** What is under a key, or under any. */
export function memberOf(value: Value, key = ANY): Value {
  const { sent = [], items = [], entries, isUser } = value;
  const stored = key === ANY ? [...(entries?.values() ?? [])] : (entries?.get(key) ?? []);
  const own = sent.length > 0 || isUser ? { sent: sent.map((input) => under(input, key)), isUser } : [];
  // Its truth is not kept, as the container may hold more than was seen.
  return { ...merged([own, stored, key === ANY ? items : []].flat()), truth: undefined };
}

/** What a loop over a value gives. */
export function itemOf(value: Value): Value {
  return memberOf({ ...value, entries: undefined });
}

function under({ path, steps }: Input, key: string): Input {
  return { path: [...path, key], steps };
}

export function passing(inputs: readonly Input[], step: PyNode): Input[] {
  return inputs.map(({ path, steps }) => ({ path, steps: [...steps, step] }));
}

/** Whether one input may be the other, or a part of it. */
export function overlaps(one: Input, other: Input): boolean {
  return one.path.every((key, index) => {
    const keys = [key, other.path[index] ?? key];
    return keys[0] === keys[1] || (keys.includes(ANY) && !keys.includes(KEY));
  });
}

/** Such as `filters.company`. */
export function nameOfInput({ path }: Input): string {
  return path.filter((key) => key !== ANY && key !== KEY).join(".");
}
