import { outcomeOf, Refusal } from "../../../files/refusal.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { itemAt, itemsOf } from "../containers.js";
import { concatenated, soleText } from "../text.js";
import { listOf, mapTypes, only, OTHER, union, UNKNOWN, type Frame, type Value } from "../types.js";
import { inferCall } from "./calls.js";
import { inferComprehension, inferDict, inferList } from "./literals.js";
import { inferAttribute, memberOf } from "./members.js";
import { narrowed } from "./narrow.js";
import { inferString, percentFormatted } from "./strings.js";
import { inferName } from "./variables.js";

/** How many expressions may wait for each other's types. */
const DEEPEST = 150;
let depth = 0;

/** The types that an expression may have. */
export function infer(node: PyNode | undefined, frame: Frame): Value {
  return node ? inferOnce(node, frame, () => inferAnew(node, frame)) : UNKNOWN;
}

/** Infers each node once in a frame. A value that depends on itself gains nothing from that, so it meets an empty one. */
export function inferOnce(node: PyNode, frame: Frame, work: () => Value): Value {
  const known = frame.known.get(node);
  if (known) return known;
  if (depth >= DEEPEST) return UNKNOWN;
  frame.known.set(node, []);
  depth++;
  try {
    const outcome = outcomeOf(work);
    const value = outcome instanceof Refusal ? UNKNOWN : outcome;
    frame.known.set(node, value);
    return value;
  } finally {
    depth--;
  }
}

function inferAnew(node: PyNode, frame: Frame): Value {
  switch (node.type) {
    case "identifier":
      return narrowed(inferName(node, frame), node, frame);
    case "attribute":
      return narrowed(inferAttribute(node, frame), node, frame);
    case "subscript":
      return inferSubscript(node, frame);
    case "call":
      return inferCall(node, frame);
    case "string":
    case "concatenated_string":
      return inferString(node, frame);
    case "list":
    case "tuple":
    case "set":
    case "expression_list":
      return inferList(node, frame);
    case "dictionary":
      return [inferDict(node.children, frame)];
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return inferComprehension(node, frame);
    case "parenthesized_expression":
    case "await":
      return infer(node.children[0], frame);
    case "assignment":
    case "named_expression":
      return infer(node.field("right") ?? node.field("value"), frame);
    case "conditional_expression":
      return union([infer(node.children[0], frame), infer(node.children[2], frame)]);
    case "boolean_operator":
      return inferChoice(node, frame);
    case "binary_operator":
      return inferOperation(node, frame);
    case "none":
    case "false":
      return [];
    default:
      return OTHER;
  }
}

function inferSubscript(node: PyNode, frame: Frame): Value {
  const [container, index] = [infer(node.field("value"), frame), node.field("subscript")];
  if (index?.type === "slice")
    return mapTypes(container, (type) => (type.kind === "list" ? listOf(() => itemsOf([type])) : UNKNOWN));
  const position = Number(index?.text);
  return mapTypes(container, (type) => {
    if (type.kind === "list") return Number.isInteger(position) ? itemAt([type], position) : itemsOf([type]);
    return memberOf([type], soleText(infer(index, frame)), frame);
  });
}

/** `a and b` is used for `b`, and `a or {}` for `a`. */
function inferChoice(node: PyNode, frame: Frame): Value {
  const right = node.field("right");
  if (node.field("operator")?.text === "and") return infer(right, frame);
  const isEmpty = /^(\[\]|\{\}|\(\)|(frappe\.)?_?dict\((\{\})?\))$/.test(right?.text ?? "");
  return union([infer(node.field("left"), frame), isEmpty ? [] : infer(right, frame)]);
}

function inferOperation(node: PyNode, frame: Frame): Value {
  const operator = node.field("operator")?.text;
  if (operator !== "+" && operator !== "%" && operator !== "|") return OTHER;
  const left = infer(node.field("left"), frame);
  if (operator === "%") return percentFormatted(left, node.field("right"), frame);
  return added(left, infer(node.field("right"), frame));
}

/** Two strings, lists or dicts, put together. */
function added(left: Value, right: Value): Value {
  const both = [...left, ...right];
  if (only(both, "text").length > 0) return concatenated([left, right]);
  if (only(both, "list").length > 0) return listOf(() => itemsOf(both));
  const entries = both.flatMap((type) =>
    type.kind === "dict" ? type.entries : [{ key: UNKNOWN, value: () => UNKNOWN }],
  );
  if (only(both, "dict").length > 0) return [{ kind: "dict", entries: [...new Set(entries)] }];
  return only(both, "unknown").length > 0 ? UNKNOWN : OTHER;
}
