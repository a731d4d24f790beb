import type { App, Bench } from "../../bench/bench.js";
import { isSet, isTable, orderedFields, type Field } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Source } from "../../files/source.js";
import { CHILD_COLUMNS, choicesOf, hasColumn } from "../../framework/fieldtypes.js";
import { controllerClassName } from "../../framework/layout.js";
import { NEVER_NONE_FIELDTYPES, TYPES_BEGIN, TYPES_END, UNTYPED_FIELDTYPES } from "../../framework/types-export.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import { ONE_LINE_STYLE, printJson } from "../../syntax/json/print.js";
import { isIdentifier } from "../../syntax/python/identifiers.js";
import { LONGEST_LINE } from "../../syntax/python/imports.js";

/** A statement under `if TYPE_CHECKING:`, from the start of its first line to past its last line end. */
interface Entry {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * The block as Frappe's exporter writes it, indented for a class body. The imports are laid out as ruff then
 * leaves them, which is how Frappe's apps commit them: the app's own come last, and apart.
 */
export function typesBlock(app: App, schema: JsonObject, indent: string): string {
  const { bench } = app;
  const nested = (lines: readonly string[]): string[] =>
    lines.toSorted().flatMap((line) => linesOf(line, indent.repeat(2)).map((part) => indent + part));
  const imports = importsFor(bench, schema);
  const groups = [false, true].map((isOwn) => imports.filter((line) => (packageOf(line) === app.name) === isOwn));
  const lines = [
    TYPES_BEGIN,
    "# This code is auto-generated. Do not modify anything in this block.",
    "",
    "from typing import TYPE_CHECKING",
    "",
    "if TYPE_CHECKING:",
    ...groups.flatMap((group) => (group.length > 0 ? [...nested(group), ""] : [])),
    ...nested(annotationsFor(bench, schema)),
    TYPES_END,
  ];
  return lines.map((line) => line && indent + line).join("\n");
}

/** Carries a change of the schema into a controller's block, if it has one. Every other line of the block stays. */
export function updateTypesBlock(source: Source, app: App, before: JsonObject, after: JsonObject): Source {
  if (entriesIn(source).length === 0) return source;
  const { bench } = app;
  const linesFor = (schema: JsonObject): string[] => [...importsFor(bench, schema), ...annotationsFor(bench, schema)];
  const old = new Set(linesFor(before));
  const wanted = new Set(linesFor(after));
  const pruned = [...old].filter((line) => !wanted.has(line)).reduce(removeEntry, source);
  return [...wanted].filter((line) => !old.has(line)).reduce((each, line) => addEntry(each, line, app.name), pruned);
}

function typedFields(bench: Bench, schema: JsonObject): Field[] {
  return orderedFields(schema).filter(
    (field) =>
      (hasColumn(field.fieldtype) || isTable(field)) &&
      !UNTYPED_FIELDTYPES.includes(field.fieldtype) &&
      isIdentifier(field.fieldname) &&
      !(bench.version >= 16 && isSet(field.is_virtual) && !field.options),
  );
}

function importsFor(bench: Bench, schema: JsonObject): string[] {
  const children = typedFields(bench, schema).flatMap((field) => childImport(bench, field) ?? []);
  return [...new Set(["from frappe.types import DF", ...children])];
}

/** Undefined where the child cannot be seen, or has a keyword in its path, so that no statement can import it. */
function childImport(bench: Bench, field: Field): string | undefined {
  const child = isTable(field) && field.options ? findDocType(bench, field.options) : undefined;
  if (!child) return undefined;
  const module = child.app.moduleNameOf(child.file("controller"));
  return module.split(".").every(isIdentifier) ? `from ${module} import ${child.className}` : undefined;
}

function annotationsFor(bench: Bench, schema: JsonObject): string[] {
  return [
    ...typedFields(bench, schema).map((field) => `${field.fieldname}: ${typeOf(bench, field)}`),
    ...(isSet(schema.istable) ? CHILD_COLUMNS.map((column) => `${column}: DF.Data`) : []),
    ...(schema.autoname === "autoincrement" ? ["name: DF.Int | None"] : []),
  ];
}

function typeOf(bench: Bench, field: Field): string {
  const { fieldtype, options } = field;
  if (fieldtype === "Select") {
    return `DF.Literal${options === undefined ? "[None]" : printJson(choicesOf(field), ONE_LINE_STYLE)}`;
  }
  const rows = options && childImport(bench, field) ? `[${controllerClassName(options)}]` : "";
  const isNullable = !NEVER_NONE_FIELDTYPES.includes(fieldtype) && !isSet(field.reqd) && !isSet(field.not_nullable);
  return `DF.${fieldtype.replaceAll(" ", "")}${rows}${isNullable ? " | None" : ""}`;
}

function entriesIn({ text }: Source): Entry[] {
  const begin = text.indexOf(TYPES_BEGIN);
  const end = text.indexOf(TYPES_END);
  const block = begin < 0 || end < begin ? "" : text.slice(begin, end);
  const guard = /if TYPE_CHECKING:.*\n\s*?([ \t]+)(?=\S)/.exec(block);
  if (!guard?.[1]) return [];
  // A formatter may have wrapped a statement: its further lines are deeper, or close a bracket.
  const statement = new RegExp(`^${guard[1]}([^\\s#].*\\n(?:${guard[1]}[ \\t)\\]].*\\n)*)`, "gm");
  return [...block.matchAll(statement)].map(({ 0: whole, 1: code = "", index }) => ({
    start: begin + index,
    end: begin + index + whole.length,
    text: code.trimEnd(),
  }));
}

function isImport(line: string): boolean {
  return line.startsWith("from ");
}

function packageOf(line: string): string | undefined {
  return /^from (\w+)/.exec(line)?.[1];
}

/** A statement's lines. An import that is too long at this margin, two levels deep, is wrapped. */
function linesOf(line: string, margin: string): string[] {
  if (!isImport(line) || margin.replaceAll("\t", "    ").length + line.length <= LONGEST_LINE) return [line];
  const name = line.lastIndexOf(" ") + 1;
  return [`${line.slice(0, name)}(`, `${margin.slice(margin.length / 2)}${line.slice(name)},`, ")"];
}

/** What a statement is about: the module that it imports from, or the field that it annotates. */
function subjectOf(line: string): string | undefined {
  return /^from \S+|^[^:]+/.exec(line)?.[0];
}

function removeEntry(source: Source, line: string): Source {
  const entry = entriesIn(source).find(({ text }) => subjectOf(text) === subjectOf(line));
  if (!entry) return source;
  const standsAlone = source.text[entry.start - 2] === "\n" && source.text[entry.end] === "\n";
  return source.splice({ start: entry.start, end: entry.end + Number(standsAlone), text: "" });
}

function addEntry(source: Source, line: string, ownPackage: string): Source {
  const entries = entriesIn(source);
  const [first] = entries;
  const same = entries.find(({ text }) => subjectOf(text) === subjectOf(line));
  if (!first || (same && isImport(line))) return source;
  const margin = source.indentAt(first.start);
  const text = linesOf(line, margin)
    .map((part) => `${margin}${part}\n`)
    .join("");
  if (same) return source.splice({ ...same, text });

  const alike = entries.filter((entry) => isImport(entry.text) === isImport(line));
  // A formatter groups imports by package, and puts the app's own last.
  const samePackage = alike.filter((entry) => packageOf(entry.text) === packageOf(line));
  const last = alike.at(-1);
  if (last && samePackage.length === 0 && packageOf(line) === ownPackage)
    return source.splice({ start: last.end, text: `\n${text}` });
  const group = samePackage.length > 0 ? samePackage : alike.filter((entry) => packageOf(entry.text) !== ownPackage);
  const start = group.find((entry) => entry.text > line)?.start ?? group.at(-1)?.end;
  if (start !== undefined) return source.splice({ start, text });
  const end = entries.at(-1)?.end ?? first.end;
  return source.splice({ start: isImport(line) ? first.start : source.text[end] === "\n" ? end + 1 : end, text });
}
