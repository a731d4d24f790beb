import type { Node } from "@babel/types";
import {
  JAVASCRIPT_GLOBALS,
  JAVASCRIPT_METHODS,
  namesField,
  type Signature,
} from "../../../framework/field-arguments.js";
import { isFilterOperator } from "../../../framework/list-view.js";
import { bindingOf, isFunction, usesOf } from "../../../syntax/javascript/bindings.js";
import { entryOf, placeInCall, textOf } from "../../../syntax/javascript/expressions.js";
import {
  dottedName,
  isCall,
  isMember,
  keyOf,
  parentOf,
  stringOf,
  type Call,
} from "../../../syntax/javascript/parse.js";
import { afterDocType, anyTold, linkedBy, NOBODY, rowsOf, UNKNOWN, type Owner } from "../owner.js";
import { formAt } from "./forms.js";
import { argumentFor, signatureOf, type Script } from "./nodes.js";
import { namedBy, ownerOf } from "./owners.js";

const WRAPPERS = /^(ConditionalExpression|LogicalExpression|SpreadElement)$/;
const MOST_VARIABLES = 3;

/**
 * Whose fields a literal names, going by where it ends up. It is a string or an array of them, or, with `isKey`,
 * an object or a filter whose keys are the names. Undefined where it ends up in nothing known.
 */
export function ownerOfLiteral(script: Script, node: Node, isKey: boolean, hops = 0): Owner | undefined {
  const parent = parentOf(node);
  if (!parent || hops > MOST_VARIABLES) return undefined;
  const through = (name: Node | undefined): Owner | undefined =>
    name?.type === "Identifier"
      ? anyTold(usesOf(bindingOf(name) ?? name).map((use) => ownerOfLiteral(script, use, isKey, hops + 1)))
      : undefined;

  if (isKey && entryOf(node, "doctype")) return isRequest(node) ? NOBODY : namedBy(script, entryOf(node, "doctype"));
  if (parent.type === "ArrayExpression") return ownerInArray(script, node, parent, isKey, hops);
  if (WRAPPERS.test(parent.type)) return ownerOfLiteral(script, parent, isKey, hops);
  if (parent.type === "VariableDeclarator") return through(parent.id);
  if (parent.type === "ForOfStatement" && parent.left.type === "VariableDeclaration")
    return through(parent.left.declarations[0]?.id);
  if (parent.type === "ObjectProperty") return ownerOfEntryValue(script, parent, isKey);
  if (isMember(parent)) {
    if (parent.property === node) return isKey ? undefined : ownerOf(script, parent.object);
    const loop = keyOf(parent) === "forEach" ? parentOf(parent) : undefined;
    const [callback] = isCall(loop) ? loop.arguments : [];
    return isFunction(callback) ? through(callback.params[0]) : undefined;
  }
  const place = placeInCall(node);
  return place && ownerOfArgument(script, place.call, place.position, isKey);
}

/** The DocType that the arguments of a call to one of `frappe.client`'s methods are about. */
export function ownerOfRequest(script: Script, args: Node | undefined): Owner | undefined {
  const entry = args && parentOf(args);
  const method = textOf(entryOf(entry && parentOf(entry), "method") ?? (args && placeInCall(args)?.call.arguments[0]));
  return method?.startsWith("frappe.client.") ? namedBy(script, entryOf(args, "doctype")) : undefined;
}

function isRequest(object: Node): boolean {
  const parent = parentOf(object);
  return parent !== undefined && keyOf(parent) === "args";
}

/** An array may be a filter: `[field, "=", value]` or `[doctype, field, "=", value]`. */
function ownerInArray(script: Script, item: Node, array: Node, isKey: boolean, hops: number): Owner | undefined {
  const items = array.type === "ArrayExpression" ? array.elements.slice(0, 4) : [];
  const operator = items.findIndex((each) => isFilterOperator(stringOf(each)));
  if (isKey || operator < 1) return ownerOfLiteral(script, array, isKey, hops);
  if (items[operator - 1] !== item) return NOBODY;
  return operator === 2 ? namedBy(script, items[0] ?? undefined) : ownerOfLiteral(script, array, true, hops);
}

