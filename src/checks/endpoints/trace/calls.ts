import { ACCEPTING, LOOKING_UP, MAY_GUARD, UNGUARDED_MODULES } from "../../../framework/unsafe-calls.js";
import { importedPath } from "../../../references/python/imported.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { followHelper } from "./helpers.js";
import type { Scope } from "./scope.js";
import { sinkCall, sinkMethod } from "./sinks.js";
import { stringMethod, type Given } from "./strings.js";
import { inputsIn, itemOf, KEY, memberOf, merged, UNKNOWN, type Value } from "./values.js";

/** Methods of documents, dates and containers that ask nothing about the caller. */
const PLAIN_METHOD =
  /^(set|update|remove|pop|clear|add|sort|setdefault|reload|as_dict|add_comment|notify_update|strftime|date|isoformat|info|debug|error|warning)$/;

export function evaluateCall(call: PyNode, scope: Scope): Value {
  const callee = call.field("function");
  const path = importedPath(callee);
  const isOnRequest = /\.form_dict\.\w+$/.test(path ?? "");
  const object = path === undefined || isOnRequest ? callee?.field("object") : undefined;
  const receiver = object && scope.evaluate(object);
  const given = givenTo(call, scope);
  const name = (receiver ? callee?.field("attribute")?.text : (path ?? callee?.text)) ?? "";
  if (MAY_GUARD.test(name)) scope.trace.mayBeGuarded = true;
  const known =
    receiver && object.text !== "self"
      ? knownMethod(receiver, name, call, given, scope)
      : (sinkCall(path ?? "", call, given, scope) ?? knownFunction(path ?? "", given, scope));
  const result = known ?? followHelper(call, given, scope);
  if (result) return result;
  scope.trace.handOver([...given.all, { sent: receiver?.sent, foundBy: receiver?.foundBy }]);
  const isPlain = receiver ? PLAIN_METHOD.test(name) : UNGUARDED_MODULES.has(path?.replace(/\..*/, "") ?? "");
  if (!isPlain) scope.trace.mayBeGuarded = true;
  return UNKNOWN;
}

function givenTo(call: PyNode, scope: Scope): Given {
  const [positional, named, all]: [Value[], Map<string, Value>, Value[]] = [[], new Map<string, Value>(), []];
  let [spread, isCounted] = [UNKNOWN, true];
  for (const argument of argumentsOf(call)) {
    const isWrapped = /^keyword_argument$|_splat$/.test(argument.type);
    const value = scope.evaluate(isWrapped ? argument.children.at(-1) : argument);
    all.push(value);
    if (argument.type === "keyword_argument") named.set(argument.field("name")?.text ?? "", value);
    else if (argument.type === "dictionary_splat") spread = { ...value };
    else if (argument.type === "list_splat") isCounted = false;
    else if (isCounted) positional.push(value);
  }
  return { positional, named, spread, all };
}

function knownFunction(path: string, { positional, named, all }: Given, { trace }: Scope): Value | undefined {
  const [first = UNKNOWN] = positional;
  switch (path) {
    case "str":
    case "frappe.utils.cstr":
    case "urllib.parse.unquote":
      return { sent: first.sent, embedded: first.embedded, written: first.written, isUser: first.isUser };
    case "json.loads":
    case "ast.literal_eval":
      return { sent: first.sent };
    case "frappe.parse_json":
    case "frappe.utils.parse_json":
      return { sent: first.sent, hasAttributes: true };
    case "dict":
    case "frappe._dict":
      if (first.sent?.length && named.size > 0) return undefined;
      return { sent: first.sent, hasAttributes: true, entries: new Map([...(first.entries ?? []), ...named]) };
    case "list":
    case "tuple":
    case "set":
    case "sorted":
    case "reversed":
      return { items: first.items ? [...first.items] : [itemOf(first)], foundBy: first.foundBy };
    case "enumerate":
      return { items: [{ items: [UNKNOWN, itemOf(first)] }], foundBy: first.foundBy };
    case "frappe.new_doc":
      return { document: { doctype: first.written, namedBy: [], ignoresPermissions: false } };
  }
  if (ACCEPTING.has(path)) return { foundBy: first.foundBy };
  if (!LOOKING_UP.has(path)) return undefined;
  trace.noteUser(all);
  // A DocType that does not exist raises.
  trace.validate(first.sent);
  return { foundBy: inputsIn(...all) };
}

function knownMethod(receiver: Value, method: string, call: PyNode, given: Given, scope: Scope): Value | undefined {
  const [first = UNKNOWN, second] = given.positional;
  const { items, entries, sent, document } = receiver;
  if (!items && sinkMethod(document, method, call, given, scope)) return receiver;
  switch (method) {
    case "get": {
      scope.trace.validate(receiver.foundBy);
      const key = first.embedded?.length ? undefined : first.written;
      return merged([memberOf(receiver, key), second ?? UNKNOWN, { foundBy: first.sent }]);
    }
    case "append":
    case "add":
    case "extend":
      items?.push(method === "extend" ? itemOf(first) : first);
      if (!items) scope.trace.validate(inputsIn(...given.all));
      return UNKNOWN;
    case "update":
      if (!entries || sent?.length) return undefined;
      for (const [key, value] of [...(first.entries ?? []), ...given.named]) entries.set(key, value);
      return UNKNOWN;
    case "items":
      return { items: [{ items: [memberOf({ sent }, KEY), memberOf(receiver)] }] };
    case "keys":
      return { items: [memberOf({ sent }, KEY)] };
    case "values":
      return { items: [memberOf(receiver)] };
    case "copy":
      return { ...receiver, items: items && [...items], entries: entries && new Map(entries) };
    case "startswith":
    case "endswith":
      scope.trace.noteUser([receiver]);
      return UNKNOWN;
    default:
      return stringMethod(receiver, method, given, call);
  }
}
