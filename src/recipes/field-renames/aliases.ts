import { findNodeAtOffset, getNodePath } from "jsonc-parser";
import type { Source, Splice } from "../../files/source.js";
import type { Embedded } from "../../references/embedded.js";
import { ApiCall } from "../../references/python/arguments.js";
import { itemsOf } from "../../references/python/containers.js";
import { importedPath, signatureOf } from "../../references/python/imported.js";
import { infer } from "../../references/python/infer/expression.js";
import { fieldsAndFilters } from "../../references/python/infer/queries.js";
import { only, type Frame, type Text, type Value } from "../../references/python/types.js";
import { JsonCursor } from "../../syntax/json/cursor.js";
import { jsonTree } from "../../syntax/json/parse.js";
import { argumentsOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import { nodeAt } from "../../syntax/python/position.js";
import { quote } from "../../syntax/python/strings.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { isReserved } from "../../syntax/sql/keywords.js";
import type { Rename } from "./rename.js";
import { RowFlow, type Shape } from "./row-flow.js";
import { keyColumnsIn, keyColumnsInFields, type KeyColumn } from "./sql-outputs.js";

/** A selected column whose key is seen by code that the rename does not change. */
export interface Alias {
  /** Of the column's name. */
  readonly offset: number;
  /** What keeps the key. Undefined where Frappe takes no alias. */
  readonly splice: Splice | undefined;
  /** The offsets of names that then mean the alias. */
  readonly followers: readonly number[];
}

/** The aliases that a file needs. `renamed` are the offsets at which its references are renamed. */
export function aliasesIn(rename: Rename, source: Source, renamed: ReadonlySet<number>): Alias[] {
  const find = source.path.endsWith(".py") ? inPython : source.path.endsWith(".json") ? inQueryReport : undefined;
  const all = find?.(rename, source, renamed).filter(({ offset }) => renamed.has(offset)) ?? [];
  return [...new Map(all.map((alias) => [alias.offset, alias])).values()];
}

/** A Query Report's columns and its script go by the keys of its rows. */
function inQueryReport(rename: Rename, source: Source, renamed: ReadonlySet<number>): Alias[] {
  if (!source.text.includes('"query"')) return [];
  return [...renamed].flatMap((offset) => {
    const node = findNodeAtOffset(jsonTree(source), offset);
    const path = node ? getNodePath(node) : [];
    if (path.at(-1) !== "query") return [];
    const { text } = path.reduce((cursor, key) => cursor.get(key), JsonCursor.of(source));
    const { outer, inner } = keyColumnsIn(text.text, rename.from);
    return aliased(rename, text, [...outer, ...inner]);
  });
}

function inPython(rename: Rename, source: Source, renamed: ReadonlySet<number>): Alias[] {
  const { app, from, schema } = rename;
  const frame: Frame = { bench: app.bench, depth: 0, isCaller: false, known: new WeakMap() };
  const escapes = (call: PyNode, shape: Shape): boolean => new RowFlow(rename, frame, renamed).escapes(call, shape);
  const textsIn = (value: Value): Embedded[] =>
    only([...value, ...itemsOf(only(value, "list"))], "text")
      .filter(({ text }) => text.includes(from))
      .map((text) => embedded(text, source));
  const run = new Set<number>();

  const inSql = (call: PyNode): Alias[] =>
    textsIn(infer(argumentOf(call, 0, "query"), frame)).flatMap((text) => {
      const { outer, inner } = keyColumnsIn(text.text, from);
      const hasKeys = !/^(False|0|)$/.test(argumentOf(call, 2, "as_dict")?.text ?? "");
      for (const { offset } of aliased(rename, text, outer)) run.add(offset);
      return aliased(rename, text, hasKeys && escapes(call, "rows") ? [...outer, ...inner] : inner);
    });

  const inApi = (call: ApiCall): Alias[] => {
    const { name, result } = call.signature;
    const isList = /\.get_(all|list)$/.test(name);
    const fields = isList ? fieldsAndFilters(call, frame).fields : (call.named("fieldname") ?? call.named("fields"));
    const texts = fields && /^(selections?|query)$/.test(result ?? "") ? textsIn(infer(fields, frame)) : [];
    const hasKeys = isList ? !call.isOn("pluck") && !call.isOn("as_list") : result === "query" || call.isOn("as_dict");
    const shape = result === "query" ? "query" : result === "selection" ? "row" : "rows";
    if (texts.length === 0 || !hasKeys || !escapes(call.node, shape)) return [];
    const aliases = texts.flatMap((text) => aliased(rename, text, keyColumnsInFields(text.text, from)));
    const takesAlias = call.signature.expects === "column" && !schema?.isSingle;
    return takesAlias ? aliases : aliases.map(withoutSplice);
  };

  const inSelect = (call: PyNode): Alias[] => {
    const given = argumentsOf(call).map((each) => (each.type === "list_splat" && each.children[0]) || each);
    const aliases = given.flatMap((argument) => {
      const variable = argument.type === "identifier" || argument.type === "list" ? listedIn(argument) : [argument];
      return [
        ...variable.flatMap((each) => builderAlias(rename, each)),
        ...textsIn(infer(argument, frame))
          .flatMap((text) => aliased(rename, text, keyColumnsInFields(text.text, from)))
          .map(withoutSplice),
      ];
    });
    return aliases.length > 0 && escapes(call, "query") ? aliases : [];
  };

  const called = parsePython(source)
    .findAll("call")
    .flatMap((call) => {
      const [callee, signature] = [call.field("function"), signatureOf(call)];
      if (signature) return inApi(new ApiCall(call, signature));
      if (callee?.field("attribute")?.text === "select") return inSelect(call);
      return /^frappe\.db\.sql(_list)?$/.test(importedPath(callee) ?? "") ? inSql(call) : [];
    });
  // A statement that is run elsewhere gives its rows to unknown code.
  const strings = new Set([...renamed].flatMap((offset) => nodeAt(source, offset).closest("string") ?? []));
  const loose = [...strings]
    .flatMap((string) => (/\bselect\s/i.test(string.text) ? textsIn(infer(string, frame)) : []))
    .flatMap((text) => aliased(rename, text, Object.values(keyColumnsIn(text.text, from)).flat()));
  return [...loose.filter(({ offset }) => !run.has(offset)), ...called];
}

/** The items of a list, or of those that a variable is given in its function. */
function listedIn(node: PyNode): PyNode[] {
  if (node.type === "list") return node.children;
  const assignments = node.closest("function_definition")?.findAll("assignment") ?? [];
  const values = assignments.flatMap((each) => (each.field("left")?.text === node.text && each.field("right")) || []);
  return values.flatMap((value) => (/^(list|tuple)$/.test(value.type) ? value.children : [value]));
}

/** For `table.qty` and `table["qty"]`. */
function builderAlias({ from }: Rename, column: PyNode): Alias[] {
  const name = column.field("attribute") ?? column.field("subscript")?.children[1];
  if (name?.text !== from) return [];
  const splice = { start: column.end, text: `.as_(${quote(from, column.source)})` };
  return [{ offset: name.start, splice, followers: [] }];
}

function withoutSplice(alias: Alias): Alias {
  return { ...alias, splice: undefined };
}

function aliased({ from }: Rename, { offsetOf }: Embedded, columns: readonly KeyColumn[]): Alias[] {
  const text = isReserved(from) ? ` as \`${from}\`` : ` as ${from}`;
  return columns.flatMap(({ name, end, sorts }) => {
    const [offset, last] = [offsetOf(name.start), offsetOf(end - 1)];
    const followers = sorts.flatMap(({ start }) => offsetOf(start) ?? []);
    const splice = last === undefined ? undefined : { start: last + 1, text };
    return offset === undefined ? [] : [{ offset, splice, followers }];
  });
}

function embedded({ text, pieces }: Text, { path }: Source): Embedded {
  const offsetOf = (at: number): number | undefined => {
    const piece = pieces.find(({ index, length }) => index <= at && at < index + length);
    return piece?.source.path === path ? piece.offset + at - piece.index : undefined;
  };
  return { text, offsetOf };
}
