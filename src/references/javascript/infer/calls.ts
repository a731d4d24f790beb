import type { Node } from "@babel/types";
import {
  ARGUMENT_KEYS,
  CALLERS,
  FRONT_END_FUNCTIONS,
  METHOD_KEYS,
  QUERY_KEYS,
  RESOURCE_METHODS,
  SERVER_METHODS,
  type Caller,
} from "../../../framework/client-api.js";
import {
  FORM_GLOBALS,
  FORM_METHODS,
  FUNCTIONS,
  GRID_METHODS,
  GRID_ROW_METHODS,
  WEB_FORM_METHODS,
  type Api,
  type Parameter,
  type Shape,
} from "../../../framework/desk-api.js";
import { bindingOf, constantOf } from "../../../syntax/javascript/bindings.js";
import { textOf } from "../../../syntax/javascript/expressions.js";
import { dottedName, isMember, keyOf, type Call } from "../../../syntax/javascript/parse.js";
import { entriesOf, resultsOf } from "../../../syntax/javascript/values.js";
import { linkedBy, rowsOf } from "../../fields.js";
import { unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { withRows } from "../schema.js";
import type { Script } from "../script.js";
import { isUnknown, partly, unwrapRef, type Type } from "../types.js";
import { doctypesNamedBy, typeOf } from "./expressions.js";
import { formAt } from "./forms.js";

export interface Argument {
  readonly parameter: Parameter;
  readonly node: Node;
}

/** A call of one of Frappe's functions, with each argument matched to its parameter. */
export interface Invocation {
  readonly call: Call;
  readonly via: string;
  readonly given: readonly Argument[];
  /** What it is about where no argument says: the form, grid or resource whose method it is. */
  readonly receiver?: DocTypes;
  readonly gives?: Shape;
  /** What a callback among its options is given. */
  readonly callback?: Shape;
  /** Whether a function of the caller reshapes the result. */
  readonly isTransformed: boolean;
}

const METHODS = new Map<Type["kind"], readonly [prefix: string, methods: Api]>([
  ["form", ["frm", FORM_METHODS]],
  ["grid", ["grid", GRID_METHODS]],
  ["gridRow", ["grid_row", GRID_ROW_METHODS]],
  ["webForm", ["frappe.web_form", WEB_FORM_METHODS]],
]);

export function invocationOf(script: Script, call: Call): Invocation | undefined {
  const { callee } = call;
  const name = dottedName(callee) ?? "";
  const caller = CALLERS.get(/(^|[._])frm\.call$/.test(name) ? "frappe.call" : name);
  if (caller) return requestOf(call, caller);
  const known = matched(call, FUNCTIONS, name) ?? matched(call, FRONT_END_FUNCTIONS, name);
  if (known) return known;
  if (callee.type === "Identifier") {
    const global = bindingOf(callee) ? undefined : matched(call, FORM_GLOBALS, name);
    return global && { ...global, receiver: formAt(script, call) };
  }
  return isMember(callee) ? methodOf(script, call, callee.object, keyOf(callee) ?? "") : undefined;
}

/** The DocTypes that a call is about; or, going on from those, of its table's rows or its Link's target. */
export function subjectOf(script: Script, invocation: Invocation, of?: "rows" | "link" | "anyTable"): DocTypes {
  const { bench } = script;
  const own = ownSubjectOf(script, invocation);
  if (of === "anyTable") return withRows(bench, own);
  const field = argumentFor(invocation, of === "rows" ? "table" : "field");
  if (!of || (of === "rows" && (!field || typeOf(script, field).kind === "nothing"))) return own;
  const row = of === "rows" ? field && constantOf(field) : undefined;
  if (isMember(row) && keyOf(row) === "parentfield") return doctypesOf(typeOf(script, row.object));
  const step = (name: string): DocTypes | undefined =>
    of === "rows" ? rowsOf(bench, own, name) : linkedBy(bench, withRows(bench, own), name);
  const { names, certainty } = doctypesNamedBy(script, field);
  const found = unionOf(names.map((name) => step(name) ?? UNKNOWN_DOCTYPE));
  return certainty === "exact" ? found : partly(found);
}

export function argumentFor({ given }: Invocation, role: Parameter["role"]): Node | undefined {
  return given.find(({ parameter }) => parameter.role === role)?.node;
}

function ownSubjectOf(script: Script, invocation: Invocation): DocTypes {
  const [named, document, record] = (["doctype", "document", "record"] as const).map((role) =>
    argumentFor(invocation, role),
  );
  if (record) return doctypesNamedBy(script, entriesOf(record).find(({ key }) => key === "doctype")?.value);
  if (!named && !document) return invocation.receiver ?? UNKNOWN_DOCTYPE;
  return doctypesOf(unwrapRef(typeOf(script, named ?? document)));
}

function doctypesOf(type: Type): DocTypes {
  return type.kind === "document" || type.kind === "name" ? type.doctypes : UNKNOWN_DOCTYPE;
}

function methodOf(script: Script, call: Call, object: Node, method: string): Invocation | undefined {
  const action = isMember(object) && method === "submit" ? `${keyOf(object) ?? ""}.submit` : method;
  if (RESOURCE_METHODS.has(action)) {
    const resource = unwrapRef(typeOf(script, isMember(object) && action !== method ? object.object : object));
    const found = matched(call, RESOURCE_METHODS, action);
    return found && resource.kind === "resource" ? { ...found, receiver: resource.doctypes } : undefined;
  }
  if (![...METHODS.values()].some(([, methods]) => methods.has(method))) return undefined;
  const type = typeOf(script, object);
  const candidates = isUnknown(type)
    ? [METHODS.get("form") ?? [], METHODS.get("grid") ?? []]
    : [METHODS.get(type.kind) ?? []];
  const [prefix, methods] = candidates.find(([, each]) => each?.has(method)) ?? [];
  const found = methods && matched(call, methods, method);
  const receiver = "doctypes" in type ? type.doctypes : UNKNOWN_DOCTYPE;
  return found && { ...found, via: `${prefix ?? ""}.${method}`, receiver };
}

function matched(call: Call, api: Api, name: string): Invocation | undefined {
  const signatures = api.get(name);
  const signature =
    signatures?.find(({ parameters }) => parameters.length <= call.arguments.length) ?? signatures?.at(-1);
  if (!signature) return undefined;
  const given = signature.parameters.flatMap((parameter, position): Argument[] => {
    const node = call.arguments[position];
    if (!node) return [];
    return parameter.role === "options" ? keyed(node) : [{ parameter, node }];
  });
  const { gives } = signature;
  const callback = gives?.[0] === "resource" ? gives.slice(1) : undefined;
  return { call, via: name, given, gives, callback, isTransformed: isTransformed(call) };
}

/** Undefined unless the method is one of the server's generic ones. */
function requestOf(call: Call, caller: Caller): Invocation | undefined {
  const [first, second] = call.arguments;
  const options = entriesOf(first);
  const under = (keys: readonly string[]): Node | undefined => options.find(({ key }) => keys.includes(key))?.value;
  const via = textOf(under(METHOD_KEYS) ?? first)?.replace("/api/method/", "") ?? "";
  const method = SERVER_METHODS.get(via);
  if (!method) return undefined;
  const given = resultsOf(under(ARGUMENT_KEYS) ?? second).flatMap((node) => keyed(node, method.keys));
  const [gives, callback] = [caller.gives, caller.callback].map((outer) => [...outer, ...(method.gives ?? [])]);
  return { call, via, given, gives, callback, isTransformed: isTransformed(call) };
}

function keyed(options: Node, keys?: ReadonlyMap<string, Parameter>): Argument[] {
  return entriesOf(options).flatMap(({ key, value }) => {
    const parameter = keys?.get(key) ?? QUERY_KEYS.get(key);
    return parameter ? [{ parameter, node: value }] : [];
  });
}

function isTransformed({ arguments: [first] }: Call): boolean {
  return first?.type === "ObjectExpression" && first.properties.some((entry) => keyOf(entry) === "transform");
}
