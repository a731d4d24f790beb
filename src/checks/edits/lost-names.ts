import { basename, dirname, extname } from "node:path";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { isObject, jsonValue, objectsIn, stringIn } from "../../syntax/json/parse.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { linesOf, type FileEdit } from "./lines.js";

/** A name that other files may use, and as much of its definition as they can depend on. */
type Definition = readonly [name: string, shape: string];

const BOOKKEEPING = ["modified", "modified_by", "creation", "description", "field_order", "fields", "permissions"];

/** The names that a file offered to others, and that the edit has removed or given another shape. */
export function lostNames({ path, before, after, removed }: FileEdit): string[] {
  // In Python too, a mere insertion can add a parameter.
  if (!before || (removed.size === 0 && !/\.(py|json)$/.test(path))) return [];
  const [old, now] = [before, after].map((source) => (source ? unlessRefused(() => definitionsIn(source)) : []));
  if (!old || !now) return [];
  const kept = new Set(now.map((each) => each.join()));
  const lost = old.flatMap((each) => (kept.has(each.join()) ? [] : each[0]));
  return [...new Set([...lost, ...(after ? [] : [stemOf(path)])])].filter(Boolean);
}

/** The word by which other files name this one. */
export function stemOf(path: string): string {
  const stem = basename(path, extname(path));
  return stem === "__init__" ? basename(dirname(path)) : stem;
}

function definitionsIn(source: Source): Definition[] {
  if (source.path.endsWith(".py")) return [...pythonDefinitions(parsePython(source)), ...fieldsInCode(source)];
  if (source.path.endsWith(".json")) return jsonDefinitions(jsonValue(source));
  return source.path.endsWith("modules.txt") ? linesOf(source).map((line) => [line.trim(), ""]) : [];
}

function pythonDefinitions(block: PyNode, owner = ""): Definition[] {
  return block.children.flatMap((statement): Definition[] => {
    const node = statement.field("definition") ?? statement;
    const [name, body] = [node.field("name")?.text, node.field("body")];
    if (name !== undefined && body) {
      const head = statement.text.slice(0, body.start - statement.start).replace(/\s+/g, "");
      return [[name, owner + head], ...(node.type === "class_definition" ? pythonDefinitions(body, name) : [])];
    }
    if (node.type === "import_from_statement")
      return node.children.slice(1).map((each) => [(each.field("alias") ?? each).text, node.children[0]?.text ?? ""]);
    const target = (node.type === "expression_statement" ? node.children[0] : node)?.field("left");
    return target?.type === "identifier" && !owner ? [[target.text, ""]] : [];
  });
}

/** Custom Fields are written in too many ways to follow here, and a name too many costs only time. */
function fieldsInCode({ text }: Source): Definition[] {
  return Array.from(text.matchAll(/\bfieldname["']?\s*[:=]\s*["'](\w+)/g), ([, name = ""]) => [name, ""]);
}

function jsonDefinitions(data: unknown): Definition[] {
  const records = isObject(data) ? [data] : objectsIn(data);
  const rows = records.flatMap((record) => [record, ...objectsIn(record.fields), ...objectsIn(record.custom_fields)]);
  return rows.flatMap((row): Definition[] => {
    const [fieldname, name] = [stringIn(row.fieldname), stringIn(row.name)];
    if (fieldname) return [[fieldname, JSON.stringify([row.dt, row.fieldtype, row.options, row.is_virtual])]];
    const traits = row.doctype === "DocType" ? Object.entries(row).filter(([key]) => !BOOKKEEPING.includes(key)) : [];
    return name ? [[name, JSON.stringify(traits)]] : [];
  });
}
