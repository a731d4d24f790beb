import type { App } from "../../bench/bench.js";
import type { Origin } from "../../bench/schemas/rows.js";
import { runsOn } from "../../bench/schemas/setup-runs.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { indented } from "../../syntax/python/code.js";
import {
  addBeside,
  dictLike,
  dictsAndCallsIn,
  isWrittenDict,
  replaceValue,
  setEntry,
} from "../../syntax/python/dicts.js";
import { calleeOf, entriesOf, entryOf, keyOfEntry, literalOf } from "../../syntax/python/expressions.js";
import type { Literal } from "../../syntax/python/literal.js";
import { argumentOf } from "../../syntax/python/outline.js";
import { withoutElement } from "../../syntax/python/removal.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { fieldAdditions, type Addition } from "./fields-in-code.js";
import { modelsFor } from "./habit.js";
import { setterLike, shippedBy, type NewRow, type Shipped } from "./rows.js";
import { addPatchStep, callOf, creationOf } from "./site-patch.js";
import { addIfAlone } from "./trial.js";

/** Each costs a reading of the app's setup code. */
const MOST_TRIALS = 6;

/** Adds a row beside those in the app's code. False where no such place takes it. */
export function addToCode(change: Change, app: App, row: NewRow): boolean {
  const tried = new Set<string>();
  for (const model of modelsFor(app, "code", row)) {
    const node = literalAt(model);
    const isNear = model.doctype === row.doctype;
    const additions =
      node &&
      (row.type === "Custom Field" ? fieldAdditions(app, node, isNear, row) : setterAdditions(node, model, row));
    for (const { edited, step } of additions ?? []) {
      if (tried.has(edited.text)) continue;
      if (tried.add(edited.text).size > MOST_TRIALS) return false;
      if (!addIfAlone(change, app, row, edited)) continue;
      if (!runsOn("migrate", model.origin)) addPatchStep(change, app, row.doctype, step ?? creationOf(row));
      return true;
    }
  }
  return false;
}

/** The file with one key of a row set. Undefined where the row is put together, or serves other fields too. */
export function withValue(row: Shipped, key: string, value: Literal): Source | undefined {
  const node = literalAt(row);
  if (!node || isWrittenDict(node)) return node && setEntry(node, key, value);
  const written = argumentOf(node, 3, "value");
  return written && replaceValue(written, value);
}

/** The file without a row. Undefined unless it is an item of a list, and serves no other field. */
export function withoutRow(row: Shipped): Source | undefined {
  const node = literalAt(row);
  return node?.parent?.type === "list" ? withoutElement(node) : undefined;
}

/** The dict, or the call of `make_property_setter`, that spells out this row and no other. */
function literalAt(row: Shipped): PyNode | undefined {
  const { origin } = row;
  if (origin.kind !== "code") return undefined;
  if (row.type === "Custom Field") return sharersOf(row).length > 0 ? undefined : fieldDictOf(row);
  // A setter's origin may be the loop that inserts it.
  const spelt = literalsIn(origin).filter((node) => spellsSetter(node, row));
  if (spelt.length === 1) return spelt[0];
  return spelt.find(({ line }) => line === origin.line) ?? spelt.find((node) => hasValue(node, row.value));
}

/** The dict that defines a Custom Field, for however many DocTypes. */
export function fieldDictOf({ origin, fieldname }: Shipped): PyNode | undefined {
  if (origin.kind !== "code") return undefined;
  return literalsIn(origin).find(
    (node) => node.line === origin.line && isWrittenDict(node) && literalOf(entryOf(node, "fieldname")) === fieldname,
  );
}

function literalsIn({ app, path }: Origin): readonly PyNode[] {
  return unlessRefused(() => dictsAndCallsIn(app.files.open(path))) ?? [];
}

function hasValue(setter: PyNode, value: unknown): boolean {
  const written = isWrittenDict(setter) ? entryOf(setter, "value") : argumentOf(setter, 3, "value");
  return written !== undefined && (literalOf(written) ?? written.text) === String(value);
}

function spellsSetter(node: PyNode, { doctype, fieldname, property }: Shipped): boolean {
  const isDict = isWrittenDict(node);
  if (!isDict && calleeOf(node) !== "make_property_setter") return false;
  const at = (position: number, key: string, other = key): PyNode | undefined =>
    isDict ? (entryOf(node, key) ?? entryOf(node, other)) : argumentOf(node, position, other);
  return (
    literalOf(at(2, "property")) === property &&
    literalOf(at(0, "doc_type", "doctype")) === doctype &&
    (fieldname === undefined || literalOf(at(1, "field_name", "fieldname")) === fieldname) &&
    at(3, "value") !== undefined
  );
}

/** The same Custom Field on the other DocTypes that its definition serves. */
export function sharersOf({ doctype, fieldname, origin }: Shipped): Shipped[] {
  return shippedBy(origin.app).filter(
    (other) =>
      other.type === "Custom Field" &&
      other.fieldname === fieldname &&
      other.doctype !== doctype &&
      other.origin.path === origin.path &&
      other.origin.kind === "code" &&
      origin.kind === "code" &&
      other.origin.line === origin.line,
  );
}

const SETTER_KEYS = /^(doctype_or_field|doc_?type|field_?name|property|property_type|value)$/;

/** The app's loop may read any key, so a dict follows one of its own level and has the keys that all others have. */
function* setterAdditions(node: PyNode, model: Shipped, row: NewRow): Generator<Addition> {
  const { source, parent } = node;
  const { field_name: fieldname, property, value, property_type: type } = row.values;
  if (isWrittenDict(node)) {
    if (parent?.type !== "list" || (model.fieldname === undefined) !== (fieldname === undefined)) return;
    const keys = entriesOf(node).map((entry) => keyOfEntry(entry) ?? "");
    const isCommon = (key: string): boolean =>
      key === "for_doctype" || (!SETTER_KEYS.test(key) && parent.children.every((each) => entryOf(each, key)));
    const extra = entriesOf(node).filter((entry) => isCommon(keyOfEntry(entry) ?? ""));
    const values = setterLike(keys, row);
    const known = Object.entries(values).filter(([key]) => key !== "doctype_or_field" || !keys.includes("for_doctype"));
    yield {
      edited: addBeside(
        node,
        dictLike(
          node,
          Object.fromEntries(known),
          extra.map(({ text }) => text),
        ),
      ),
    };
  } else if (parent?.type === "expression_statement" && parent.parent?.parent?.type === "function_definition") {
    const given = [row.doctype, fieldname, property, value, type].map((each) =>
      typeof each === "string" ? each : null,
    );
    const code = callOf("make_property_setter", given, ...(fieldname === undefined ? ["for_doctype=True"] : []));
    const text = `\n${indented(code, source.indentAt(node.start), source.indent)}`;
    yield { edited: source.splice({ start: source.lineEnd(node.end), text }) };
  }
}
