import type { Node } from "@babel/types";
import { NAVIGATORS } from "../../framework/desk-api.js";
import { functionAround } from "../../syntax/javascript/assignments.js";
import { holds, rangeOf } from "../../syntax/javascript/conditions.js";
import { membersNamed } from "../../syntax/javascript/definitions.js";
import { dottedName, parentOf, startOf } from "../../syntax/javascript/parse.js";
import type { Script } from "./script.js";

/** Whether a node runs some time after its function has left for another page: in a callback, or after an `await`. */
export function followsNavigation({ source }: Script, node: Node): boolean {
  const own = functionAround(node);
  return NAVIGATORS.flatMap((name) => membersNamed(source, name)).some((callee) => {
    const leaving = functionAround(callee);
    if (!leaving || startOf(callee) > startOf(node) || !dottedName(callee)?.startsWith("frappe.")) return false;
    if (leaving === own) return "async" in leaving && leaving.async === true;
    // The steps of `frappe.run_serially` stand in one array.
    const steps = parentOf(leaving);
    return holds(rangeOf(steps?.type === "ArrayExpression" ? steps : leaving), node);
  });
}
