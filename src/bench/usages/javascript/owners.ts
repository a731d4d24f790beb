import type { Identifier, Node } from "@babel/types";
import { JAVASCRIPT_METHODS } from "../../../framework/field-arguments.js";
import { bindingOf, isFunction, usesOf } from "../../../syntax/javascript/bindings.js";
import { entryOf, textOf } from "../../../syntax/javascript/expressions.js";
import {
  dottedName,
  endOf,
  isCall,
  isMember,
  keyOf,
  parentOf,
  startOf,
  type Call,
  type Member,
} from "../../../syntax/javascript/parse.js";
import { anyOf, goingByName, memoryOf, narrowed, NOBODY, rowsOf, UNKNOWN, type Owner } from "../owner.js";
import { formAt } from "./forms.js";
import { guardsOn } from "./guards.js";
import { argumentFor, signatureOf, type Script } from "./nodes.js";
import { ownerOfParameter } from "./parameters.js";

/** Members that lead from a form, a grid or a reply to the same DocType's fields. */
const SAME_FIELDS =
  /^(doc|fields_dict|grid|grid_rows|grid_rows_by_docname|grid_form|selected_doc|events|cscript|message)$/;
/** Methods that give back some of the same rows. */
const SAME_ROWS =
  /^(filter|find|findLast|slice|sort|reverse|at|pop|get_selected_children|get_row|get_data|add_new_row)$/;

/** Whose fields the value of an expression holds. */
export function ownerOf(script: Script, node: Node | null | undefined): Owner {
  if (!node) return UNKNOWN;
  const of = (each: Node | null): Owner => ownerOf(script, each);
  if (isMember(node)) return guardsOn(node).reduce(narrowed, ownerOfMember(script, node));
  if (isCall(node)) return ownerOfResult(script, node);
  switch (node.type) {
    case "Identifier":
      return guardsOn(node).reduce(narrowed, ownerOfName(script, node));
    case "AwaitExpression":
    case "SpreadElement":
      return of(node.argument);
    case "LogicalExpression":
      return node.operator === "&&" ? of(node.right) : anyOf([of(node.left), of(node.right)]);
    case "ConditionalExpression":
      return anyOf([of(node.consequent), of(node.alternate)]);
    case "ArrayExpression":
      return anyOf(node.elements.map(of));
    case "ObjectExpression":
      return entryOf(node, "doctype") ? namedBy(script, entryOf(node, "doctype")) : NOBODY;
    case "NewExpression":
    case "ThisExpression":
    case "NullLiteral":
      return NOBODY;
    default:
      return UNKNOWN;
  }
}

/** The DocTypes that an expression names, such as `"Item"`, `cdt` or `row.doctype`. */
export function namedBy(script: Script, node: Node | undefined): Owner {
  const text = textOf(node);
  if (text !== undefined) return [text];
  if (isMember(node)) return keyOf(node) === "doctype" ? ownerOf(script, node.object) : UNKNOWN;
  const owner = node?.type === "Identifier" ? ownerOf(script, node) : UNKNOWN;
  return owner.length > 0 ? owner : UNKNOWN;
}

/** What a name or a destructuring pattern is given where it is declared. */
export function ownerOfPattern(script: Script, pattern: Node): Owner {
  const parent = parentOf(pattern);
  if (isFunction(parent)) return ownerOfParameter(script, parent, pattern);
  if (parent?.type === "AssignmentPattern") return ownerOfPattern(script, parent);
  if (parent?.type === "AssignmentExpression") return ownerOf(script, parent.right);
  const above = parent && parentOf(parent);
  if (parent?.type === "ObjectProperty" && above) return within(script, ownerOfPattern(script, above), keyOf(parent));
  if (parent?.type !== "VariableDeclarator") return UNKNOWN;
  const loop = above && parentOf(above);
  if (loop?.type === "ForOfStatement" && loop.left === above) return ownerOf(script, loop.right);
  return parent.init ? ownerOf(script, parent.init) : NOBODY;
}

function ownerOfName(script: Script, name: Identifier): Owner {
  const binding = bindingOf(name);
  if (!binding) return ownerOfGlobal(script, name);
  // `var row` is often declared again for the next loop.
  const writes = usesOf(binding).filter((use) => isWritten(use) && endOf(parentOf(use) ?? use) <= startOf(name));
  const last = writes.at(-1) ?? binding;
  const owner = memoryOf(script.search)(`${script.source.path}:${startOf(last)}`, () => ownerOfPattern(script, last));
  return goingByName(script.search, owner, name.name);
}

function ownerOfGlobal(script: Script, name: Identifier): Owner {
  if (/^(cur_)?frm$/.test(name.name)) return formAt(script, name);
  return /^(doc|row|d)$/.test(name.name) ? UNKNOWN : NOBODY;
}

function isWritten(name: Node): boolean {
  const parent = parentOf(name);
  return parent?.type === "VariableDeclarator"
    ? parent.id === name
    : parent?.type === "AssignmentExpression" && parent.left === name;
}

function ownerOfMember(script: Script, member: Member): Owner {
  const { object, property } = member;
  if (/^(frappe\.)?locals$/.test(dottedName(object) ?? "")) return namedBy(script, property);
  const key = keyOf(member);
  if (key === "frm") return formAt(script, member);
  if (dottedName(member) === "frappe.route_options") return UNKNOWN;
  return key === undefined ? ownerOf(script, object) : within(script, ownerOf(script, object), key);
}

function within(script: Script, owner: Owner, key: string | undefined): Owner {
  if (owner.length === 0 || SAME_FIELDS.test(key ?? "")) return owner;
  return rowsOf(script.search.bench, owner, key) ?? UNKNOWN;
}

function ownerOfResult(script: Script, call: Call): Owner {
  const signature = signatureOf(call);
  if (signature) return signature.givesFields ? namedBy(script, argumentFor(call, signature, "doctype")) : NOBODY;
  const { callee } = call;
  const method = keyOf(callee) ?? "";
  if (!isMember(callee)) return UNKNOWN;
  if (SAME_ROWS.test(method) || method === "get_values") return ownerOf(script, callee.object);
  const rows = JAVASCRIPT_METHODS.get(method)?.givesFields
    ? within(script, ownerOf(script, callee.object), textOf(call.arguments[0]))
    : undefined;
  return rows ?? UNKNOWN;
}
