import type { CallExpression, Node, ObjectExpression } from "@babel/types";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { REGISTRARS } from "../../framework/form-events.js";
import type { ScriptKind } from "../../framework/layout.js";
import type { FunctionNode } from "../../syntax/javascript/bindings.js";
import { functionOf } from "../../syntax/javascript/members.js";
import { allNodesIn, dottedName, keyOf, parentOf, stringOf } from "../../syntax/javascript/parse.js";
import type { Bench } from "../bench.js";
import { scriptsOf } from "./joined.js";

/** One call of `frappe.ui.form.on`. */
export interface Registration {
  readonly call: CallExpression;
  /** Undefined where the name is not written out. */
  readonly doctype: string | undefined;
  /** The object of handlers, where it is written in the call. */
  readonly object: ObjectExpression | undefined;
  /** In order, a repeated name included. */
  readonly handlers: readonly Handler[];
  /** Whether it is a statement of the script itself, and so always runs. */
  readonly isTopLevel: boolean;
}

export interface Handler {
  readonly event: string;
  /** The object's member, or the event's name in `on(doctype, event, function)`. */
  readonly node: Node;
  /** Undefined where it is given by name. */
  readonly fn: FunctionNode | undefined;
}

/** Refuses a script that has registrations and does not parse. */
export const registrationsIn = once((source: Source): readonly Registration[] =>
  /\bform\s*\.\s*on/.test(source.text)
    ? allNodesIn(source).flatMap((node) =>
        node.type === "CallExpression" && REGISTRARS.includes(dottedName(node.callee) ?? "") ? [readCall(node)] : [],
      )
    : [],
);

/** The scripts of one kind that Frappe joins for a DocType, as far as they exist and can be read. */
export function joinedScripts(bench: Bench, doctype: string, kind: ScriptKind = "form"): Source[] {
  return scriptsOf(bench, doctype, kind).flatMap(({ path }) => unlessRefused(() => bench.files.read(path)) ?? []);
}

/** The handlers that a script registers for an event, in the order that they run. None if it does not parse. */
export function handlersFor(source: Source, doctype: string, event: string): Handler[] {
  const registrations = source.text.includes(event) ? unlessRefused(() => registrationsIn(source)) : undefined;
  return (registrations ?? [])
    .filter((each) => each.doctype === doctype)
    .flatMap(({ handlers }) => handlers.findLast((handler) => handler.event === event) ?? []);
}

/** The calls of `frappe.ui.form.off` that drop an event's handlers so far. None if the script does not parse. */
export function switchOffsIn(source: Source, doctype: string, event: string): Node[] {
  const nodes = source.text.includes(".off(") ? unlessRefused(() => allNodesIn(source)) : [];
  return (nodes ?? []).filter(
    (node) =>
      node.type === "CallExpression" &&
      dottedName(node.callee) === "frappe.ui.form.off" &&
      stringOf(node.arguments[0]) === doctype &&
      stringOf(node.arguments[1]) === event,
  );
}

/** The handlers of the older style, a class's methods or `cscript` members, which fire by name for any DocType. */
export const classHandlersIn = once((source: Source): readonly string[] => {
  const nodes = source.text.includes("cscript") ? unlessRefused(() => allNodesIn(source)) : [];
  const isHandler = (node: Node): boolean =>
    node.type === "ClassMethod" || (node.type === "MemberExpression" && keyOf(node.object) === "cscript");
  return (nodes ?? []).filter(isHandler).flatMap((node) => keyOf(node) ?? []);
});

function readCall(call: CallExpression): Registration {
  const [name, second, third] = call.arguments;
  const object = second?.type === "ObjectExpression" && !third ? second : undefined;
  const event = stringOf(second);
  const single = second && third && event !== undefined ? [{ event, node: second, fn: functionOf(third) }] : [];
  const members = object?.properties.flatMap((node) => {
    const key = keyOf(node);
    return key === undefined ? [] : [{ event: key, node, fn: functionOf(node) }];
  });
  const statement = parentOf(call);
  const isTopLevel = statement?.type === "ExpressionStatement" && parentOf(statement)?.type === "Program";
  return { call, doctype: stringOf(name), object, handlers: members ?? single, isTopLevel };
}
