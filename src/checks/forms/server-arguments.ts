import { membersOf, type Setting } from "../../bench/scripts/list-settings.js";
import { isWithin } from "../../bench/spelling.js";
import { once } from "../../files/once.js";
import { PLAIN_DECORATORS } from "../../framework/server-calls.js";
import { takesKeyword, whyCallFails } from "../../syntax/python/call-fit.js";
import { positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { closedObject, type ServerCall } from "./server-calls.js";
import { serverTargetOf, type ServerTarget } from "./server-target.js";

/** How Frappe hands a script's arguments to the function. */
export interface Delivery extends Pick<ServerTarget, "name" | "level"> {
  /** The `function_definition`. */
  readonly node: PyNode;
  /** Those that the function has a parameter for. */
  readonly taken: readonly Setting[];
  readonly others: readonly Setting[];
  /** Whether the others are passed all the same, as they are to a controller's method that takes anything. */
  readonly passesOthers: boolean;
  /** The parameters that could be given, and are not. */
  readonly unfilled: readonly string[];
  /** Why Python rejects the call even without the others, as a clause. */
  readonly failure: string | undefined;
}

/** Undefined where the arguments are not all written out, or a decorator may change them. */
export const deliveryOf = once((call: ServerCall): Delivery | undefined => {
  const { definition, name, level } = (call.kind !== "path" && serverTargetOf(call)) || {};
  if (!definition || !name || !level || definition.decorators.length === 0) return undefined;
  if (!definition.decorators.every(({ text }) => PLAIN_DECORATORS.test(text))) return undefined;
  const { node } = definition;
  const [isMethod, object] = [call.doc !== undefined, closedObject(call.args)];
  const parameters = positionalNames(node).slice(isMethod ? 1 : 0);
  const base = { name, level, node, taken: [], others: [], unfilled: [], passesOthers: false, failure: undefined };
  if (call.kind === "mapper") return { ...base, failure: whyCallFails(node, 1, []) };
  if (call.args && !object) return undefined;

  const given = object ? membersOf(object) : [];
  if (isMethod && (node.field("parameters")?.children.length ?? 0) < 2) return { ...base, others: given };
  // A method gets all as one value if it has a parameter named `args`, and gets None if nothing is sent.
  if (isMethod && (!object || /[(,*\s]args\b/.test(node.field("parameters")?.text ?? "")))
    return parameters.length > 1 ? { ...base, failure: whyCallFails(node, 2, []) } : undefined;

  const taken = given.filter(({ key }) => takesKeyword(node, key));
  const keys = [...taken.map(({ key }) => key), ...(!isMethod && parameters.includes("cmd") ? ["cmd"] : [])];
  return {
    ...base,
    taken,
    others: given.filter((each) => !taken.includes(each)),
    passesOthers: isMethod,
    unfilled: parameters.filter((each) => !keys.includes(each)),
    failure: whyCallFails(node, isMethod ? 1 : 0, keys),
  };
});

/** The parameters that an argument may be meant for: it is a slip for them, or one name is the other with a word or two more. */
export function parametersMeantBy({ unfilled }: Delivery, key: string): string[] {
  if (key === "limit" && unfilled.includes("limit_page_length")) return ["limit_page_length"];
  const isPart = (part: string, whole: string): boolean =>
    `_${whole}_`.includes(`_${part}_`) && whole.split("_").length - part.split("_").length <= 2;
  const letters = key.length > 5 ? 2 : 1;
  return unfilled.filter((name) => isWithin(name, key, letters) || isPart(name, key) || isPart(key, name));
}
