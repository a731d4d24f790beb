import { PYTHON_METHODS, SAME_DOCUMENT } from "../../../framework/field-arguments.js";
import { assignedValue, bindersOf, statementBinding } from "../../../syntax/python/binders.js";
import {
  argumentsOf,
  calleeOf,
  entryOf,
  isSequence,
  literalOf,
  literalsOf,
} from "../../../syntax/python/expressions.js";
import { argumentOf, dottedName, statementsOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { ANY, anyOf, anyTold, goingByName, memoryOf, narrowed, NOBODY, rowsOf, UNKNOWN, type Owner } from "../owner.js";
import type { Search } from "../search.js";
import { ownerOfRows } from "../sql.js";
import { assignedToMember, functionCalledBy, isInDocumentClass } from "./definitions.js";
import { guardsOn, guardsOnDocTypeName } from "./guards.js";
import { ownerOfLiteral } from "./literals.js";
import { mappingOf } from "./mappers.js";
import { doctypeArgumentOf, makesDict, signatureOf } from "./nodes.js";
import { ownerOfParameter } from "./parameters.js";

/** Functions that give back what they are given, or its items. */
const PASS_THROUGH =
  /^(list|tuple|sorted|reversed|enumerate|next|iter|(copy\.)?(deep)?copy|frappe\.copy_doc|(frappe\.)?_?dict)$/;
/** By convention these hold a request's arguments or a report's filters. */
const NO_DOCUMENTS = /^(filters|kwargs|context)$/;

/** Whose fields the value of an expression holds. */
export function ownerOf(search: Search, node: PyNode | undefined): Owner {
  if (!node) return UNKNOWN;
  const of = (each: PyNode | undefined): Owner => ownerOf(search, each);
  const [first, , third] = node.children;
  switch (node.type) {
    case "identifier":
      return guardsOn(node).reduce(narrowed, ownerOfName(search, node));
    case "attribute":
      return guardsOn(node).reduce(
        narrowed,
        ownerOfMember(search, node.field("object"), node.field("attribute")?.text),
      );
    case "subscript": {
      const key = literalOf(node.field("subscript"));
      return key === undefined ? of(first) : ownerOfMember(search, first, key);
    }
    case "call":
      return ownerOfResult(search, node);
    case "dictionary":
      return ownerOfLiteral(search, node, true) ?? UNKNOWN;
    case "parenthesized_expression":
    case "list_comprehension":
    case "generator_expression":
    case "await":
      return of(first);
    case "conditional_expression":
      return anyOf([of(first), of(third)]);
    case "boolean_operator":
    case "binary_operator":
      return anyOf(node.children.filter((side) => !isEmpty(side)).map(of));
    case "none":
    case "string":
      return NOBODY;
    default:
      return isSequence(node) && first ? anyOf(node.children.map(of)) : UNKNOWN;
  }
}

/** The DocTypes that an expression names, such as `"Item"` or `self.doctype`. */
export function namedBy(search: Search, given: PyNode | undefined): Owner {
  if (!given) return UNKNOWN;
  const node = assignedValue(given);
  const literal = literalOf(node);
  if (literal !== undefined) return [literal];
  if (node.field("attribute")?.text === "doctype") return ownerOf(search, node.field("object"));
  if (node.type === "conditional_expression")
    return anyOf([node.children[0], node.children[2]].map((side) => literalsOf(side) ?? UNKNOWN));
  const method = node.field("function");
  if (method?.field("attribute")?.text === "get" && literalOf(argumentsOf(node)[0]) === "doctype")
    return ownerOf(search, method.field("object"));
  // `get_doc` also takes a whole document as a dict.
  if (makesDict(node) || method?.field("attribute")?.text === "as_dict") {
    const owner = memoryOf(search)(`${node.path}:${node.start} dict`, () => ownerOf(search, node));
    return owner.length > 0 ? owner : UNKNOWN;
  }
  const [binder, other] = node.type === "identifier" ? bindersOf(node) : [];
  const list = binder && !other && binder.parent?.type.startsWith("for_") ? binder.parent.field("right") : undefined;
  return guardsOnDocTypeName(given).reduce(narrowed, (list && literalsOf(assignedValue(list))) ?? UNKNOWN);
}

function isEmpty(node: PyNode): boolean {
  return /^(\[\]|\{\}|\(\)|(frappe\.)?_dict\(\))$/.test(node.text);
}

function ownerOfName(search: Search, name: PyNode): Owner {
  const isNoDocument = NO_DOCUMENTS.test(name.text);
  const binders = bindersOf(name).filter((binder) => !isNoDocument || binder.parent?.type === "assignment");
  const owner = anyOf(
    binders.map((binder) => memoryOf(search)(`${binder.path}:${binder.start}`, () => ownerOfBinder(search, binder))),
  );
  return isNoDocument ? owner.filter((each) => each !== ANY) : goingByName(search, owner, name.text);
}

function ownerOfBinder(search: Search, binder: PyNode): Owner {
  const statement = statementBinding(binder);
  if (statement?.type.endsWith("parameters")) return ownerOfParameter(search, binder, statement);
  const value = statement?.field("right") ?? statement?.field("value");
  const isCounted = calleeOf(value) === "enumerate" && binder.parent?.children[1] === binder;
  if (binder.parent === statement || isCounted) return ownerOf(search, value);
  const position = binder.parent?.children.indexOf(binder) ?? -1;
  return statement?.type === "assignment" && isSequence(value) ? ownerOf(search, value?.children[position]) : UNKNOWN;
}

function ownerOfMember(search: Search, object: PyNode | undefined, name: string | undefined): Owner {
  if (name === "flags" || dottedName(object) === "frappe") return NOBODY;
  const owner = ownerOf(search, object);
  if (name !== undefined && SAME_DOCUMENT.includes(name)) return owner;
  const rows = rowsOf(search.bench, owner, name);
  if (rows) return NO_DOCUMENTS.test(name ?? "") ? NOBODY : rows;
  const assigned = object?.text === "self" && name !== undefined ? assignedToMember(object, name) : [];
  const held = assigned.map((value) => memoryOf(search)(`${value.path}:${value.start}=`, () => ownerOf(search, value)));
  const isTold = owner.length === 0 && (object?.text !== "self" || isInDocumentClass(search.bench, object));
  return anyTold(held) ?? (isTold ? NOBODY : UNKNOWN);
}

function ownerOfResult(search: Search, call: PyNode): Owner {
  const callee = calleeOf(call);
  const [first] = argumentsOf(call);
  const signature = signatureOf(call);
  if (signature) return signature.givesFields ? namedBy(search, doctypeArgumentOf(call)) : NOBODY;
  if (callee === "frappe.db.sql") return ownerOfRows(search, first ? assignedValue(first).text : "");
  if (callee.endsWith("get_mapped_doc")) return mappingOf(search, call).target;
  if (makesDict(call) && (!first || first.type === "keyword_argument"))
    return ownerOfLiteral(search, call, true) ?? UNKNOWN;
  if (PASS_THROUGH.test(callee)) return ownerOf(search, first);
  if (callee === "filter") return ownerOf(search, argumentOf(call, 1, ""));
  if (callee === "getattr") return ownerOfMember(search, first, literalOf(argumentOf(call, 1, "")));
  return ownerOfMethodResult(search, call) ?? ownerOfReturned(search, call);
}

function ownerOfMethodResult(search: Search, call: PyNode): Owner | undefined {
  const object = call.field("function")?.field("object");
  const method = call.field("function")?.field("attribute")?.text ?? "";
  if (!object) return undefined;
  if (method === "as_" || SAME_DOCUMENT.includes(method)) return ownerOf(search, object);
  if (method === "run") return ownerOfQueryRows(search, object);
  if (!PYTHON_METHODS.get(method)?.givesFields) return undefined;
  const key = literalOf(argumentOf(call, 0, "key") ?? entryOf(call, "key"));
  return key === undefined ? UNKNOWN : ownerOfMember(search, object, key);
}

/** The rows of a query hold the fields of its tables, perhaps under other names. */
function ownerOfQueryRows(search: Search, query: PyNode): Owner {
  const scope = query.type === "identifier" ? (query.closest("function_definition") ?? query) : query.parent;
  const tables = (scope?.findAll("call") ?? []).flatMap((call) =>
    /^(from_|(\w+_)?join)$/.test(call.field("function")?.field("attribute")?.text ?? "") ? argumentsOf(call) : [],
  );
  const owner = memoryOf(search)(`${query.path}:${query.end} rows`, () =>
    anyOf(tables.map((table) => literalsOf(table) ?? ownerOf(search, table))),
  );
  return tables.length === 0 || owner.includes(ANY) || owner.includes(search.doctype) ? UNKNOWN : NOBODY;
}

function ownerOfReturned(search: Search, call: PyNode): Owner {
  const definition = functionCalledBy(search.bench, call);
  if (!definition) return UNKNOWN;
  if (definition.type === "class_definition") return NOBODY;
  return memoryOf(search)(`${definition.path}:${definition.start} result`, () => {
    const body = definition.field("body");
    const returned = (body ? statementsOf(body) : []).flatMap((each) =>
      each.type === "return_statement" ? each.children : [],
    );
    const owner = anyTold(returned.map((value) => ownerOf(search, value))) ?? UNKNOWN;
    // What a function of several DocTypes gives depends on its arguments.
    return owner.length > 1 && owner.includes(search.doctype) ? UNKNOWN : owner;
  });
}
