import { asFunction, ownNodes, statementsIn } from "../../syntax/python/code.js";
import { exitOf } from "../../syntax/python/exits.js";
import { localsIn, namesIn, positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import type { Hook } from "./request.js";

/** How a function's old statements and the new code get in each other's way. */
export function flowWarnings({ target }: Hook, before: PyNode, after: PyNode, code: string): string[] {
  const { bench } = target.app;
  const added = asFunction(code);
  const exit = exitOf(before);
  const isEarlier = ({ start }: PyNode): boolean => start < (exit?.start ?? before.end);
  const early = ownNodes(after, "return_statement").slice(
    0,
    ownNodes(before, "return_statement").filter(isEarlier).length,
  );
  const [document] = positionalNames(before);
  const rebound = namesIn(after).find(
    ({ name, binds, scope, node }) => name === document && binds && scope === after && !node.closest("parameters"),
  );
  const assigned = localsIn(added);
  const overwritten = namesIn(before).find(
    ({ name, scope, node }) => scope === before && assigned.has(name) && !isEarlier(node),
  );
  const ownFunction = "Pass method_name to give the code its own function.";
  const skipsExit = exit && exit.text !== "return" && (exitOf(added) ?? ownNodes(added, "return_statement")[0]);
  return [
    early.length > 0 &&
      `The new code is skipped after an early return, at ${early.map((each) => bench.at(each)).join(", ")}. via "doc_events" with a method_name always runs.`,
    exit?.tokens.some(({ type }) => type === "block") === true &&
      `${bench.at(after)}: the new code goes before the ${exit.tokens[0]?.text ?? ""} block, since every way through that returns or raises.`,
    statementsIn(before).some((each) => isEarlier(each) && each.text.startsWith("frappe.throw(")) &&
      `${bench.at(after)}: this function always throws before the new code.`,
    skipsExit && `${bench.at(after)}: where the new code ends the function, its old ending never runs. ${ownFunction}`,
    overwritten &&
      `${bench.at(after)}: the new code assigns ${overwritten.name}, which the function's ending uses. ${ownFunction}`,
    rebound &&
      `${bench.at(rebound.node)}: ${rebound.name} is assigned here, so the new code may not get the hook's document.`,
  ].filter((warning) => typeof warning === "string");
}

/** The checker reports a save that never ends. At these two events one does end, and is still seldom what is meant. */
export function saveWarnings({ event: { name }, code }: Hook): string[] {
  const effect = new Map([
    ["after_insert", "runs validate and on_update a second time"],
    ["on_submit", "is an update after submit, which may change only allow_on_submit fields"],
  ]).get(name);
  const saves = ownNodes(asFunction(code), "call").some(({ text }) => /^(self|doc)\.save\(/.test(text));
  return effect && saves ? [`${name} saves its own document. That ${effect}. Use db_set.`] : [];
}
