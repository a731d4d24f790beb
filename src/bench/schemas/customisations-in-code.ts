import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { stringIn } from "../../syntax/json/parse.js";
import { nodeAt } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { textOf, valueAt, type PyValue } from "../../syntax/python/values.js";
import { hookOf } from "../apps/hooks.js";
import type { App } from "../bench.js";
import { resolveExpression, resolvePath } from "../python/names.js";
import { valueOf } from "../python/values.js";
import { remembered } from "../remember.js";
import { fieldsOfTable, makersIn, mayMakeRecords, type MadeRecord, type Maker } from "./made-records.js";
import { possibleRecordOf, type PossibleRecord, type Row, type ShippedRow } from "./rows.js";
import { setupCodeOf } from "./setup-files.js";
import { runsOf, type Callers } from "./unrolling.js";

/** What one piece of code makes, as it is kept between calls. */
interface Reading {
  /** `literal` tells where a row is written from where another is. */
  readonly rows: (Row & { readonly path: string; readonly line: number; readonly literal: string })[];
  readonly possible: PossibleRecord[];
  /** The functions that make records of what they are given. */
  readonly wrappers: readonly string[];
}

const hasMaker = digestOf((source): boolean => mayMakeRecords(source.text), "makes records");

/** The Custom Fields, Property Setters and DocTypes that an app's code makes. Tests are left out. */
export const recordsInCode = once((app: App): { rows: ShippedRow[]; possible: PossibleRecord[] } => {
  const all = readingsOf(app);
  // Several patches often pass the same literal.
  const distinct = new Map(all.flatMap(({ rows }) => rows).map((row) => [row.literal, row])).values();
  return {
    rows: [...distinct].map(({ type, values, path, line }) => ({
      type,
      values,
      origin: { app, kind: "code", path, line },
    })),
    possible: all.flatMap(({ possible }) => possible),
  };
});

const readingsOf = remembered("records in code", (app): Reading[] => {
  const isPatch = (path: string): boolean => /(^|\/)patches\//.test(slashed(app.packageDir, path));
  const paths = setupCodeOf(app).filter(
    (path) => path !== app.hooksFile && unlessRefused(() => hasMaker(app.files, path)),
  );
  return [
    // What a patch once made gives way to what the app makes today.
    ...[...paths.filter(isPatch), ...paths.filter((path) => !isPatch(path))].map((path) => readFile(app, path)),
    ...domainModulesOf(app).map((module) => readingOf(() => fieldsOfDomain(app, module))),
  ];
});

/** Reads a file alone, and again with the files that import its wrappers if there are any. */
function readFile(app: App, path: string): Reading {
  const alone = readFiles(app, path);
  const importsWrapper = (each: string): boolean => {
    const names = unlessRefused(() => importedNames(app.files, each)) ?? "";
    return each !== path && alone.wrappers.some((name) => names.includes(` ${name} `));
  };
  const others = alone.wrappers.length > 0 ? setupCodeOf(app).filter(importsWrapper) : [];
  return others.length > 0 ? readFiles(app, [path, ...others].join("\n")) : alone;
}

/** A path on each line: the file that makes the records, then those that may call its functions. */
const readFiles = remembered("records of files", (app, lines) =>
  readingOf((wrappers) => {
    const paths = lines.split("\n");
    const callers: Callers = (definition) => {
      wrappers.add(definition.field("name")?.text ?? "");
      return paths.flatMap((each) => unlessRefused(() => callsOf(app, definition, each)) ?? []);
    };
    return makersIn(app.files.open(paths[0] ?? "")).flatMap((maker) => recordsOf(app, maker, callers));
  }),
);

const importedNames = digestOf(({ text }): string => {
  const lists = [...text.matchAll(/^[ \t]*from \S+ import (\([^)]*\)|.*)/gm)].map((match) => match[1]);
  return ["", ...lists.join(" ").split(/\W+/), ""].join(" ");
}, "imported names");

