import { dirname } from "node:path";
import type { Bench } from "../../bench/bench.js";
import { isTable } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { findField } from "../../bench/schemas/effective.js";
import type { Shipped } from "../../bench/schemas/shipped-records.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { scrub } from "../../framework/layout.js";
import { isObject, jsonValue, offsetOf, stringIn, type JsonPath } from "../../syntax/json/parse.js";
import type { Subject } from "../records/draft.js";
import { asPattern, liveMatches, sourcesWith, type Use } from "./uses.js";

const DEEPEST_ROW = 6;

/** What still names a record once the change has taken it out: other records' links, code, and paths into its folder. */
export function usesOfRecord(change: Change, subject: Subject, copies: readonly Shipped[]): Use[] {
  const { app, type, name } = subject;
  const packages = copies.flatMap(({ module, path }) => (module ? app.moduleNameOf(dirname(path)) : []));
  const ofCode = packages.flatMap((dotted) =>
    sourcesWith(change, app, dotted).flatMap((source) =>
      liveMatches(source, new RegExp(`${asPattern(dotted)}(?!\\w)`, "g")).map(({ index }) => ({
        source,
        offset: index,
        isCertain: true,
      })),
    ),
  );
  const quoted = new RegExp(`(["'\`]${asPattern(type)}["'\`],\\s*)?["'\`]${asPattern(name)}["'\`]`, "g");
  const inCode = (source: Source): Use[] =>
    liveMatches(source, quoted).map(({ index: offset, 1: typed }) => {
      const isLoaded = /\bget_(cached_)?doc\(\s*$/.test(source.text.slice(Math.max(0, offset - 60), offset));
      return { source, offset, isCertain: typed !== undefined && isLoaded && !/[\\/]patches[\\/]/.test(source.path) };
    });
  const inRecords = (source: Source): Use[] =>
    (unlessRefused(() => linksIn(app.bench, subject, jsonValue(source), [])) ?? []).map((path) => ({
      source,
      offset: offsetOf(source, path),
      isCertain: true,
    }));
  // JSON may spell any other character as an escape.
  const [word = ""] = name.split(/[^\w ]/).sort((a, b) => b.length - a.length);
  const named = sourcesWith(change, app, word);
  return [
    ...ofCode,
    ...named.flatMap((source) => (source.path.endsWith(".json") ? inRecords(source) : inCode(source))),
  ];
}

function linksIn(bench: Bench, subject: Subject, value: unknown, path: JsonPath, rowType?: string): JsonPath[] {
  if (path.length > DEEPEST_ROW) return [];
  if (Array.isArray(value))
    return value.flatMap((row, index) => linksIn(bench, subject, row, [...path, index], rowType));
  if (!isObject(value) || !JSON.stringify(value).includes(JSON.stringify(subject.name))) return [];
  const schema = findDocType(bench, rowType ?? stringIn(value.doctype) ?? "");
  return Object.entries(value).flatMap(([key, held]): JsonPath[] => {
    const field = schema && findField(schema, key);
    if (Array.isArray(held)) {
      const rows = field && isTable(field) ? field.options : key === "custom_perms" ? "Custom DocPerm" : undefined;
      return linksIn(bench, subject, held, [...path, key], rows);
    }
    const linked =
      field?.fieldtype === "Dynamic Link" ? value[field.options ?? ""] : field?.fieldtype === "Link" && field.options;
    const isDefault = (key === "value" ? value.property : key) === `default_${scrub(subject.type)}`;
    return held === subject.name && (linked === subject.type || isDefault) ? [[...path, key]] : [];
  });
}
