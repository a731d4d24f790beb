import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { isSet, type Field } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { classHandlersIn, handlersFor, joinedScripts } from "../../bench/scripts/form-scripts.js";
import type { Target } from "../../bench/target.js";
import { Refusal } from "../../files/refusal.js";
import {
  CHILD_COLUMNS,
  DOCUMENT_MEMBERS,
  LONGEST_FIELDNAME,
  reservedFieldnames,
  RESTRICTED_FIELDNAMES,
  STANDARD_COLUMNS,
} from "../../framework/fieldtypes.js";
import { eventFor, FORM_EVENTS, ROW_EVENTS } from "../../framework/form-events.js";
import {
  columnWidth,
  GRID_DROPS_COLUMNS,
  GRID_WIDTH,
  gridColumns,
  NARROWEST_COLUMNS,
  UNBROKEN_FIELDTYPES,
} from "../../framework/grid.js";
import { scrub } from "../../framework/layout.js";
import { holdsIn } from "../../framework/version.js";
import { isReservedWord } from "../../syntax/javascript/names.js";
import { KEYWORDS } from "../../syntax/python/identifiers.js";
import { faultInFieldLabel } from "../shared/desk-text.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import type { Table } from "./tables.js";

/** A table of a form. */
export interface Grid extends Table {
  readonly target: Target;
}

export interface ButtonRequest {
  readonly label: string;
  readonly fieldname?: string;
  /** In the grid's units of width. */
  readonly columns?: number;
}

/** In pixels, on a laptop's screen with the sidebar open. */
const PIXELS = { unit: 72, character: 7, aroundLabel: 32 };

/** The Button that the table's rows have already under the request's name or label. */
export function existingButton(grid: Grid, { label, fieldname }: ButtonRequest): Field | undefined {
  const isWanted = (field: Field): boolean => (fieldname ? field.fieldname === fieldname : field.label === label);
  const forAnyTable = fieldsOf(grid).filter((field) => field.fieldtype === "Button" && !isForOneTable(field));
  return [...buttonsOf(grid), ...forAnyTable].find(isWanted);
}

/** The button's field: one that is there, else a new one under a free name. */
export function buttonFieldFor(grid: Grid, request: ButtonRequest): Field {
  const { label, fieldname, columns } = request;
  const fault = faultInFieldLabel(label);
  if (fault) throw new Refusal(fault);
  const earlier = existingButton(grid, request);
  if (earlier) return { fieldname: earlier.fieldname, fieldtype: "Button", label, columns };

  const objection = fieldname && objectionTo(grid, fieldname);
  if (objection)
    throw new Refusal(`fieldname: "${fieldname}" ${objection}. Pass another, or leave it out to have one chosen.`);
  const field = { fieldtype: "Button", label, ...(columns && { columns }), depends_on: conditionFor(grid) };
  return { fieldname: fieldname ?? freeFieldname(grid, label), ...field };
}

/** A warning where the text columns cannot give all the room that the table's buttons need. */
export function whatGivesWay(grid: Grid, button: Field): string | undefined {
  if (fieldsOf(grid).some(({ fieldname, in_list_view }) => fieldname === button.fieldname && isSet(in_list_view)))
    return undefined;
  const { fitting, past } = gridColumns(fieldsOf(grid));
  if (past.length > 0 && !holdsIn(grid.target.app.bench.version, GRID_DROPS_COLUMNS)) return undefined;
  const numbers = fitting.filter(({ fieldtype }) => UNBROKEN_FIELDTYPES.includes(fieldtype));
  const least = (field: Field): number =>
    numbers.includes(field)
      ? columnWidth(field) * PIXELS.unit
      : NARROWEST_COLUMNS[field.fieldtype === "Date" ? "date" : "text"];
  const buttons = [...buttonsOf(grid).filter(({ fieldname }) => fieldname !== button.fieldname), button];
  const needed = [...fitting.map(least), ...buttons.map(pixelsFor)].reduce((sum, pixels) => sum + pixels, 0);
  if (needed <= GRID_WIDTH * PIXELS.unit) return undefined;
  const loss =
    numbers.length > 0
      ? `${numbers.map(({ fieldname }) => fieldname).join(", ")} must narrow too, and a long value there ends in an ellipsis`
      : "the rows may run past its edge";
  return (
    `On a small screen the grid's text columns cannot give the buttons enough room: ${loss}. ` +
    "To avoid it, use a shorter label, or change a field's columns or in_list_view with update_doctype."
  );
}

