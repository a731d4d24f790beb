import type { Node } from "@babel/types";
import { Refusal } from "../../files/refusal.js";
import { REGISTRARS } from "../../framework/form-events.js";
import { js, lines, parseBody, type Code } from "../../syntax/javascript/code.js";
import { needsThis } from "../../syntax/javascript/names.js";
import { dottedName } from "../../syntax/javascript/parse.js";
import { uses } from "./handlers.js";

/** Refuses a caller's code that parses, and would still not work inside a form's handler. */
export function assertFitsHandler(argument: string, code: Code): void {
  const program = parseBody(code.text);
  if (needsThis(program))
    throw new Refusal(
      `${argument} uses "this", which is not the form in a handler. Use frm, or frm.cscript for a controller's method.`,
    );
  if (program.body.every(isRegistration))
    throw new Refusal(
      `${argument} is a whole frappe.ui.form.on call, which would be registered anew at each event. Pass only the statements of its handler.`,
    );
}

/** `doc` is the form's document, as in Python code and in `depends_on`. */
export function withDoc(code: Code): Code {
  return lines(uses(code, "doc") && js`const doc = frm.doc;`, code);
}

function isRegistration(node: Node): boolean {
  const call = node.type === "ExpressionStatement" ? node.expression : undefined;
  return call?.type === "CallExpression" && REGISTRARS.includes(dottedName(call.callee) ?? "");
}
