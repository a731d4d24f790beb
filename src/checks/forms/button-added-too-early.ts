import type { CallExpression } from "@babel/types";
import { registrationsIn } from "../../bench/scripts/form-scripts.js";
import type { Source } from "../../files/source.js";
import { EVENTS_BEFORE_TOOLBAR } from "../../framework/form-events.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { isCall, keyOf, nodesOf, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { enclosing, type DeskCall } from "./subjects.js";

export const buttonAddedTooEarly: Rule<DeskCall> = {
  id: "button-added-too-early",
  level: "warning",
  description:
    "frm.add_custom_button is called in setup, before_load or onload. Custom buttons are cleared before each refresh, so it never shows.",
  example: {
    file: IN.form,
    wrong: inHandler('frm.add_custom_button(__("Print"), () => frm.print_doc());', "onload(frm)"),
    right: inHandler('frm.add_custom_button(__("Print"), () => frm.print_doc());', "refresh(frm)"),
  },

  *check({ source, call, callee, form }) {
    if (callee !== "frm.add_custom_button" || !form?.schema) return;
    const { event, fn } = form.handler;
    if (!EVENTS_BEFORE_TOOLBAR.includes(event) || enclosing(call).at(-1) !== fn || fn?.async) return;
    if (new RegExp(`trigger\\(["']${event}["']|events\\.${event}\\(`).test(source.text)) return;
    const cleared = `Custom buttons are cleared after ${event}, before the form is shown`;
    const offset = startOf(call);
    if (isAddedAgain(source, call))
      yield { offset, level: "info", message: `${cleared}, so only the other call adds this one.`, fix: "Remove it." };
    else yield { offset, message: `${cleared}, so this one is never seen.`, fix: "Add it in refresh." };
  },
};

/** Whether `refresh` adds a button with the same label. */
function isAddedAgain(source: Source, { arguments: [label] }: CallExpression): boolean {
  return registrationsIn(source)
    .flatMap(({ handlers }) => handlers.flatMap(({ event, node }) => (event === "refresh" ? nodesOf(node) : [])))
    .flatMap((node) => (isCall(node) && keyOf(node.callee) === "add_custom_button" ? node.arguments.slice(0, 1) : []))
    .some((other) => label && meaningOf(other) === meaningOf(label));
}
