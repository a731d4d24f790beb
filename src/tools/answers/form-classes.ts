import type { Bench } from "../../bench/bench.js";
import type { Located } from "../../bench/scripts/desk-scripts.js";
import { formControllerOf } from "../../bench/scripts/form-classes.js";
import { LOADING_EVENTS } from "../../framework/form-settings.js";
import { keyOf, startOf } from "../../syntax/javascript/parse.js";
import { cutList, section } from "./words.js";

/** The class behind `frm.cscript` with its ancestors, and the functions that scripts put in front of it. */
export function formClasses(bench: Bench, doctype: string): string[] {
  const { classes, unseen, members } = formControllerOf(bench, doctype);
  const at = ({ source, node }: Located): string => bench.at(source.placeAt(startOf(node)));
  const chain = classes.map((each, index) => {
    const events = LOADING_EVENTS.filter((event) => each.node.body.body.some((member) => keyOf(member) === event));
    return `${index > 0 ? "extends " : ""}${each.name} ${at(each)}${events.length > 0 ? ` (${events.join(", ")})` : ""}`;
  });
  const end = unseen === undefined ? [] : [`${chain.length > 0 ? "extends " : ""}${unseen}, which was not read`];
  const assigned = members.map((member) => `cscript.${member.name} ${at(member)}`);
  return section("Form controller (frm.cscript), run after every frappe.ui.form.on handler", [
    ...chain,
    ...end,
    ...cutList(assigned, 8, "search the form's scripts for cscript"),
  ]);
}
