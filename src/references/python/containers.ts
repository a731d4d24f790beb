import type { ResultColumn } from "../sql/index.js";
import { soleText, wholeTexts } from "./text.js";
import { mapTypes, OTHER, union, UNKNOWN, type Dict, type Row, type Value } from "./types.js";

/** What a loop over a value gives. */
export function itemsOf(value: Value): Value {
  return mapTypes(value, (type) => {
    if (type.kind === "list") return union(type.items.map((item) => item()));
    if (type.kind === "dict") return union(type.entries.map(({ key }) => key));
    return type.kind === "other" || type.kind === "text" ? OTHER : UNKNOWN;
  });
}

/** The item at a position, which counts from the end if it is negative. */
export function itemAt(value: Value, position: number): Value {
  return mapTypes(value, (type) =>
    type.kind === "list" && type.isExact ? (type.items.at(position)?.() ?? []) : itemsOf([type]),
  );
}

/** What a dict may hold under a key. Undefined where nothing that is known of it gives one. */
export function valueUnder({ entries }: Dict, key: string | undefined): Value | undefined {
  const named = entries.filter((entry) => wholeTexts(entry.key).some(({ text }) => text === key));
  const others = entries.filter((entry) => key === undefined || soleText(entry.key) === undefined);
  const found = named.length > 0 ? named : others;
  return found.length > 0 ? union(found.map(({ value }) => value())) : undefined;
}

/** What a dict gives for a key that is spelt out in it. */
export function declaredIn(dict: Dict, key: string): Value | undefined {
  const found = dict.entries.filter((entry) => soleText(entry.key) === key);
  return found.length > 0 ? union(found.map(({ value }) => value())) : undefined;
}

/** The column that gives a row one of its keys, where a query names it. */
export function columnOf({ columns }: Row, key: string): ResultColumn | undefined {
  return columns.findLast((column) => column.key === key);
}