function callsOf({ bench, files }: App, definition: PyNode, path: string): PyNode[] {
  const source = files.open(path);
  const name = definition.field("name")?.text ?? "";
  return [...source.text.matchAll(new RegExp(String.raw`\b${name}\(`, "g"))].flatMap(({ index }) => {
    const call = nodeAt(source, index).closest("call");
    const callee = call?.field("function");
    if (!call || callee?.end !== index + name.length) return [];
    const found = resolveExpression(bench, callee);
    const isIt =
      "node" in found ? found.node === definition : callee.text === `self.${name}` && path === definition.path;
    return isIt ? [call] : [];
  });
}

/** Follows a function's callers only where its own code does not say what it makes. */
function recordsOf(app: App, maker: Maker, callers: Callers): MadeRecord[] {
  const madeWith = (known: Callers): MadeRecord[] =>
    runsOf(app.bench, maker.node, known).flatMap((run) => maker.records(run));
  const alone = madeWith(() => []);
  const records = alone.every(isRead) ? alone : madeWith(callers);
  const behind = maker.table && !records.some(isRead) ? valuesBehind(app, maker.table, new Set()) : [];
  // A Property Setter in a controller, or under a condition, follows a site's settings.
  const isConditional = maker.node.closest("class_definition", "if_statement") !== undefined;
  return [...records, ...behind.flatMap(fieldsOfTable).filter(isRead)].map((record) =>
    record.type === "Property Setter" && isConditional
      ? { ...record, values: { ...record.values, value: undefined } }
      : record,
  );
}

function isRead({ type, values }: MadeRecord): boolean {
  if (type === "DocType") return values.name !== undefined;
  const keys = type === "Custom Field" ? ["dt", "fieldname"] : ["doc_type", "field_name", "property", "value"];
  return keys.every((key) => values[key] !== undefined);
}

/** ERPNext names these fields after a site's own records, so they are no part of any app's schema. */
function isOfDimension({ type, values, node }: MadeRecord): boolean {
  const isNameless = type === "Custom Field" && values.fieldname === undefined;
  return (
    isNameless &&
    /(accounting|inventory)[ _]dimension/i.test(node.closest("function_definition")?.text ?? node.source.text)
  );
}

function readingOf(find: (wrappers: Set<string>) => MadeRecord[]): Reading {
  const wrappers = new Set<string>();
  const records = unlessRefused(() => find(wrappers)) ?? [];
  const reading: Reading = { rows: [], possible: [], wrappers: [...wrappers] };
  for (const record of records) {
    const { type, values, node } = record;
    if (type === "DocType") reading.possible.push({ type, doctype: stringIn(values.name) });
    else if (isRead(record)) {
      const literal = `${node.path}:${node.start}:${Object.values(possibleRecordOf({ type, values })).join(":")}`;
      reading.rows.push({ type, values, path: node.path, line: node.line, literal });
    } else if (!isOfDimension(record)) reading.possible.push(possibleRecordOf({ type, values }));
  }
  return reading;
}

cite("core/doctype/domain/domain.py", "create_custom_fields(self.data.custom_fields)");
function domainModulesOf(app: App): string[] {
  const domains = hookOf(app, "domains");
  return domains?.kind === "dict" ? domains.entries.flatMap(({ value }) => textOf(value) ?? []) : [];
}

/** Frappe makes a domain's fields itself, from the `data` of its module. */
function fieldsOfDomain({ bench }: App, module: string): MadeRecord[] {
  const data = resolvePath(bench, `${module}.data`);
  return data.kind === "variable" && data.value
    ? fieldsOfTable(valueAt(valueOf(bench, data.value), "custom_fields"))
    : [];
}

/** For an argument that code puts together: the values of the module variables that the code names. */
function valuesBehind(app: App, node: PyNode, seen: Set<PyNode>): PyValue[] {
  const code = node.closest("function_definition") ?? node;
  if (seen.has(code) || seen.size > 10) return [];
  seen.add(code);
  const names = code.findAll("identifier").filter(({ role }) => role !== "attribute" && role !== "name");
  return names.flatMap((name) => {
    const found = resolveExpression(app.bench, name);
    if (!("node" in found) || !app.holds(found.node.path)) return [];
    const body = found.kind === "function" && found.node.field("body");
    if (body) return valuesBehind(app, body, seen);
    return found.kind === "variable" && found.value?.type === "dictionary" ? [valueOf(app.bench, found.value)] : [];
  });
}
