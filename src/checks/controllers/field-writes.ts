import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { findField } from "../../bench/schemas/effective.js";
import { argumentOf, dottedName } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { entriesFrom, evaluate, textOf } from "../../syntax/python/values.js";
import { methodCalled, type Step } from "./steps.js";

/** A change to the document in memory. */
export interface FieldWrite {
  readonly step: Step;
  /** The variable that is changed: the document, or a row of it. */
  readonly variable: string;
  readonly field: string;
  /** The table's fieldname, for a row. */
  readonly table: string | undefined;
}

/** `doc.x = …`, `doc.x += …`, `doc.set("x", …)`, `doc.update({…})`, `doc.append("x", …)`, and `row.x = …` in a loop. */
export function fieldWritesOf(step: Step): FieldWrite[] {
  const { node, doc } = step;
  if (doc === undefined) return [];
  if (node.type === "call") return fieldsSetBy(step).map((field) => ({ step, variable: doc, field, table: undefined }));
  const left = node.field("right") && node.field("left");
  const targets = left?.type.includes("pattern") ? left.children : [left];
  return targets.flatMap((target) => {
    const [variable = "", field, ...deeper] = dottedName(target)?.split(".") ?? [];
    const table = variable === doc ? undefined : rowLoopOf(node, doc, variable)?.table;
    return field && deeper.length === 0 && (variable === doc || table) ? [{ step, variable, field, table }] : [];
  });
}

/** The loop around a node that goes over a table of the document: the one whose row is `row`, else the nearest. */
export function rowLoopOf(
  node: PyNode,
  doc: string | undefined,
  row?: string,
): { row: string; table: string } | undefined {
  for (let loop = node.closest("for_statement"); loop; loop = loop.closest("for_statement")) {
    const variable = loop.field("left")?.text ?? "";
    const [, owner, attribute, key] =
      /^(\w+)\.(?:(\w+)|get\(\s*["'](\w+)["'].*\))(?: or \[\])?$/s.exec(loop.field("right")?.text ?? "") ?? [];
    const table = attribute ?? key;
    if (owner === doc && table && (row ?? variable) === variable) return { row: variable, table };
  }
  return undefined;
}

/** The schema's own fields are tried first, as finding the custom ones reads the whole bench. */
export function declaredField(doctype: DocType, fieldname: string): Field | undefined {
  return doctype.fields.find((field) => field.fieldname === fieldname) ?? findField(doctype, fieldname);
}

function fieldsSetBy(step: Step): string[] {
  const method = methodCalled(step);
  const first = argumentOf(step.node, 0, "key");
  if (!first) return [];
  if (method === "update") return entriesFrom(first, () => undefined).flatMap(({ key }) => textOf(key) ?? []);
  return method === "set" || method === "append" || method === "extend" ? [textOf(evaluate(first)) ?? []].flat() : [];
}