export function isForOneTable({ depends_on }: Field): boolean {
  return typeof depends_on === "string" && depends_on.includes("doc.parentfield");
}

/** The child's fields, as far as they can be seen. */
function fieldsOf({ target, child, childName }: Grid): readonly Field[] {
  return child ? effectiveSchema(child).fields : customFieldsOf(target.app.bench, childName).map(({ field }) => field);
}

function buttonsOf(grid: Grid): Field[] {
  return fieldsOf(grid).filter((field) => field.fieldtype === "Button" && field.depends_on === conditionFor(grid));
}

/** Keeps the button out of the row forms of every other table that has this child. */
function conditionFor({ target, field }: Grid): string {
  return `eval:doc.parenttype==${JSON.stringify(target.name)} && doc.parentfield==${JSON.stringify(field.fieldname)}`;
}

function pixelsFor({ label = "", columns }: Field): number {
  const wide = label.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu)?.length ?? 0;
  return Number(columns) * PIXELS.unit || (label.length + wide) * PIXELS.character + PIXELS.aroundLabel;
}

/** From the label; with the table's name, the form's, or a number after it where that is taken or a keyword. */
function freeFieldname(grid: Grid, label: string): string {
  const words = fieldnameFrom(label).replace(/^(?=\d)/, "button_") || "row_button";
  const stem = grid.child?.app === grid.target.app ? words : `custom_${words}`;
  const endings = ["", `_${grid.field.fieldname}`, `_${scrub(grid.target.name)}`];
  for (let attempt = 0; ; attempt++) {
    const ending = (endings[attempt] ?? `_${attempt - endings.length + 2}`).slice(0, LONGEST_FIELDNAME / 2);
    const name = stem.slice(0, LONGEST_FIELDNAME - ending.length) + ending;
    if (!objectionTo(grid, name) && !KEYWORDS.has(name) && !isReservedWord(name)) return name;
  }
}

/** Why a new button cannot have this name. A press fires every handler of that name, the form's class's too. */
function objectionTo(grid: Grid, name: string): string | undefined {
  const { app, name: parent } = grid.target;
  if (!/^[a-z][a-z0-9_]*$/.test(name) || name.length > LONGEST_FIELDNAME)
    return `must be up to ${LONGEST_FIELDNAME} small letters, digits and underscores, a letter first`;
  const existing = fieldsOf(grid).find(({ fieldname }) => fieldname === name);
  if (existing) {
    const why = existing.fieldtype === "Button" ? ", and one Button serves one table" : "";
    return `is already a field of ${grid.childName}${why}`;
  }
  const reserved = [
    ...STANDARD_COLUMNS,
    ...CHILD_COLUMNS,
    ...RESTRICTED_FIELDNAMES,
    ...reservedFieldnames(app.bench.version),
  ];
  if (reserved.includes(name) || DOCUMENT_MEMBERS.has(name)) return "is a name that Frappe uses on every document";
  const isEvent = [...FORM_EVENTS, ...ROW_EVENTS].some((event) => eventFor(event, grid.field.fieldname) === name);
  const isHandled = joinedScripts(app.bench, parent).some(
    (source) => handlersFor(source, grid.childName, name).length > 0 || classHandlersIn(source).includes(name),
  );
  return isEvent || isHandled ? `is already an event on the ${parent} form` : undefined;
}
