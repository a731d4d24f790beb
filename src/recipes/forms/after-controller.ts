import { handlersFor } from "../../bench/scripts/form-scripts.js";
import type { Source } from "../../files/source.js";
import { FORM_PARAMETERS } from "../../framework/form-events.js";
import { lastMemberFor } from "../../framework/form-settings.js";
import { isFunction, type FunctionNode } from "../../syntax/javascript/bindings.js";
import { js, raw, type Code } from "../../syntax/javascript/code.js";
import { hasStatements } from "../../syntax/javascript/compare.js";
import { addToFunction } from "../../syntax/javascript/functions.js";
import { dottedName, nodesOf } from "../../syntax/javascript/parse.js";
import { addEventCode } from "./handlers.js";

/** Statements for `setup` that run the code after the form's class has handled an event. */
export function afterController(event: string, code: Code): Code {
  const member = raw(lastMemberFor(event));
  return js`
    // Runs after the form's controller class, which handles ${raw(event)} later than any handler here.
    const { ${member} } = frm.cscript;
    frm.cscript.${member} = async (...args) => {
      await ${member}?.apply(frm.cscript, args);
      ${code}
    };`;
}

/** Adds the code to the function that the script has for this, else writes one. */
export function addAfterController(source: Source, doctype: string, event: string, code: Code): Source {
  const present = functionsAfter(source, doctype, event);
  if (present.some(({ body }) => hasStatements(body, code))) return source;
  const last = present.at(-1);
  const setup = { doctype, event: "setup", parameters: FORM_PARAMETERS, mayGoFirst: true };
  return (
    (last && addToFunction(source, last, { code, parameters: [] })) ??
    addEventCode(source, { ...setup, code: afterController(event, code) })
  );
}

function functionsAfter(source: Source, doctype: string, event: string): FunctionNode[] {
  return handlersFor(source, doctype, "setup")
    .flatMap(({ node, fn }) => nodesOf(fn ?? node))
    .flatMap((node) =>
      node.type === "AssignmentExpression" &&
      dottedName(node.left) === `frm.cscript.${lastMemberFor(event)}` &&
      isFunction(node.right)
        ? [node.right]
        : [],
    );
}
