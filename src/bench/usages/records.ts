import { basename, dirname, join, sep } from "node:path";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { SUBJECT_KEYS } from "../../framework/field-arguments.js";
import { isObject, jsonTree, jsonValue, objectsIn, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { App } from "../bench.js";
import { fixtureFilesOf } from "../schemas/customisations.js";
import { familyOf, offsetsOf, usageAt, type Subject, type Usage } from "./search.js";

/**
 * Mentions in the records that apps ship about the DocType, such as print formats, web forms, notifications and
 * stored scripts, and in the templates beside them. They are matched as text, so none is certain.
 */
export function usagesInRecords(subject: Subject): Usage[] {
  const { bench, field } = subject;
  const family = familyOf(subject);
  const isAbout = (name: string | undefined): boolean => name !== undefined && family.includes(name);
  const usagesIn = (path: string): Usage[] => {
    const subjects = subjectsIn(bench.files, path) ?? [];
    if (!subjects.some(isAbout)) return [];
    const source = bench.files.open(path);
    const spans = spansOf(source).filter((_, index) => isAbout(subjects[index]));
    const inRecords = offsetsOf(source.text, field).filter((at) => spans.some(([from, to]) => from <= at && at < to));
    const templates = [".html", ".md"].flatMap((suffix) => bench.files.read(path.replace(/\.json$/, suffix)) ?? []);
    return [
      ...inRecords.map((offset) => usageAt(source, offset, false)),
      ...templates.flatMap((each) => offsetsOf(each.text, field).map((offset) => usageAt(each, offset, false))),
    ];
  };
  return bench.apps.flatMap(recordFilesOf).flatMap((path) => unlessRefused(() => usagesIn(path)) ?? []);
}

/** The fixtures, and each `<module>/<kind>/<name>/<name>.json` that is no DocType. */
function recordFilesOf(app: App): string[] {
  const isRecord = (path: string): boolean =>
    path.endsWith(".json") &&
    path === join(dirname(path), `${basename(dirname(path))}.json`) &&
    !dirname(dirname(path)).endsWith(`${sep}doctype`);
  return [...app.allFiles.filter(isRecord), ...fixtureFilesOf(app)];
}

/** The DocType that each record of a file is about. Customisations are read with the schemas. */
const subjectsIn = digestOf((source): (string | undefined)[] => {
  const json = jsonValue(source);
  const subjectOf = (record: JsonObject): string | undefined =>
    record.doctype === "Custom Field" || record.doctype === "Property Setter"
      ? undefined
      : SUBJECT_KEYS.map((key) => stringIn(record[key])).find(Boolean);
  return (isObject(json) ? [json] : objectsIn(json)).map(subjectOf);
});

function spansOf(source: Source): (readonly [number, number])[] {
  const root = jsonTree(source);
  const records = root.type === "array" ? (root.children ?? []) : [root];
  return records.filter(({ type }) => type === "object").map(({ offset, length }) => [offset, offset + length]);
}
