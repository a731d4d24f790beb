import type { Node, ObjectExpression } from "@babel/types";
import { findDocType } from "../../../bench/schemas/doctypes.js";
import { isCall, isMember, keyOf, stringOf } from "../../../syntax/javascript/parse.js";
import { unwrapped } from "../../../syntax/javascript/values.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { narrowed } from "../guards.js";
import { inferOnce, type Script } from "../script.js";
import { awaited, itemOf, listOf, NOTHING, OTHER, union, UNKNOWN, unwrapRef, type Type } from "../types.js";
import { typeOfMember, typeOfThis } from "./members.js";
import { typeOfResult } from "./results.js";
import { typeOfName } from "./variables.js";

export function typeOf(script: Script, node: Node | null | undefined): Type {
  return node ? inferOnce(script.types, node, [NOTHING, UNKNOWN], () => inferred(script, unwrapped(node))) : NOTHING;
}

/** The DocTypes that an expression names, such as `"Item"`, `cdt` or `row.doctype`. */
export function doctypesNamedBy(script: Script, node: Node | null | undefined): DocTypes {
  const type = unwrapRef(typeOf(script, node));
  return type.kind === "name" ? type.doctypes : UNKNOWN_DOCTYPE;
}

function inferred(script: Script, node: Node): Type {
  const of = (each: Node | null): Type => typeOf(script, each);
  if (isMember(node)) return narrowed(script, node, typeOfMember(script, node));
  if (isCall(node)) return typeOfResult(script, node);
  const text = stringOf(node);
  // The desk keeps what it boots with under a colon and the DocType's name.
  if (text !== undefined) return text ? { kind: "name", doctypes: exactly(text.replace(/^:/, "")) } : NOTHING;
  switch (node.type) {
    case "Identifier":
      return narrowed(script, node, typeOfName(script, node));
    case "ThisExpression":
    case "Super":
      return typeOfThis(script, node);
    case "AwaitExpression":
      return awaited(of(node.argument));
    case "AssignmentExpression":
      return of(node.right);
    case "LogicalExpression":
      return node.operator === "&&" ? of(node.right) : union([of(node.left), of(node.right)]);
    case "ConditionalExpression":
      return union([of(node.consequent), of(node.alternate)]);
    case "SpreadElement":
      return itemOf(of(node.argument));
    case "ArrayExpression":
      return listOf(union(node.elements.map(of)));
    case "ObjectExpression":
      return typeOfObject(script, node);
    case "BinaryExpression":
      return node.operator === "+" ? suffixed(script, node.left, stringOf(node.right)) : OTHER;
    case "TemplateLiteral": {
      const [first, second, third] = node.quasis.map(({ value }) => value.cooked);
      return first === "" && third === undefined ? suffixed(script, node.expressions[0], second) : OTHER;
    }
    case "NullLiteral":
      return NOTHING;
    default:
      return OTHER;
  }
}

/** A name such as `frm.doctype + " Item"`. */
function suffixed(script: Script, stem: Node | undefined, suffix: string | null | undefined): Type {
  if (!suffix?.startsWith(" ")) return OTHER;
  const { names, certainty } = doctypesNamedBy(script, stem);
  const found = names.map((name) => name + suffix).filter((name) => findDocType(script.bench, name));
  return found.length > 0 ? { kind: "name", doctypes: { names: found, certainty } } : OTHER;
}

/** A copy of a document is one too, and what is added to it is no field. */
function typeOfObject(script: Script, { properties }: ObjectExpression): Type {
  if (properties.length === 0) return NOTHING;
  const spreads = properties.flatMap((each) => (each.type === "SpreadElement" ? [typeOf(script, each.argument)] : []));
  const [copied] = spreads;
  if (spreads.length === 1 && copied?.kind === "document") {
    const aliases = [...(copied.aliases ?? []), ...properties.flatMap((each) => keyOf(each) ?? [])];
    return { kind: "document", doctypes: copied.doctypes, aliases };
  }
  if (spreads.length > 0) return UNKNOWN;
  const member = (key: string): Type => {
    const entry = properties.findLast((each) => keyOf(each) === key);
    return entry?.type === "ObjectProperty" ? typeOf(script, entry.value) : UNKNOWN;
  };
  return { kind: "object", member };
}
