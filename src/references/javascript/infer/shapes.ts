import { findDocType } from "../../../bench/schemas/doctypes.js";
import type { Shape } from "../../../framework/desk-api.js";
import { entryOf, textOf } from "../../../syntax/javascript/expressions.js";
import { stringOf } from "../../../syntax/javascript/parse.js";
import { itemsOf, valuesOf, wordOf } from "../../../syntax/javascript/values.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { columnsIn } from "../columns.js";
import { having } from "../schema.js";
import type { Script } from "../script.js";
import { objectWith, OTHER, partly, type Type } from "../types.js";
import { argumentFor, subjectOf, type Invocation } from "./calls.js";

/** The type of what a call gives, or gives its callback. */
export function shaped(script: Script, invocation: Invocation, [outer, ...inner]: Shape): Type {
  const item = (): Type => shaped(script, invocation, inner);
  switch (outer) {
    case "promise":
    case "list":
      return { kind: outer, item: item() };
    case "reply":
      return objectWith({ message: item() });
    case "data":
      return objectWith({ data: item() });
    case "resource":
      return { kind: outer, doctypes: subjectOf(script, invocation), loaded: item() };
    case "document":
    case "gridRow":
      return { kind: outer, doctypes: subjectOf(script, invocation) };
    case "row":
      return { kind: "document", doctypes: rowOf(script, invocation) };
    case "result":
      return resultOf(script, invocation);
    case "value":
    case "control": {
      const field = textOf(argumentFor(invocation, "field"));
      return field === undefined ? OTHER : { kind: outer, doctypes: subjectOf(script, invocation), field };
    }
    default:
      return OTHER;
  }
}

function rowOf(script: Script, invocation: Invocation): DocTypes {
  const { bench } = script;
  if (!argumentFor(invocation, "table")) {
    const field = textOf(argumentFor(invocation, "field")) ?? "";
    const own = having(bench, subjectOf(script, invocation), field);
    return own ?? having(bench, subjectOf(script, invocation, "anyTable"), field) ?? UNKNOWN_DOCTYPE;
  }
  const rows = subjectOf(script, invocation, "rows");
  const named = textOf(argumentFor(invocation, "other")) ?? "";
  return rows.certainty !== "exact" && findDocType(bench, named)?.isChild ? exactly(named) : rows;
}

/** A query's row holds its aliases too, and anything at all where the columns cannot be read. */
function resultOf(script: Script, invocation: Invocation): Type {
  const lists = invocation.given.filter(({ parameter }) => parameter.role === "columns");
  const all = lists.flatMap(({ node }) => itemsOf(node)).flatMap((item) => valuesOf(item));
  const values = all.filter(({ type }) => type !== "ObjectExpression");
  const words = values.flatMap((value) => (stringOf(value) === undefined ? [] : (wordOf(value) ?? [])));
  const aliases = [
    ...words.flatMap(columnsIn).flatMap(({ alias }) => alias ?? []),
    // As in v16's `{ SUM: "qty", as: "total" }`.
    ...all.flatMap((value) => stringOf(entryOf(value, "as")) ?? []),
  ];
  const isRead = words.length === values.length && !invocation.isTransformed;
  const doctypes = subjectOf(script, invocation);
  return { kind: "document", doctypes: isRead ? doctypes : partly(doctypes), aliases, origin: "query" };
}
