import { js, type Code } from "../../syntax/javascript/code.js";

/** Whether a browser would read part of the text as a tag or an entity. */
function hasMarkup(text: string): boolean {
  return /<[A-Za-z/!?]|&[#A-Za-z]/.test(text);
}

/** A user's words, translated, for a place that the desk draws as HTML. */
export function deskText(text: string): Code {
  return hasMarkup(text) ? js`frappe.utils.escape_html(__(${text}))` : js`__(${text})`;
}
