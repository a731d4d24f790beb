import type { Node } from "@babel/types";
import { settingsAt } from "../../bench/scripts/form-settings.js";
import { lastMemberFor } from "../../framework/form-settings.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { awaits, js, parseBody, type Code } from "../../syntax/javascript/code.js";
import { isCall, isMember, keyOf } from "../../syntax/javascript/parse.js";
import { ITERATORS } from "../../syntax/javascript/values.js";
import { afterController } from "./after-controller.js";
import type { Firing } from "./events.js";
import { uses } from "./handlers.js";
import type { Hold, Moment } from "./holding.js";

/** Any code keeps its meaning at the end of its own event. Only mere settings keep it in another. */
export function canMove({ event, tables }: Firing, code: Code, { moments }: Hold): boolean {
  if (tables || uses(code, "cdt") || uses(code, "cdn")) return false;
  return moments.every((moment) => moment.event === event) || onlySets(code);
}

export function noteOnMove({ moments, reasons, replacesQuery }: Hold): string {
  const loss = `Your query replaces that one, so repeat any of its filters that you need.`;
  return `${reasons} So that it holds, the code runs in ${placesOf(moments)}.${replacesQuery ? ` ${loss}` : ""}`;
}

export function warningOfUndoing({ moments, reasons }: Hold, code: Code): string {
  const part = onlySets(code) ? code : js`// what must hold`;
  const snippets = moments.flatMap(({ event, isAfterController }) =>
    isAfterController ? [afterController(event, part).text] : [],
  );
  const advice = `${reasons} To make it hold, pass that part in a call of its own, or run it in ${placesOf(moments)}`;
  return snippets.length > 0 ? `${advice}, with this in setup:\n${snippets.join("\n")}` : `${advice}.`;
}

function placesOf(moments: readonly Moment[]): string {
  return moments
    .map(({ event, isAfterController }) => (isAfterController ? `frm.cscript.${lastMemberFor(event)}` : event))
    .join(" and in ");
}

/** Whether code does nothing but make settings, so that it can run at another time, or more often. */
function onlySets(code: Code): boolean {
  const isHarmless = (node: Node): boolean => {
    if (node.type === "IfStatement")
      return isHarmless(node.consequent) && (!node.alternate || isHarmless(node.alternate));
    if (node.type === "BlockStatement" || node.type === "Program") return node.body.every(isHarmless);
    if (node.type === "ForOfStatement") return isHarmless(node.body);
    if (node.type === "ExpressionStatement") return isHarmless(node.expression);
    if (node.type === "VariableDeclaration") return !awaits(node);
    if (isFunction(node)) return isHarmless(node.body);
    const method = isCall(node) && isMember(node.callee) ? (keyOf(node.callee) ?? "") : "";
    if (isCall(node) && ITERATORS.includes(method)) return node.arguments.every(isHarmless);
    return method === "refresh_field" || settingsAt(node).length > 0;
  };
  return isHarmless(parseBody(code.text));
}
