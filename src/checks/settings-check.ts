import { join } from "node:path";
import { parse, TomlError } from "smol-toml";
import type { App } from "../bench/bench.js";
import { matchDocType } from "../bench/schemas/doctypes.js";
import { didYouMean, isWithin } from "../bench/spelling.js";
import { slashed } from "../files/paths.js";
import { outcomeOf, Refusal, unlessRefused } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { isObject, stringsIn, type JsonObject } from "../syntax/json/parse.js";
import { allRuleIds } from "./groups.js";
import { findingOf, type Finding } from "./rule.js";
import { INVALID_SETTING, pathPattern } from "./settings.js";

const KEYS = ["ignore", "exclude", "per-file-ignores", "absent-apps", "site-doctypes", "site-fields"];

/** `near` is the text in the file to point at. */
type Fault = readonly [near: string, message: string, fix: string];

/** What is wrong with the app's settings, so that a mistyped one does not pass for one that works. */
export async function settingsFindings(app: App): Promise<Finding[]> {
  const path = join(app.dir, "pyproject.toml");
  const read = outcomeOf(() => {
    const source = app.files.read(path);
    return source && { source, project: parseToml(source) };
  });
  if (read instanceof Refusal) {
    const { id: rule, level } = INVALID_SETTING;
    const message = `${read.message} No setting in this file applies.`;
    return [{ path, line: read.place?.line ?? 1, column: 1, rule, level, message, fix: "Mend the file." }];
  }
  if (!read) return [];
  const { source, project } = read;
  const tool = isObject(project.tool) ? project.tool : {};
  const ids = tool.frappewright === undefined ? [] : await allRuleIds();
  const table = Math.max(0, source.text.indexOf("tool.frappewright"));
  const offsetOf = (near: string): number =>
    [source.text.indexOf(near, table), source.text.indexOf(near)].find((at) => at >= 0) ?? table;
  return [...misnamedTables(project, tool), ...faultsIn(app, tool.frappewright ?? {}, ids)].map(
    ([near, message, fix]) => findingOf(INVALID_SETTING, source, { offset: offsetOf(near), message, fix }),
  );
}

function parseToml(source: Source): JsonObject {
  try {
    return parse(source.text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new Refusal(`${error.message.split("\n", 1).join("")}.`, { path: source.path, line: error.line });
  }
}

function misnamedTables(project: JsonObject, tool: JsonObject): Fault[] {
  const names = [
    ...Object.keys(tool).map((key) => `tool.${key}`),
    ...Object.keys(project),
    ...(isObject(project.tools) ? Object.keys(project.tools).map((key) => `tools.${key}`) : []),
  ];
  return names
    .filter((name) => name !== "tool.frappewright" && isWithin(name.replace(/^.*\./, ""), "frappewright", 2))
    .map((name) => [name, `Nothing reads [${name}].`, "Name it [tool.frappewright]."]);
}

function* faultsIn(app: App, table: unknown, ids: readonly string[]): Iterable<Fault> {
  if (!isObject(table)) {
    yield ["frappewright", "tool.frappewright is not a table, so it has no effect.", "Write [tool.frappewright]."];
    return;
  }
  for (const [key, value] of Object.entries(table)) {
    if (key === "ignore") yield* ruleFaults(key, value, ids);
    else if (key === "exclude") yield* [...listFaults(key, value), ...pathFaults(app, stringsIn(value))];
    else if (key === "absent-apps") yield* [...listFaults(key, value), ...appFaults(stringsIn(value))];
    else if (key === "site-doctypes") yield* listFaults(key, value);
    else if (key === "site-fields") yield* siteFieldFaults(app, value);
    else if (key !== "per-file-ignores") yield [key, `There is no setting "${key}".`, `Use ${KEYS.join(", ")}.`];
    else if (!isObject(value)) yield [key, `${key} is not a table, so it has no effect.`, 'Write "path" = ["rule"].'];
    else {
      yield* pathFaults(app, Object.keys(value));
      for (const [glob, rules] of Object.entries(value)) yield* ruleFaults(glob, rules, ids);
    }
  }
}

function appFaults(names: readonly string[]): Fault[] {
  return names
    .filter((name) => !/^[A-Za-z_]\w*$/.test(name))
    .map((name) => [name, `"${name}" is not the name of an app's package.`, "Give it as sites/apps.txt would."]);
}

function* siteFieldFaults({ bench }: App, table: unknown): Iterable<Fault> {
  if (!isObject(table)) {
    yield ["site-fields", "site-fields is not a table, so it has no effect.", 'Write "DocType" = ["fieldname"].'];
    return;
  }
  for (const [doctype, fieldnames] of Object.entries(table)) {
    yield* listFaults(doctype, fieldnames);
    const spelt = doctype.includes("*") ? undefined : unlessRefused(() => matchDocType(bench, doctype))?.name;
    if (spelt && spelt !== doctype) yield [doctype, `No DocType is spelt "${doctype}".`, `Write "${spelt}".`];
    for (const name of stringsIn(fieldnames).filter((each) => /[^\p{L}\p{N}_*]/u.test(each)))
      yield [name, `"${name}" is not a fieldname.`, "Give the field's name, not its label. A * stands for any text."];
  }
}

function listFaults(key: string, value: unknown): Fault[] {
  const isList = Array.isArray(value) && value.length === stringsIn(value).length;
  return isList ? [] : [[key, `${key} takes a list of strings, and ignores anything else.`, 'Write it as ["…"].']];
}

function ruleFaults(key: string, value: unknown, ids: readonly string[]): Fault[] {
  const unknown = stringsIn(value).filter((id) => !ids.includes(id));
  const advice = (id: string): string => didYouMean(id, ids).trim() || "Use the id that a finding shows.";
  return [...listFaults(key, value), ...unknown.map((id): Fault => [id, `There is no rule "${id}".`, advice(id)])];
}

function pathFaults(app: App, globs: readonly string[]): Fault[] {
  const routes = globs.length > 0 ? app.allFiles.map((path) => slashed(app.dir, path)) : [];
  const matchesAny = (pattern: RegExp): boolean => routes.some((route) => pattern.test(route));
  return globs
    .filter((glob) => !matchesAny(pathPattern(glob)))
    .map((glob) => [glob, `"${glob}" matches no file of ${app.name}.`, "Give the path from this file's folder."]);
}