function ownerOfEntryValue(script: Script, entry: Node, isKey: boolean): Owner | undefined {
  const key = keyOf(entry) ?? "";
  const object = parentOf(entry);
  if (!object) return undefined;
  const { call, position = -1 } = placeInCall(object) ?? {};
  const signature = call && signatureOf(call);
  const queried = signature?.parameters[position] === "query" ? namedBy(script, call?.arguments[0]) : undefined;
  const owner = queried ?? ownerOfRequest(script, object);
  if (owner) return namesField(key, isKey) ? owner : NOBODY;
  if (key === "filters" && isKey) return ownerOfLinkFilters(script, object);
  // The definition of a dialog's field, or the arguments of a server method.
  return entryOf(object, "fieldtype") || key === "args" ? NOBODY : undefined;
}

/** The filters that a Link's query returns are on the DocType that it links to. */
function ownerOfLinkFilters(script: Script, query: Node): Owner | undefined {
  if (entryOf(query, "query")) return UNKNOWN;
  let callback = parentOf(query);
  while (callback && !isFunction(callback)) callback = parentOf(callback);
  const holder = callback?.type === "ObjectMethod" ? callback : callback && parentOf(callback);
  const options = holder && keyOf(holder) === "get_query" ? entryOf(parentOf(holder), "options") : undefined;
  if (options) return namedBy(script, options);
  if (!isCall(holder) || keyOf(holder.callee) !== "set_query") return undefined;
  return linkedBy(
    script.search.bench,
    ownerOfArgument(script, holder, 0, false) ?? UNKNOWN,
    textOf(holder.arguments[0]),
  );
}

function ownerOfArgument(script: Script, call: Call, position: number, isKey: boolean): Owner | undefined {
  const { callee } = call;
  const known = signatureOf(call);
  if (known) {
    const parameter = known.parameters[position] ?? "";
    const document = parameter === "key" || !known.parameters.includes("doctype") ? call.arguments[0] : undefined;
    if (!namesField(parameter, isKey)) return NOBODY;
    return document ? ownerOf(script, document) : namedBy(script, argumentFor(call, known, "doctype"));
  }
  if (dottedName(callee) === "__") return NOBODY;
  const signature = isMember(callee)
    ? JAVASCRIPT_METHODS.get(keyOf(callee) ?? "")
    : JAVASCRIPT_GLOBALS.get(dottedName(callee) ?? "");
  if (!signature) return afterDocType(script.search, textOf(call.arguments[0]));
  const document = argumentFor(call, signature, "document");
  const holder = document ?? (isMember(callee) ? callee.object : undefined);
  const form = holder ? ownerOf(script, holder) : formAt(script, call);
  const doctype = argumentFor(call, signature, "doctype");
  const owner = doctype ? namedBy(script, doctype) : form;
  return ownerInFormCall(script, call, signature, signature.parameters[position] ?? "", owner, isKey);
}

function ownerInFormCall(
  script: Script,
  call: Call,
  signature: Signature,
  parameter: string,
  form: Owner,
  isKey: boolean,
): Owner {
  const { bench } = script.search;
  const first = textOf(call.arguments[0]);
  const rowsIn = (table: string | undefined): Owner =>
    rowsOf(bench, form, table) ?? (form.length > 0 ? UNKNOWN : NOBODY);
  if (parameter === "source_field") return linkedBy(bench, form, first);
  if (parameter === "row_field" || (parameter === "row" && isKey)) return rowsIn(first);
  if (parameter === "table" && isKey) return NOBODY;
  if (parameter === "table" || parameter === "target_field") return form;
  if (!namesField(parameter, isKey)) return NOBODY;
  const table = textOf(argumentFor(call, signature, "table"));
  return table === undefined ? form : rowsIn(table);
}
