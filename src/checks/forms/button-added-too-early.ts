import { EVENTS_BEFORE_TOOLBAR } from "../../framework/form-events.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { enclosing, type DeskCall } from "./subjects.js";

export const buttonAddedTooEarly: Rule<DeskCall> = {
  id: "button-added-too-early",
  level: "warning",
  description:
    "frm.add_custom_button is called in setup, before_load or onload. Custom buttons are cleared before each refresh, so it never shows.",
  *check({ source, call, callee, form }) {
    if (callee !== "frm.add_custom_button" || !form?.schema) return;
    const { event, fn } = form.handler;
    if (!EVENTS_BEFORE_TOOLBAR.includes(event) || enclosing(call).at(-1) !== fn || fn?.async) return;
    if (new RegExp(`trigger\\(["']${event}["']|events\\.${event}\\(`).test(source.text)) return;
    yield {
      offset: startOf(call),
      message: `Custom buttons are cleared after ${event}, before the form is shown, so this one is never seen.`,
      fix: "Add it in refresh.",
    };
  },
};
