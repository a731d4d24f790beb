import { conditionsAt } from "../../../syntax/python/conditions.js";
import { bindersOf } from "../../../syntax/python/flow.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { itemsOf } from "../containers.js";
import { plainText, wholeTexts } from "../text.js";
import { mapTypes, type Frame, type Type, type Value } from "../types.js";
import { infer } from "./expression.js";

/** That a string is one of some, or none of them. */
interface Guard {
  readonly names: readonly string[];
  readonly isAmong: boolean;
}

/** What is left of a name's or an attribute's types under the tests of its `doctype`, or of its own text. */
export function narrowed(value: Value, node: PyNode, frame: Frame): Value {
  if (!value.some(({ kind }) => kind === "unknown" || kind === "document" || kind === "text")) return value;
  const { text } = node;
  let left = value;
  for (const { test, isTrue } of conditionsAt(node)) {
    if (!test.text.includes(text) || isBoundSince(test, node)) continue;
    const about = (...subjects: readonly string[]): Guard[] => impliedBy(test, isTrue, subjects, frame);
    for (const guard of about(`${text}.doctype`, `${text}.get("doctype")`))
      left = mapTypes(left, (type) => narrowDocument(type, guard));
    for (const guard of about(text)) left = mapTypes(left, (type) => narrowText(type, guard));
  }
  return left;
}

function isBoundSince(test: PyNode, node: PyNode): boolean {
  return node.type === "identifier" && bindersOf(node).some(({ start }) => test.end < start && start < node.start);
}

function narrowDocument(type: Type, { names, isAmong }: Guard): Value {
  if (type.kind === "document") return names.includes(type.doctype) === isAmong ? [type] : [];
  if (type.kind !== "unknown" || !isAmong) return [type];
  const documents = names.map((doctype) => ({ kind: "document", doctype }) as const);
  // It may be a plain dict with that key, as a request's arguments are.
  return type.isDocument ? documents : [...documents, type];
}

function narrowText(type: Type, { names, isAmong }: Guard): Value {
  if (type.kind === "text") return names.includes(type.text) === isAmong ? [type] : [];
  return isAmong && (type.kind === "unknown" || type.kind === "other") ? names.map(plainText) : [type];
}

function impliedBy(test: PyNode | undefined, isTrue: boolean, subjects: readonly string[], frame: Frame): Guard[] {
  const [left, right] = test?.children ?? [];
  switch (test?.type) {
    case "parenthesized_expression":
      return impliedBy(left, isTrue, subjects, frame);
    case "not_operator":
      return impliedBy(left, !isTrue, subjects, frame);
    case "boolean_operator": {
      const sides = [left, right].map((side) => impliedBy(side, isTrue, subjects, frame));
      if ((test.field("operator")?.text === "and") === isTrue) return sides.flat();
      const [one, other] = sides.map((guards) => guards.find(({ isAmong }) => isAmong));
      return one && other ? [{ names: [...one.names, ...other.names], isAmong: true }] : [];
    }
    case "comparison_operator": {
      const operator = test.field("operators")?.type ?? "";
      if (!subjects.includes(left?.text.replaceAll("'", '"') ?? "") || !/^(==|!=|in|not in)$/.test(operator)) return [];
      const others = operator.endsWith("in") ? itemsOf(infer(right, frame)) : infer(right, frame);
      const names = wholeTexts(others).map(({ text }) => text);
      const isAmong = /^(==|in)$/.test(operator) === isTrue;
      // To differ from a variable that may be any of several rules none of them out.
      const isKnown = names.length > 0 && names.length === others.length;
      return isKnown && (isAmong || operator.endsWith("in") || names.length === 1) ? [{ names, isAmong }] : [];
    }
    default:
      return [];
  }
}
