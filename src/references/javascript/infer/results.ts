import type { Node } from "@babel/types";
import { constantOf, isFunction, returnedBy } from "../../../syntax/javascript/bindings.js";
import { MERGERS, isSelf, classAround } from "../../../syntax/javascript/definitions.js";
import { dottedName, isCall, isMember, keyOf, type Call, type Member } from "../../../syntax/javascript/parse.js";
import type { Script } from "../script.js";
import { awaited, itemOf, listOf, OTHER, union, UNKNOWN, unwrapRef, widened, type Type } from "../types.js";
import { invocationOf } from "./calls.js";
import { typeOf } from "./expressions.js";
import { shaped } from "./shapes.js";

const SAME_ITEMS = ["filter", "slice", "sort", "reverse", "toSorted", "toReversed", "splice"];
const ONE_ITEM = ["find", "findLast", "at", "pop", "shift"];
/** Functions that give back their first argument, or a copy of it or of a part of it. */
const COPIERS = [
  ...["Array.from", "Object.values", "structuredClone", "copy_dict", "$.grep", "frappe.utils.filter_dict"],
  ...["frappe.utils.deep_clone", "reactive", "unref", "toRaw"],
];
const NO_DOCUMENTS = ["$", "jQuery", "__", "moment", "flt", "cint", "cstr", "frappe.prompt", "frappe.msgprint"];

/** The type of what a call gives. */
export function typeOfResult(script: Script, call: Call): Type {
  const invocation = invocationOf(script, call);
  if (invocation) return invocation.gives ? shaped(script, invocation, invocation.gives) : OTHER;
  const { callee } = call;
  const [first] = call.arguments;
  const name = dottedName(callee) ?? "";
  if (NO_DOCUMENTS.includes(name)) return OTHER;
  if (COPIERS.includes(name)) return unwrapRef(typeOf(script, first));
  if (MERGERS.includes(name)) return widened(union(call.arguments.map((each) => typeOf(script, each))));
  if (name === "JSON.parse" && isCall(first) && dottedName(first.callee) === "JSON.stringify")
    return typeOf(script, first.arguments[0]);
  if (name === "computed") return { kind: "ref", item: returnedFrom(script, first) };
  if (name === "useMemo") return returnedFrom(script, first);
  if (name === "ref") return { kind: "ref", item: widened(typeOf(script, first)) };
  if (["frappe.call", "frm.call"].includes(name))
    return { kind: "promise", item: { kind: "object", member: () => UNKNOWN } };
  return isMember(callee) ? resultOfMethod(script, call, callee) : returnedFrom(script, callee);
}

function resultOfMethod(script: Script, call: Call, callee: Member): Type {
  const method = keyOf(callee) ?? "";
  if (isSelf(callee.object)) return widened(returnedFrom(script, ownMethod(call, method)));
  const type = unwrapRef(typeOf(script, callee.object));
  const [first] = call.arguments;
  if (method === "map") return listOf(returnedFrom(script, first));
  if (method === "flatMap") return listOf(itemOf(returnedFrom(script, first)));
  if (type.kind === "list") {
    if (SAME_ITEMS.includes(method)) return type;
    if (method === "concat") return union([type, ...call.arguments.map((each) => typeOf(script, each))]);
    return ONE_ITEM.includes(method) ? type.item : UNKNOWN;
  }
  if (method === "then") return { kind: "promise", item: awaited(returnedFrom(script, first)) };
  if (type.kind === "promise") return ["catch", "finally", "fail"].includes(method) ? type : UNKNOWN;
  if (type.kind === "form" && method === "get_doc")
    return { kind: "document", doctypes: type.doctypes, origin: "form" };
  if (type.kind === "listview" && method === "get_checked_items" && !first)
    return listOf({ kind: "document", doctypes: type.doctypes, origin: "list" });
  const isOfFrappe = dottedName(callee)?.startsWith("frappe.") || ONE_ITEM.includes(method);
  return type.kind === "other" && !isOfFrappe ? OTHER : UNKNOWN;
}

function returnedFrom(script: Script, callee: Node | undefined): Type {
  const called = callee && constantOf(callee);
  if (!isFunction(called)) return UNKNOWN;
  const type = union(returnedBy(called).map((node) => typeOf(script, node)));
  return called.async ? { kind: "promise", item: awaited(type) } : type;
}

function ownMethod(at: Node, name: string): Node | undefined {
  const owner = classAround(at);
  const members = owner?.type === "ClassExpression" || owner?.type === "ClassDeclaration" ? owner.body.body : [];
  return members.find((member) => keyOf(member) === name);
}
