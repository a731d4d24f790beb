import type { Node } from "@babel/types";
import { joinedScripts } from "../../bench/scripts/form-scripts.js";
import type { Target } from "../../bench/target.js";
import { unlessRefused, type Place } from "../../files/refusal.js";
import { arrow, joined, js, type Code } from "../../syntax/javascript/code.js";
import { allNodesIn, dottedName, startOf } from "../../syntax/javascript/parse.js";
import { deskText, wordsOf } from "../shared/desk-text.js";

export interface ToolbarButton {
  readonly label: string;
  readonly group?: string;
}

export function toolbarButtonCode({ label, group }: ToolbarButton, action: Code): Code {
  const parts = [deskText(label), arrow([], action), group !== undefined && deskText(group)];
  return js`frm.add_custom_button(${joined(parts, ", ")});`;
}

export function isToolbarButton(node: Node, { label, group }: ToolbarButton): boolean {
  return (
    node.type === "CallExpression" &&
    dottedName(node.callee)?.endsWith("frm.add_custom_button") === true &&
    wordsOf(node.arguments[0]) === label &&
    wordsOf(node.arguments[2]) === group
  );
}

/** Where one of the form's scripts adds a button of this label and group. */
export function placeOfToolbarButton({ app, name }: Target, button: ToolbarButton): Place | undefined {
  const isIt = (node: Node): boolean => isToolbarButton(node, button);
  return joinedScripts(app.bench, name)
    .filter(({ text }) => text.includes("add_custom_button"))
    .flatMap((source) => {
      const call = unlessRefused(() => allNodesIn(source).find(isIt));
      return call ? [source.placeAt(startOf(call))] : [];
    })[0];
}
