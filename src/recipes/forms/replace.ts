import { handlersFor } from "../../bench/scripts/form-scripts.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { arrow, method } from "../../syntax/javascript/code.js";
import { allNodesIn, dottedName, endOf, parentOf, startOf } from "../../syntax/javascript/parse.js";
import { render } from "../../syntax/javascript/render.js";
import { replaceExpression, replaceMember } from "../../syntax/javascript/splice.js";
import { ownScripts, statementOf } from "../removals/form-event.js";
import { runOf } from "../../syntax/javascript/removal.js";
import { withRow, type EventCode } from "./handlers.js";
import { isToolbarButton, type ToolbarButton } from "./toolbar-button.js";

interface Replacement extends EventCode {
  readonly button?: ToolbarButton;
  readonly file?: string;
}

/** Puts the code in the place of the app's handler or button, and gives that script's path. Undefined where it has none. */
export function replaceFormCode(change: Change, target: Target, wanted: Replacement): string | undefined {
  const { doctype, event, parameters, button } = wanted;
  const found = ownScripts(target, wanted.file).flatMap((source) => {
    const nodes = button
      ? allNodesIn(source).filter((node) => isToolbarButton(node, button))
      : handlersFor(source, doctype, event).map(({ node }) => node);
    return nodes.map((node) => ({ source, node }));
  });
  const [only, ...others] = found;
  if (!only) return undefined;
  const { source, node } = only;
  if (others.length > 0) {
    const places = found.map((each) => target.app.bench.at(each.source.placeAt(startOf(each.node))));
    throw new Refusal(`There are several to replace: ${places.join(", ")}. Pass "file", or "remove" them first.`);
  }
  const code = wanted.hasRow ? withRow(wanted.code) : wanted.code;
  const parent = parentOf(node);
  change.requires("clear-cache").edit(source.path, () => {
    if (!button && parent?.type === "CallExpression" && parent.arguments[2])
      return replaceExpression(source, parent.arguments[2], arrow(parameters, code));
    if (!button) return replaceMember(source, node, method(event, parameters, code));
    const old = statementOf(source, node);
    const receiver = node.type === "CallExpression" ? dottedName(node.callee)?.replace(/\.\w+$/, "") : undefined;
    if (receiver !== "frm")
      throw source.refusal(
        startOf(node),
        `It is added through ${receiver ?? "another object"}, so the new code may have no frm there. Use "remove", then add it.`,
      );
    const block = parentOf(old);
    const guard = block && parentOf(block);
    const outer = guard?.type === "IfStatement" ? parentOf(guard) : undefined;
    if ([block, outer].some((each) => each?.type === "BlockStatement" && runOf(each, code).length > 0)) return source;
    if (guard?.type === "IfStatement") change.note("The button keeps the condition that stands around it.");
    const chained = source.text.slice(endOf(node), endOf(old)).replace(/\s+/g, " ").replace(/;$/, "").trim();
    if (chained) change.warn(`The new button lacks what was chained to the old one: ${chained}`);
    const text = render(source, code, "statements", source.indentAt(startOf(old)));
    return source.splice({ start: startOf(old), end: endOf(old), text });
  });
  return source.path;
}
