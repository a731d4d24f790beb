import { namesField, PYTHON_METHODS, type Signature } from "../../../framework/field-arguments.js";
import { isFilterOperator } from "../../../framework/list-view.js";
import { bindersOf, usesOf } from "../../../syntax/python/binders.js";
import {
  argumentsOf,
  calleeOf,
  entryOf,
  holderOf,
  isSequence,
  keyOfEntry,
  literalOf,
  placeInCall,
} from "../../../syntax/python/expressions.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { afterDocType, anyTold, NOBODY, rowsOf, UNKNOWN, type Owner } from "../owner.js";
import type { Search } from "../search.js";
import { mappingIn } from "./mappers.js";
import { doctypeArgumentOf, makesDict, signatureOf } from "./nodes.js";
import { namedBy, ownerOf } from "./owners.js";

const WRAPPERS =
  /^(parenthesized_expression|conditional_expression|(binary|boolean)_operator|(list|dictionary)_splat)$/;
const MOST_VARIABLES = 3;

/**
 * Whose fields a literal names, going by where it ends up. It is a string or a list of them, or, with `isKey`,
 * a dict or a filter whose keys are the names. Undefined where it ends up in nothing known.
 */
export function ownerOfLiteral(search: Search, node: PyNode, isKey: boolean, hops = 0): Owner | undefined {
  const { parent } = node;
  if (!parent || hops > MOST_VARIABLES) return undefined;
  const through = (binder: PyNode | undefined): Owner | undefined =>
    binder?.type === "identifier"
      ? anyTold(usesOf(binder).map((use) => ownerOfLiteral(search, use, isKey, hops + 1)))
      : undefined;

  const declared = isKey && makesDict(node) ? entryOf(node, "doctype") : undefined;
  if (declared) return mappingIn(search, node) ? NOBODY : namedBy(search, declared);
  if (isSequence(parent)) return ownerInSequence(search, node, parent, isKey, hops);
  if (WRAPPERS.test(parent.type) || (parent.type === "list_comprehension" && node.role === "body"))
    return ownerOfLiteral(search, parent, isKey, hops);
  if (node.role === "right" && /^(assignment|for_statement|for_in_clause)$/.test(parent.type))
    return through(parent.field("left"));
  if (node.role === "subscript") return isKey ? undefined : ownerOf(search, parent.field("value"));
  if (node.role === "key" && parent.parent)
    return isKey ? undefined : ownerOfLiteral(search, parent.parent, true, hops);
  if (
    node.role === "value" &&
    (parent.type === "pair" || makesDict(holderOf(parent)) || isDocumentCall(holderOf(parent)))
  )
    return ownerOfEntryValue(search, parent, isKey, hops);

  const { call, slot } = placeInCall(node) ?? {};
  if (!call || slot === undefined) return undefined;
  if (makesDict(call)) return ownerOfLiteral(search, call, isKey, hops);
  const list = /\.(append|extend|update)$/.test(calleeOf(call)) ? call.field("function")?.field("object") : undefined;
  const collectors = list?.type === "identifier" ? bindersOf(list).filter(isGivenLiteral) : [];
  return collectors.length > 0 ? anyTold(collectors.map(through)) : ownerOfArgument(search, call, slot, isKey);
}

/** Whether a call makes a document from its keyword arguments. */
export function isDocumentCall(call: PyNode | undefined): boolean {
  return /^frappe\.(get|new)_doc$/.test(calleeOf(call));
}

function isGivenLiteral(binder: PyNode): boolean {
  const value = binder.parent?.type === "assignment" ? binder.parent.field("right") : undefined;
  return isSequence(value) || (makesDict(value) && !entryOf(value, "doctype"));
}

/** A list may be a filter, `[field, "=", value]` or `[doctype, field, "=", value]`, or a pair of a `field_map`. */
function ownerInSequence(search: Search, item: PyNode, list: PyNode, isKey: boolean, hops: number): Owner | undefined {
  const items = list.tokens.length > 12 ? [] : list.children;
  const operator = items.findIndex((each) => isFilterOperator(literalOf(each)));
  if (!isKey && operator > 0) {
    if (items[operator - 1] !== item) return NOBODY;
    return operator === 2 ? namedBy(search, items[0]) : ownerOfLiteral(search, list, true, hops);
  }
  const mapping = keyOfEntry(list.parent?.parent) === "field_map" && mappingIn(search, holderOf(list.parent?.parent));
  if (mapping) return item === items[0] ? mapping.source : mapping.target;
  return ownerOfLiteral(search, list, isKey, hops);
}

function ownerOfEntryValue(search: Search, entry: PyNode, isKey: boolean, hops: number): Owner | undefined {
  const key = keyOfEntry(entry);
  const dict = holderOf(entry);
  if (!dict) return undefined;
  const mapping = mappingIn(search, dict);
  if (mapping) return key === "field_no_map" ? mapping.target : mapping.source;
  if (keyOfEntry(dict.parent) === "field_map") return mappingIn(search, holderOf(dict.parent))?.target;
  // The definition of a field or a column.
  if (entryOf(dict, "fieldtype")) return NOBODY;
  const owner = isDocumentCall(dict) ? ownerOf(search, dict) : ownerOfLiteral(search, dict, true, hops + 1);
  return owner && (isKey ? (rowsOf(search.bench, owner, key) ?? UNKNOWN) : NOBODY);
}

function ownerOfArgument(search: Search, call: PyNode, slot: string | number, isKey: boolean): Owner | undefined {
  const parameterIn = ({ parameters }: Signature): string =>
    typeof slot === "string" ? slot : (parameters[slot] ?? "");
  const [first, second] = argumentsOf(call);
  const signature = signatureOf(call);
  if (signature) return namesField(parameterIn(signature), isKey) ? namedBy(search, doctypeArgumentOf(call)) : NOBODY;
  if (/^(get|set|has|del)attr$/.test(calleeOf(call))) return slot === 1 && !isKey ? ownerOf(search, first) : NOBODY;
  if (/^(frappe\.)?_$/.test(calleeOf(call))) return NOBODY;

  const callee = call.field("function");
  const method = PYTHON_METHODS.get(callee?.field("attribute")?.text ?? "");
  if (!method) return afterDocType(search, literalOf(first));
  const parameter = parameterIn(method);
  if (parameter !== "table" && !namesField(parameter, isKey)) return NOBODY;
  const owner = ownerOf(search, method.parameters[0] === "document" ? first : callee?.field("object"));
  if (parameter === "row") return rowsOf(search.bench, owner, literalOf(argumentOf(call, 0, "key"))) ?? UNKNOWN;
  if (parameter === "key" && isKey) return undefined;
  if (parameter === "table" || !method.parameters.includes("table") || !second) return owner;
  return second.type === "string" ? rowsOf(search.bench, owner, literalOf(second)) : ownerOf(search, second);
}
