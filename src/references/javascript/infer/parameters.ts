import type { Node } from "@babel/types";
import { CALLBACK_KEYS } from "../../../framework/client-api.js";
import { assignedValue } from "../../../syntax/javascript/assignments.js";
import type { FunctionNode } from "../../../syntax/javascript/bindings.js";
import { classAround } from "../../../syntax/javascript/definitions.js";
import { placeInCall } from "../../../syntax/javascript/expressions.js";
import { dottedName, isCall, isMember, keyOf, parentOf } from "../../../syntax/javascript/parse.js";
import { iteratedBy } from "../../../syntax/javascript/values.js";
import { holdersOf } from "../../fields.js";
import type { DocTypes } from "../../reference.js";
import type { Script } from "../script.js";
import { awaited, itemOf, NOTHING, OTHER, union, UNKNOWN, widened, type Type } from "../types.js";
import { usesOfDefinition } from "../uses.js";
import { invocationOf, subjectOf } from "./calls.js";
import { typeOf } from "./expressions.js";
import { formAt } from "./forms.js";
import { givenToController, givenToHandler, givenToListSetting } from "./handlers.js";
import { shaped } from "./shapes.js";

/** Functions whose callbacks are given what a user typed, or an event. */
const PROMPTS = ["frappe.prompt", "frappe.confirm"];
const PROMPT_KEYS = ["primary_action", "secondary_action"];
const PROMPT_METHODS = ["set_primary_action", "on", "click", "addEventListener"];

/** What a parameter holds, going by what its function is handed to, and by its callers. */
export function typeOfParameter(script: Script, callback: FunctionNode, position: number): Type {
  const isConstructor = callback.type === "ClassMethod" && callback.kind === "constructor";
  const { uses, isComplete } = usesOfDefinition(script, (isConstructor && classAround(callback)) || callback);
  const byUses = uses.map((use) => {
    const given = argumentOf(use.script, use.node, position);
    if (given) return isComplete || given.kind === "nothing" || given.kind === "other" ? given : widened(given);
    return givenAt(use.script, use.node, position, false) ?? (isConstructor ? NOTHING : UNKNOWN);
  });
  const isCalled = uses.length > 0;
  const own =
    argumentOf(script, callback, position) ??
    givenAt(script, callback, position, isCalled) ??
    givenToController(script, callback, position, isCalled);
  return own || isCalled ? union([own ?? NOTHING, ...byUses]) : UNKNOWN;
}

/** Undefined unless the function is called here. */
function argumentOf(script: Script, callee: Node, position: number): Type | undefined {
  const parent = parentOf(callee);
  if (isMember(parent) && keyOf(parent) === "call") return argumentOf(script, parent, position + 1);
  if ((!isCall(parent) && parent?.type !== "NewExpression") || parent.callee !== callee) return undefined;
  const isSpread = parent.arguments.slice(0, position + 1).some(({ type }) => type === "SpreadElement");
  return isSpread ? UNKNOWN : typeOf(script, parent.arguments[position]);
}

/** What a function is given by whatever it is handed to here. Undefined where that is not known. */
function givenAt(script: Script, value: Node, position: number, isCalled: boolean): Type | undefined {
  const parent = parentOf(value);
  const entry = parent?.type === "ObjectProperty" ? parent : value;
  const key = keyOf(entry) ?? "";
  const known = givenToHandler(script, entry, position, isCalled) ?? givenToListSetting(script, value, position);
  if (known) return known;
  if (placeInCall(value)) return givenByCall(script, value, position);
  if (parent?.type === "AssignmentExpression" && isMember(parent.left) && keyOf(parent.left) === "get_query") {
    const control = assignedValue(parent.left) === value ? typeOf(script, parent.left.object) : UNKNOWN;
    return control.kind === "control" ? givenToQuery(script, value, control.doctypes, position) : undefined;
  }
  if (PROMPT_KEYS.includes(key)) return OTHER;
  const options = CALLBACK_KEYS.includes(key) ? parentOf(entry) : undefined;
  const { call } = (options && placeInCall(options)) ?? {};
  const invocation = call && invocationOf(script, call);
  return invocation?.callback && position === 0 ? shaped(script, invocation, invocation.callback) : undefined;
}

function givenByCall(script: Script, callback: Node, position: number): Type | undefined {
  const { call } = placeInCall(callback) ?? {};
  if (!call) return undefined;
  const { callee } = call;
  const iterated = iteratedBy(call, position);
  if (iterated) return itemOf(typeOf(script, iterated));
  const method = keyOf(callee) ?? "";
  if (isMember(callee) && ["then", "done"].includes(method) && call.arguments[0] === callback) {
    const promise = typeOf(script, callee.object);
    return promise.kind === "promise" && position === 0 ? awaited(promise) : UNKNOWN;
  }
  if (PROMPTS.includes(dottedName(callee) ?? "") || PROMPT_METHODS.includes(method)) return position ? UNKNOWN : OTHER;
  const invocation = invocationOf(script, call);
  if (!invocation) return undefined;
  const { parameter } = invocation.given.find(({ node }) => node === callback) ?? {};
  if (parameter?.role === "query")
    return givenToQuery(script, callback, subjectOf(script, invocation, "rows"), position);
  // `frappe.db.set_value` and `frappe.call` take their callback in more than one place.
  const shape = parameter?.role === "callback" ? parameter.given : invocation.callback;
  return shape && position === 0 ? shaped(script, invocation, shape) : undefined;
}

/** A Link's query is given the form's document, and the DocType and name of the document or row that has the Link. */
function givenToQuery(script: Script, at: Node, holder: DocTypes, position: number): Type {
  if (position > 0) return position === 1 ? { kind: "name", doctypes: holder } : OTHER;
  const open = formAt(script, at);
  return { kind: "document", doctypes: open.names.length > 0 ? open : holdersOf(script.bench, holder), origin: "form" };
}
