import { calleeOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { callsOf, type PythonFile } from "./python-file.js";
import { isOffDuty } from "./severity.js";

/** A file is taken to translate its messages where this many are translated for each that is not. */
const TRANSLATED_FOR_EACH = 3;

export const untranslatedMessage: Rule<PythonFile> = {
  id: "untranslated-message",
  level: "info",
  description:
    "A message of `frappe.throw` or `frappe.msgprint` is not passed through `_()`, or is filled in before it is, so " +
    "it stays in English. It is reported only in a file that translates at least three in four of its messages.",
  example: {
    file: IN.module,
    wrong: `
      import frappe
      from frappe import _

      def explain():
          frappe.msgprint(_("Choose a van"))
          frappe.msgprint(_("Add the stops"))
          frappe.msgprint(_("Save the route"))
          frappe.msgprint("Then submit it")`,
    right: `
      import frappe
      from frappe import _

      def explain():
          frappe.msgprint(_("Choose a van"))
          frappe.msgprint(_("Add the stops"))
          frappe.msgprint(_("Save the route"))
          frappe.msgprint(_("Then submit it"))`,
  },

  *check(file) {
    const calls = isOffDuty(file) ? [] : callsOf(file, "frappe.throw", "frappe.msgprint");
    const messages = calls.flatMap((call) => argumentOf(call, 0, "msg") ?? []).map(withoutFormat);
    const plain = messages.filter(isSentence);
    const given = messages.flatMap((each) => (isTranslation(each) && argumentOf(each, 0, "msg")) || []);
    const filled = given.filter((each) => isSentence(withoutFormat(each)) && isFilledIn(each));
    if (given.length - filled.length < (plain.length + filled.length) * TRANSLATED_FOR_EACH) return;
    const fix = 'Write _("… {0}").format(value), with the whole sentence inside _().';
    for (const { start } of plain)
      yield { offset: start, message: "This message is not translated, unlike the others in this file.", fix };
    for (const { start } of filled)
      yield {
        offset: start,
        message: "This message is filled in before it is looked up, so no translation matches it.",
        fix,
      };
  },
};

/** The `text` of `text.format(…)` or `text % values`. */
function withoutFormat(node: PyNode): PyNode {
  const callee = node.field("function");
  if (callee?.field("attribute")?.text === "format") return callee.field("object") ?? node;
  return (node.field("operator")?.text === "%" && node.field("left")) || node;
}

function isTranslation(node: PyNode): boolean {
  return /^(frappe\.)?_$/.test(calleeOf(node));
}

function isSentence(node: PyNode): boolean {
  const parts = node.type.endsWith("string")
    ? node.findAll("string_content", ({ type }) => type === "interpolation")
    : [];
  return parts.some(({ text }) => /\p{L}{2} \p{L}{2}/u.test(text.replace(/<[^>]*>/g, "")));
}

function isFilledIn(node: PyNode): boolean {
  return withoutFormat(node) !== node || node.findAll("interpolation").length > 0;
}
