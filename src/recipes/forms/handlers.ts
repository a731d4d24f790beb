import type { ObjectExpression } from "@babel/types";
import { handlersFor, registrationsIn, type Handler } from "../../bench/form-scripts.js";
import type { Source } from "../../files/source.js";
import { js, lines, method, object, parseBody, type Code } from "../../syntax/javascript/code.js";
import { hasStatements } from "../../syntax/javascript/compare.js";
import { addToFunction, type Addition } from "../../syntax/javascript/functions.js";
import { needsName } from "../../syntax/javascript/names.js";
import { keyOf, parentOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { addMember, appendStatements } from "../../syntax/javascript/splice.js";

export const FORM_PARAMETERS = ["frm"];
export const ROW_PARAMETERS = ["frm", "cdt", "cdn"];

/** Statements for one event of one DocType. */
export interface EventCode extends Addition {
  readonly doctype: string;
  readonly event: string;
  /** A declaration that the code needs, and that the handler may have already. */
  readonly prelude?: Code;
}

/** The declaration of `row`, if the code reads that name. */
export function rowPreludeFor(code: Code): Code | undefined {
  return needsName(parseBody(code.text), "row") ? js`const row = locals[cdt][cdn];` : undefined;
}

export function hasEventCode(source: Source, { doctype, event, code }: EventCode): boolean {
  return handlersFor(source, doctype, event).some(({ fn }) => fn && hasStatements(fn.body, code));
}

/** Adds to the event's last handler, or to the DocType's block. Where those are not plain, appends a new block. */
export function addEventCode(source: Source, wanted: EventCode): Source {
  parseJavaScript(source);
  if (hasEventCode(source, wanted)) return source;
  const { doctype, event, parameters, prelude, code } = wanted;
  const member = method(event, parameters, lines(prelude, code));
  const blocks = plainBlocks(source, doctype);
  const handler = handlersFor(source, doctype, event).at(-1);
  const merged = handler
    ? blocks.some((block) => block === parentOf(handler.node)) && addToHandler(source, handler, wanted)
    : blocks[0] && addMember(source, blocks[0], member);
  return merged || appendStatements(source, js`frappe.ui.form.on(${doctype}, ${object(member)});`);
}

function addToHandler(source: Source, { fn }: Handler, wanted: EventCode): Source | undefined {
  const { prelude, code } = wanted;
  return (
    fn &&
    addToFunction(source, fn, { ...wanted, code: lines(prelude && !hasStatements(fn.body, prelude) && prelude, code) })
  );
}

/** The objects of handlers that always run, whose every key can be read, and that no later call switches off. */
function plainBlocks(source: Source, doctype: string): ObjectExpression[] {
  const lastOff = source.text.lastIndexOf("frappe.ui.form.off(");
  return registrationsIn(source)
    .filter((each) => each.doctype === doctype && each.isTopLevel && startOf(each.call) > lastOff)
    .flatMap((each) => each.object ?? [])
    .filter(({ properties }) => properties.every((member) => keyOf(member) !== undefined));
}
