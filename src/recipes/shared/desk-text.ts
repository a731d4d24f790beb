import type { Node } from "@babel/types";
import { js, type Code } from "../../syntax/javascript/code.js";
import { stringOf } from "../../syntax/javascript/parse.js";

/** Whether a browser would read part of the text as a tag or an entity. */
function hasMarkup(text: string): boolean {
  return /<[A-Za-z/!?]|&[#A-Za-z]/.test(text);
}

/** A user's words, translated, for a place that the desk draws as HTML. */
export function deskText(text: string): Code {
  return hasMarkup(text) ? js`frappe.utils.escape_html(__(${text}))` : js`__(${text})`;
}

/** A user's words for a place where one more character is unsafe, such as the quote that ends an attribute. */
export function guardedText(text: string, unsafe: string): Code {
  return text.includes(unsafe) ? js`frappe.utils.escape_html(__(${text}))` : deskText(text);
}

/** The string inside `__()` and any other calls around it. */
export function wordsOf(node: Node | undefined): string | undefined {
  return node?.type === "CallExpression" ? wordsOf(node.arguments[0]) : stringOf(node);
}

/** Why a field cannot have this label, if it cannot. No escape helps, as the same label is also shown as text. */
export function faultInFieldLabel(label: string): string | undefined {
  const reason = "Frappe draws a field's label as HTML, so it would not show as typed. Leave out the markup.";
  return /<[A-Za-z/!?]|&#?\w+;/.test(label) ? reason : undefined;
}
