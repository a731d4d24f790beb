import type { Node } from "@babel/types";
import { unlessRefused } from "../../../files/refusal.js";
import { constantOf, type FunctionNode } from "../../../syntax/javascript/bindings.js";
import { entryOf, placeInCall, textOf } from "../../../syntax/javascript/expressions.js";
import { dottedName, isMember, keyOf, parentOf, type Call } from "../../../syntax/javascript/parse.js";
import { anyTold, NOBODY, rowsOf, UNKNOWN, type Owner } from "../owner.js";
import { formAt, formsOfScript, handledBy } from "./forms.js";
import { ownerOfRequest } from "./literals.js";
import { callsIn, signatureOf, type Script } from "./nodes.js";
import { ownerOf } from "./owners.js";

const OVER_ROWS = /^(forEach|map|flatMap|filter|find|findLast|findIndex|some|every|sort|then)$/;

/** What a parameter holds, going by what its function is handed to, and by its callers. */
export function ownerOfParameter(script: Script, callback: FunctionNode, parameter: Node): Owner {
  const position = callback.params.findIndex((each) => each === parameter);
  if (position < 0) return NOBODY;
  const handled = handledBy(script, callback);
  const fromFrappe = handled && [handled.form, handled.doctype][position];
  const told = anyTold([
    fromFrappe,
    givenAsCallback(script, callback, position),
    ...givenByCallers(script, callback, position),
  ]);
  if (told) return told;
  const name = dottedName(parameter);
  const isDocument = name === "doc" && position === 0 && isGivenDocument(callback) && formsOfScript(script);
  return name === "frm" || isDocument ? formAt(script, callback) : UNKNOWN;
}

/** A controller's methods, and the query of a form's field, are given the form's document first. */
function isGivenDocument(callback: FunctionNode): boolean {
  const { name, path = "" } = namesOf(callback);
  return callback.type === "ClassMethod" || name === "get_query" || path.includes("cscript.");
}

function givenAsCallback(script: Script, callback: Node, position: number): Owner | undefined {
  const entry = callback.type === "ObjectMethod" ? callback : parentOf(callback);
  const request = entry && keyOf(entry) === "callback" ? parentOf(entry) : undefined;
  if (request) return ownerOfRequest(script, entryOf(request, "args"));
  const { call } = placeInCall(callback) ?? {};
  if (!call) return undefined;
  const [first, second] = call.arguments;
  if (signatureOf(call)) return ownerOf(script, call);
  if (/^(\$|jQuery)\.each$/.test(dottedName(call.callee) ?? ""))
    return position === 1 ? ownerOf(script, first) : NOBODY;
  if (dottedName(call.callee) === "frappe.prompt") return NOBODY;
  if (!isMember(call.callee)) return undefined;
  const method = keyOf(call.callee) ?? "";
  if (OVER_ROWS.test(method) || (method === "reduce" && position === 1)) return ownerOf(script, call.callee.object);
  if (method !== "set_query") return undefined;
  return position === 0 || second === callback ? ownerOf(script, call.callee.object) : rowsQueried(script, call);
}

function givenByCallers(script: Script, callback: FunctionNode, position: number): Owner[] {
  const { search, source } = script;
  const { name, path } = namesOf(callback);
  const isIt = ({ callee }: Call): boolean => callee.type !== "Identifier" || constantOf(callee) === callback;
  const given = (caller: Script, calls: readonly Call[]): Owner[] =>
    calls.flatMap(({ arguments: all }) => (all[position] ? [ownerOf(caller, all[position])] : []));
  const inOther = (other: string): Owner[] => {
    const caller = { search, source: search.bench.files.open(other) };
    const calls = callsIn(caller.source).get(name) ?? [];
    return given(
      caller,
      calls.filter(({ callee }) => dottedName(callee) === path),
    );
  };
  if (name === undefined) return [];
  const others = search.callers.get(path ?? "")?.filter((other) => other !== source.path) ?? [];
  const isOwnMethod = ({ callee }: Call): boolean =>
    !isMember(callee) ||
    dottedName(callee) === path ||
    /^(this|me)$|\.(events|cscript)$/.test(dottedName(callee.object) ?? "");
  return [
    ...given(script, (callsIn(source).get(name) ?? []).filter(isIt).filter(isOwnMethod)),
    ...others.flatMap((other) => unlessRefused(() => inOther(other)) ?? []),
  ];
}

/** The name by which a function is called, and its dotted path where other scripts can reach it. */
function namesOf(callback: FunctionNode): { name?: string; path?: string } {
  const parent = parentOf(callback);
  if (callback.type === "FunctionDeclaration") return { name: callback.id?.name };
  if (parent?.type === "VariableDeclarator") return { name: dottedName(parent.id) };
  if (parent?.type === "AssignmentExpression") return { name: keyOf(parent.left), path: dottedName(parent.left) };
  const entry = parent?.type === "ObjectProperty" ? parent : callback;
  const name = keyOf(entry);
  const object = parentOf(entry);
  const holder = object && parentOf(object);
  const space =
    holder?.type === "AssignmentExpression" ? holder.left : object && placeInCall(object)?.call.arguments[0];
  const prefix = dottedName(space);
  return { name, path: prefix && name && `${prefix}.${name}` };
}

function rowsQueried(script: Script, call: Call): Owner | undefined {
  const form = isMember(call.callee) ? ownerOf(script, call.callee.object) : UNKNOWN;
  return rowsOf(script.search.bench, form, textOf(call.arguments[1]));
}
