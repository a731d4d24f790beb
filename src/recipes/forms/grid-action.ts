import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { ROW_PARAMETERS } from "../../framework/form-events.js";
import { arrow, js, lines, raw, type Code } from "../../syntax/javascript/code.js";
import { givenBody } from "../../syntax/javascript/given.js";
import { block } from "../../syntax/python/code.js";
import { quote } from "../../syntax/python/strings.js";
import { deskText } from "../shared/desk-text.js";
import { addWhitelistedFunction } from "../shared/whitelisted.js";
import type { Grid } from "./grid-field.js";
import { assertFitsHandler, withDoc } from "./handler-code.js";
import { uses, withRow } from "./handlers.js";

export interface GridAction {
  readonly client_code?: string;
  readonly server_code?: string;
  readonly imports?: readonly string[];
  /** What the user needs on the parent for the server's code to run. */
  readonly permission?: string;
  /** The states of the parent in which the button works. */
  readonly docstatus?: readonly number[];
  /** A question to ask first. */
  readonly confirm?: string;
}

/** What a button does until it is given code. */
const NO_ACTION = js`frappe.msgprint(__("This button has no action yet. You pressed row {0}.", [row.idx]));`;

export const TO_CHANGE_AN_ACTION = "Edit it there, take it back with undo_change, or pass another label.";

const STATES = ["draft", "submitted", "cancelled"];

/** Writes the method behind the button, and gives its dotted path. It trusts nothing but two names from the browser. */
export function addServerAction(
  change: Change,
  grid: Grid,
  fieldname: string,
  code: string,
  action: GridAction,
): string {
  const table = grid.field.fieldname;
  const stem = fieldname.replace(/^custom_(?=[a-z])/, "");
  const states = limitOf(action);
  const prologue = [
    `doc = frappe.get_doc(${quote(grid.target.name)}, docname)`,
    `doc.check_permission(${quote(action.permission ?? "write")})`,
    ...(states ? [block(`if ${pythonTestAgainst(states)}`, `frappe.throw(_(${quote(wrongStateText(states))}))`)] : []),
    "",
    `row = next((each for each in doc.get(${quote(table)}) if str(each.name) == row_name), None)`,
    block("if row is None", 'frappe.throw(_("This row is not in the document. Reload it and try again."))'),
    "",
  ];
  return addWhitelistedFunction(change, grid.target, {
    name: stem.endsWith(`_${table}`) ? stem : `${stem}_in_${table}`,
    parameters: ["docname: str", "row_name: str"],
    methods: ["POST"],
    prologue: prologue.join("\n"),
    code,
    argument: "server_code",
    adviceIfTaken: TO_CHANGE_AN_ACTION,
    imports: action.imports,
  });
}

/** What a press does: the guards, the question, the server's part, and then the browser's. */
export function pressCode(action: GridAction, serverMethod?: string): Code {
  const { client_code, confirm } = action;
  const states = limitOf(action);
  const client = client_code ? clientCode(client_code, serverMethod !== undefined) : undefined;
  const work = serverMethod ? serverCall(serverMethod, client) : withRow(client ?? NO_ACTION);
  return lines(
    states && stopIf(javaScriptTestAgainst(states), wrongStateText(states)),
    // The server reads the saved document, and the reload would drop any edits.
    serverMethod !== undefined && stopIf(js`frm.is_new() || frm.is_dirty()`, "Save the document first."),
    confirm === undefined ? work : js`frappe.confirm(${deskText(confirm)}, ${arrow([], work)});`,
  );
}

function clientCode(written: string, hasResult: boolean): Code {
  const code = givenBody("client_code", written, ROW_PARAMETERS);
  assertFitsHandler("client_code", code);
  if (!hasResult && uses(code, "result"))
    throw new Refusal("client_code uses result, which is what server_code returns. Pass server_code too.");
  return withDoc(code);
}

function serverCall(method: string, client: Code | undefined): Code {
  const needs = (name: string): boolean => client !== undefined && uses(client, name);
  return lines(
    needs("row") && js`const pressed_row = locals[cdt][cdn];`,
    js`
      ${raw(needs("result") ? "const { message: result } = " : "")}await frappe.call({
        method: ${method},
        args: { docname: frm.doc.name, row_name: cdn },
        freeze: true,
      });
      await frm.reload_doc();`,
    // The server may have removed the row.
    needs("row") && js`const row = locals[cdt]?.[cdn] ?? pressed_row;`,
    client,
  );
}

function stopIf(condition: Code, message: string): Code {
  return js`
    if (${condition}) {
      frappe.msgprint(__(${message}));
      return;
    }`;
}

/** One or two states; undefined where the button works in all three. */
export function limitOf({ docstatus = [] }: GridAction): number[] | undefined {
  const states = [...new Set(docstatus)].sort();
  return states.length > 0 && states.length < STATES.length ? states : undefined;
}

function javaScriptTestAgainst(states: readonly number[]): Code {
  return states.length > 1
    ? js`!${states}.includes(frm.doc.docstatus)`
    : js`frm.doc.docstatus !== ${raw(states.join())}`;
}

function pythonTestAgainst(states: readonly number[]): string {
  return states.length > 1 ? `doc.docstatus not in (${states.join(", ")})` : `doc.docstatus != ${states.join()}`;
}

function wrongStateText(states: readonly number[]): string {
  return `This works only on a ${states.map((state) => STATES[state]).join(" or ")} document.`;
}
