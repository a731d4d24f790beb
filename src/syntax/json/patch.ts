import { isDeepStrictEqual } from "node:util";
import { diffArrays } from "diff";
import type { Source } from "../../files/source.js";
import { insertItem, removeAt, removeKey, setKey } from "./edit.js";
import { isObject, type JsonObject, type JsonPath } from "./parse.js";

/** Turns the object at `path` from `before` into `after`. Keys and rows that are the same in both keep their text. */
export function patchObject(source: Source, path: JsonPath, before: JsonObject, after: JsonObject): Source {
  return [...new Set([...Object.keys(after), ...Object.keys(before)])].reduce((each, key) => {
    const [old, value] = [before[key], after[key]];
    if (isDeepStrictEqual(old, value)) return each;
    if (value === undefined) return removeKey(each, path, key);
    return isRows(old) && isRows(value) ? patchRows(each, [...path, key], old, value) : setKey(each, path, key, value);
  }, source);
}

/** Like `patchObject`, for a list of objects. */
export function patchRows(
  source: Source,
  path: JsonPath,
  before: readonly JsonObject[],
  after: readonly JsonObject[],
): Source {
  const parts = diffArrays([...before], [...after], { comparator: isDeepStrictEqual });
  let [result, index] = [source, 0];
  let leaving: JsonObject[] = [];
  const removeRest = (): void => {
    for (; leaving.length > 0; leaving.pop()) result = removeAt(result, [...path, index]);
  };
  for (const { added, removed, value } of parts) {
    if (removed) leaving = [...leaving, ...value];
    else if (added) {
      for (const row of value) {
        const old = leaving.shift();
        result = old ? patchObject(result, [...path, index], old, row) : insertItem(result, path, row, index);
        index++;
      }
    } else {
      removeRest();
      index += value.length;
    }
  }
  removeRest();
  return result;
}

function isRows(value: unknown): value is JsonObject[] {
  return Array.isArray(value) && value.every(isObject) && value.length > 0;
}
