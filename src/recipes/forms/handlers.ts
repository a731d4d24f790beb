import type { Node, ObjectExpression } from "@babel/types";
import { handlersFor, registrationsIn, switchOffsIn, type Handler } from "../../bench/scripts/form-scripts.js";
import type { Source } from "../../files/source.js";
import { js, lines, method, object, parseBody, raw, type Code } from "../../syntax/javascript/code.js";
import { hasStatements } from "../../syntax/javascript/compare.js";
import { addToFunction, type Addition } from "../../syntax/javascript/functions.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { needsName } from "../../syntax/javascript/names.js";
import { endOf, keyOf, parentOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { addMember, appendStatements, replaceMember } from "../../syntax/javascript/splice.js";

/** Statements for one event of one DocType. */
export interface EventCode extends Addition {
  readonly doctype: string;
  readonly event: string;
  /** Whether `row` is declared for the code, if it uses that name. */
  readonly hasRow?: boolean;
}

export function uses(code: Code, name: string): boolean {
  return needsName(parseBody(code.text), name);
}

export function withRow(code: Code): Code {
  return lines(uses(code, "row") && js`const row = locals[cdt][cdn];`, code);
}

export function hasEventCode(source: Source, { doctype, event, code }: EventCode): boolean {
  const offs = switchOffsIn(source, doctype, event);
  return handlersFor(source, doctype, event).some(
    ({ fn }) => fn && hasStatements(fn.body, code) && offs.every((off) => startOf(off) < startOf(fn)),
  );
}

/** Adds to the event's last handler, or to the DocType's block. Where those are not plain, appends a new block. */
export function addEventCode(source: Source, wanted: EventCode): Source {
  // Refuses a script that does not parse, even one that has no handlers to look at.
  parseJavaScript(source);
  if (hasEventCode(source, wanted)) return source;
  const { doctype, event, parameters, code, hasRow } = wanted;
  const member = method(event, parameters, hasRow ? withRow(code) : code);
  const blocks = plainBlocks(source, doctype);
  const handler = handlersFor(source, doctype, event).at(-1);
  const merged = handler
    ? blocks.some((block) => block === parentOf(handler.node)) && addToHandler(source, handler, wanted)
    : blocks[0] && addMember(source, blocks[0], member);
  return merged || appendStatements(source, js`frappe.ui.form.on(${doctype}, ${object(member)});`);
}

/** Puts the code in place of a handler that says exactly one of `drafts`, with no comment of the user's. */
export function replaceDraft(source: Source, wanted: EventCode, drafts: readonly Code[]): Source {
  const { doctype, event, parameters, code } = wanted;
  const handler = handlersFor(source, doctype, event).at(-1);
  if (handler?.fn?.body.type !== "BlockStatement" || keyOf(handler.node) === undefined) return source;
  const { node, fn } = handler;
  const isDraft = drafts.some(
    (draft) => meaningOf(parseBody(`{${draft.text}}`).body[0] ?? node) === meaningOf(fn.body),
  );
  const hasComment = parseJavaScript(source).comments?.some(
    (each) => startOf(node) < startOf(each) && endOf(each) < endOf(node),
  );
  return isDraft && !hasComment ? replaceMember(source, node, method(event, parameters, code)) : source;
}

function addToHandler(source: Source, { fn }: Handler, wanted: EventCode): Source | undefined {
  if (!fn) return undefined;
  const code = wanted.hasRow && !declaresRow(fn.body) ? withRow(wanted.code) : wanted.code;
  return addToFunction(source, fn, { ...wanted, code });
}

function declaresRow(body: Node): boolean {
  return ["const", "let", "var"].some((kind) =>
    ["locals[cdt][cdn]", "frappe.get_doc(cdt, cdn)"].some((value) =>
      hasStatements(body, raw(`${kind} row = ${value}`)),
    ),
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
