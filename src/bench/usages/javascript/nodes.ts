import type { Node } from "@babel/types";
import { once, type Source } from "../../../files/source.js";
import { JAVASCRIPT_FUNCTIONS, type Signature } from "../../../framework/field-arguments.js";
import { allNodesIn, dottedName, isCall, keyOf, type Call } from "../../../syntax/javascript/parse.js";
import { groupBy } from "../../group.js";
import type { Search } from "../search.js";

/** A search, within one script. */
export interface Script {
  readonly search: Search;
  readonly source: Source;
}

/** Undefined unless it calls one of Frappe's functions that know of fields. */
export function signatureOf(call: Call): Signature | undefined {
  const callee = dottedName(call.callee);
  return callee?.startsWith("frappe.") ? JAVASCRIPT_FUNCTIONS.get(callee.slice("frappe.".length)) : undefined;
}

export function argumentFor(call: Call, { parameters }: Signature, parameter: string): Node | undefined {
  return call.arguments[parameters.indexOf(parameter)];
}

/** A script's calls, by the last part of the name that is called. */
export const callsIn = once((source: Source): ReadonlyMap<string | undefined, Call[]> =>
  groupBy(allNodesIn(source).filter(isCall), ({ callee }) =>
    callee.type === "Identifier" ? callee.name : keyOf(callee),
  ),
);
