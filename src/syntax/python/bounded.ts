import { LIMITS } from "../../files/limits.js";
import { once } from "../../files/once.js";
import { unknown, type PyEntry, type PyValue } from "./values.js";

/** What a value counts for besides its text, in characters. */
const OVERHEAD = 8;

/** Unknown where the value is larger than a file could spell out: forty lines of `x = x + x` would fill any memory. */
export function bounded(value: PyValue): PyValue {
  return sizeOf(value) > LIMITS.codeBytes ? unknown(value.node) : value;
}

function sizeOf(value: PyValue): number {
  if (value.kind === "string") return OVERHEAD + value.value.length;
  if (value.kind === "dict") return sizeOfEntries(value.entries);
  return "items" in value ? sizeOfItems(value.items) : OVERHEAD;
}

const sizeOfItems = once((items: readonly PyValue[]): number =>
  items.reduce((total, item) => total + sizeOf(item), OVERHEAD),
);

const sizeOfEntries = once((entries: readonly PyEntry[]): number =>
  entries.reduce((total, { key, value }) => total + sizeOf(key) + sizeOf(value), OVERHEAD),
);
