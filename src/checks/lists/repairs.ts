import type { AssignmentExpression, Node } from "@babel/types";
import { membersOf, settingOf, type ListSettings, type Setting } from "../../bench/scripts/list-settings.js";
import type { Source, Splice } from "../../files/source.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { js, property, raw } from "../../syntax/javascript/code.js";
import { endOf, parentOf, startOf } from "../../syntax/javascript/parse.js";
import { addItem, addMember, statementsSplice } from "../../syntax/javascript/splice.js";
import { beginsLine } from "../../syntax/text.js";
import { editing, unsafely } from "../fix/edits.js";
import type { Repair } from "../rule.js";
import { chainOf, type ListScript } from "./subject.js";

/** Adds a field to the script's own `add_fields`, or gives it one where that hides no other script's. */
export function fetching(script: ListScript, field: string): Repair | undefined {
  const { source, literals } = script.list;
  const array = settingOf(script.list, "add_fields")?.value;
  if (array?.type === "ArrayExpression") return editing(source, () => addItem(source, array, js`${field}`));
  const [object, other] = literals;
  if (!object || other || chainOf(script).lists.some((each) => settingOf(each, "add_fields"))) return undefined;
  return editing(source, () => addMember(source, object, property("add_fields", [field])));
}

/** Makes a new object of settings keep the earlier ones. `callbacks` are those of its own that must call the old. */
export function chaining(
  { source }: ListSettings,
  assignment: AssignmentExpression,
  earlier: ListSettings,
  callbacks: readonly string[],
): Repair | undefined {
  const { left, right } = assignment;
  const statement = parentOf(assignment);
  if (right.type !== "ObjectExpression" || statement?.type !== "ExpressionStatement") return undefined;
  if (parentOf(statement)?.type !== "Program" || !beginsLine(source, startOf(statement))) return undefined;
  const slot = source.text.slice(startOf(left), endOf(left));
  const shared = membersOf(right).filter(({ key }) => settingOf(earlier, key));
  const parts = shared.map((setting): Splice[] | undefined => {
    const { key, value } = setting;
    if (callbacks.includes(key)) return callingEarlier(source, statement, slot, setting);
    if (key === "add_fields")
      return value.type === "ArrayExpression" ? [first(source, value, `...(${slot}?.${key} ?? [])`)] : undefined;
    if (key !== "formatters") return [];
    return value.type === "ObjectExpression" ? [first(source, value, `...${slot}?.${key}`)] : undefined;
  });
  if (parts.includes(undefined)) return undefined;
  return unsafely(first(source, right, `...${slot}`), ...parts.flatMap((each) => each ?? []));
}

function callingEarlier(source: Source, statement: Node, slot: string, { key, value }: Setting): Splice[] | undefined {
  const name = `previous_${key}`;
  if (!isFunction(value) || value.body.type !== "BlockStatement" || source.text.includes(name)) return undefined;
  const [listview] = value.params;
  const isArrow = value.type === "ArrowFunctionExpression";
  if (isArrow && listview?.type !== "Identifier") return undefined;
  const given = listview?.type === "Identifier" ? listview.name : "...arguments";
  const call = js`${raw(name)}?.call(${raw(isArrow ? slot : "this")}, ${raw(given)});`;
  return [
    { start: startOf(statement), text: `const ${name} = ${slot}?.${key};\n` },
    statementsSplice(source, value.body, call, value.body.body[0]),
  ];
}

/** Puts an element before the others of an array or an object, laid out like them. */
function first(source: Source, brackets: Node, element: string): Splice {
  const start = startOf(brackets) + 1;
  const gap = /^\s*/.exec(source.text.slice(start, endOf(brackets)))?.[0] ?? "";
  if (start + gap.length === endOf(brackets) - 1) return { start, text: element };
  const indent = gap.includes("\n") ? gap.slice(gap.lastIndexOf("\n")) : undefined;
  return { start, text: indent ? `${indent}${element},` : `${gap}${element},${gap ? "" : " "}` };
}
