import { customFieldsOf, customisedDocTypes, propertySettersOf } from "../../bench/schemas/customisations.js";
import type { Origin } from "../../bench/schemas/rows.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { CONDITION_PROPERTIES } from "../../framework/schema-keys.js";
import { fieldOf } from "../../references/fields.js";
import { nodeAt } from "../../syntax/json/parse.js";
import { entryOf, literalOf } from "../../syntax/python/expressions.js";
import { parsePython } from "../../syntax/python/tree.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { isPatchFile } from "./old-patches.js";
import type { Rename } from "./rename.js";

// An app may hand its Custom Fields to Frappe by a route that no reference follows. The schema knows where they are.

/** Where the old name starts. */
export interface Mention {
  readonly source: Source;
  readonly offset: number;
}

/** A string as it is written, with its quotes. */
export interface Literal {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** Where the app defines the Custom Field. A patch counts only if nothing else does. */
export function definitionsOf({ app, doctype, from }: Rename): Origin[] {
  const all = customFieldsOf(app.bench, doctype).flatMap(({ field, origin }) =>
    field.fieldname === from && origin.app === app ? [origin] : [],
  );
  const current = all.filter(({ path }) => !isPatchFile(app, path));
  return current.length > 0 ? current : all;
}

/** The name in each definition. Refuses one that is not written out, or that makes the field on other DocTypes too. */
export function mentionsInDefinitions(rename: Rename): Mention[] {
  const { doctype, from } = rename;
  return (rename.isCustom ? definitionsOf(rename) : []).flatMap((origin) => {
    const place = origin.kind === "code" ? origin : { path: origin.path };
    const others = sharersOf(rename, origin, from);
    if (others.length > 0) {
      const reason = `This one definition makes "${from}" on ${others.join(", ")} too.`;
      throw new Refusal(`${reason} Give ${doctype} a definition of its own first.`, place);
    }
    const mentions = mentionsIn(literalAt(origin, from, "fieldname"), from, /^["']$/);
    if (mentions.length > 0) return mentions;
    throw new Refusal(`The fieldname of this Custom Field is not written out. Write it as "${from}" first.`, place);
  });
}

/** The name in the properties of the app's other Custom Fields, and in its Property Setters. */
export function mentionsInCustomisations(rename: Rename): Mention[] {
  const { app, doctype, from } = rename;
  const inFields = customFieldsOf(app.bench, doctype).flatMap(({ field: { fieldname }, origin }) => {
    const keys = ["insert_after", "fetch_from", ...CONDITION_PROPERTIES];
    const mentions = (origin.app === app && origin.kind !== "custom" && origin.kind !== "fixture" ? keys : []).flatMap(
      (key) => mentionsIn(literalAt(origin, fieldname, key), from, /^["']$|(?<![\w.])doc\.$/),
    );
    const isShared = (): boolean => sharersOf(rename, origin, fieldname).some((name) => fieldOf(app.bench, name, from));
    return mentions.length > 0 && isShared() ? [] : mentions;
  });
  const inSetters = propertySettersOf(app.bench, doctype).flatMap(({ fieldname, origin }) => {
    if (fieldname !== from || origin.app !== app || origin.kind !== "code") return [];
    const isOwn = (key: string): boolean => textOf(literalAt(origin, from, key)).slice(1, -1) === doctype;
    const keys = isOwn("doctype") || isOwn("doc_type") ? ["fieldname", "field_name"] : [];
    return keys.flatMap((key) => mentionsIn(literalAt(origin, from, key), from, /^["']$/));
  });
  return [...inFields, ...inSetters];
}

/** The string under a key of a field's record. */
export function literalAt(origin: Origin, fieldname: string, key: string): Literal | undefined {
  const source = origin.app.files.open(origin.path);
  if (origin.kind !== "code") {
    const node = nodeAt(source, [...origin.jsonPath, key]);
    return node?.type === "string" ? { source, start: node.offset, end: node.offset + node.length } : undefined;
  }
  const module = parsePython(source);
  const record = [...module.findAll("dictionary"), ...module.findAll("call")].find(
    (each) =>
      each.line === origin.line && literalOf(entryOf(each, "fieldname") ?? entryOf(each, "field_name")) === fieldname,
  );
  const value = record && entryOf(record, key);
  return value?.type === "string" ? value : undefined;
}

function textOf(literal: Literal | undefined): string {
  return literal?.source.text.slice(literal.start, literal.end) ?? "";
}

function mentionsIn(literal: Literal | undefined, name: string, before: RegExp): Mention[] {
  const text = textOf(literal);
  const offsets = offsetsOfWord(text, name).filter((at) => before.test(text.slice(0, at)));
  return literal ? offsets.map((at) => ({ source: literal.source, offset: literal.start + at })) : [];
}

/** The other DocTypes that get a field from the same definition. */
function sharersOf({ app, doctype }: Rename, origin: Origin, fieldname: string): string[] {
  const placeOf = (each: Origin): string => {
    const literal = each.path === origin.path ? literalAt(each, fieldname, "fieldname") : undefined;
    return `${each.path} ${literal?.start ?? (each.kind === "code" ? each.line : "")}`;
  };
  const place = placeOf(origin);
  return customisedDocTypes(app.bench).filter(
    (name) =>
      name !== doctype &&
      customFieldsOf(app.bench, name).some(
        (each) => each.field.fieldname === fieldname && placeOf(each.origin) === place,
      ),
  );
}
