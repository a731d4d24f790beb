import { isTable, type DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema, fieldnamesOf, findField } from "../../bench/schemas/effective.js";
import { didYouMean } from "../../bench/spelling.js";
import { Refusal } from "../../files/refusal.js";
import { NO_VALUE_FIELDTYPES } from "../../framework/fieldtypes.js";
import {
  eventFor,
  FORM_EVENTS,
  FORM_LOOK_ALIKES,
  FORM_PARAMETERS,
  formEventsIn,
  ROW_EVENTS,
  ROW_FORM_EVENT,
  ROW_PARAMETERS,
  SERVER_ONLY_EVENTS,
  SUBMIT_FORM_EVENTS,
  type FormEvent,
} from "../../framework/form-events.js";
import { holdsIn } from "../../framework/version.js";
import { assertReadable, gridsOf, onlyTableOf, type Form, type Table } from "./tables.js";

const GRID_EVENTS = [ROW_FORM_EVENT, ...ROW_EVENTS];

/** An event, and where Frappe fires it. */
export interface Firing {
  /** The DocType to register on. */
  readonly doctype: string;
  readonly event: string;
  readonly parameters: readonly string[];
  /** For an event of rows, the tables that are meant. */
  readonly tables?: readonly Table[];
  /** False where the row is gone by then. */
  readonly hasRow?: boolean;
  /** Why the desk would never fire it, and what to do instead. */
  readonly whyNever?: string;
}

/** Where the desk fires an event of this name: on the form, on a field, or on a table's rows. */
export function firingOf(form: Form, event: string): Firing {
  const found = form.namesTable
    ? (rowFieldFiring(form, event) ?? tableFiring(form, event))
    : (formFiring(form, event) ?? rowFieldFiring(form, event) ?? tableFiring(form, event));
  return found ?? unknownFiring(form, event);
}

function formFiring({ target }: Form, event: string): Firing | undefined {
  const { name, doctype, app } = target;
  const known = FORM_EVENTS.find((each) => each.name === event);
  const firing = { doctype: name, event, parameters: known?.parameters ?? FORM_PARAMETERS };
  if (!known) return doctype && findField(doctype, event) && { ...firing, whyNever: whyFieldIsSilent(doctype, event) };
  if (!holdsIn(app.bench.version, known))
    return { ...firing, whyNever: `${event} needs Frappe v${known.since ?? ""}, and this is v${app.bench.version}.` };
  if (SUBMIT_FORM_EVENTS.includes(event) && doctype && !effectiveSchema(doctype).properties.is_submittable)
    return { ...firing, whyNever: `${name} is not submittable, so ${event} never fires. Use validate or after_save.` };
  return firing;
}

/** Whether the name is an event of this table's grid, in full or without the table. */
export function isGridEvent(name: string, table: string): boolean {
  return GRID_EVENTS.some((kind) => name === eventFor(kind, table) || name === shortNameOf(kind));
}

/** `add` for `<table>_add`, and so on. */
function shortNameOf({ name }: FormEvent): string {
  return name.replace("<table>_", "");
}

/** An event of the grid itself. */
function tableFiring(form: Form, given: string): Firing | undefined {
  for (const kind of GRID_EVENTS) {
    const named = form.tables.filter(({ field }) => eventFor(kind, field.fieldname) === given);
    const tables = named.length === 0 && given === shortNameOf(kind) ? gridsOf(form) : named;
    if (tables.length === 0) continue;
    const table = onlyTableOf({ ...form, tables });
    const event = eventFor(kind, table.field.fieldname);
    if (!("hasRow" in kind)) return { doctype: form.target.name, event, parameters: FORM_PARAMETERS };
    const isFired =
      table.field.fieldtype === "Table" || (form.target.app.bench.version >= 16 && /_(add|remove)$/.test(event));
    const whyNever = isFired
      ? undefined
      : `A Table MultiSelect has no ${event} event. Use ${table.field.fieldname}, without "table".`;
    return { ...rowFiring(tables, table, event), hasRow: kind.hasRow === true, whyNever };
  }
  return undefined;
}

function rowFieldFiring(form: Form, event: string): Firing | undefined {
  const tables = form.tables.filter(({ child }) => child && findField(child, event));
  const [table] = tables;
  if (!table?.child) return undefined;
  if (tables.some(({ child }) => child !== table.child)) onlyTableOf({ ...form, tables });
  return { ...rowFiring(tables, table, event), whyNever: whyFieldIsSilent(table.child, event) };
}

function rowFiring(tables: readonly Table[], { childName }: Table, event: string): Firing {
  return { doctype: childName, event, parameters: ROW_PARAMETERS, tables, hasRow: true };
}

function whyFieldIsSilent(doctype: DocType, fieldname: string): string | undefined {
  const field = findField(doctype, fieldname);
  if (field?.fieldtype === "Table")
    return `Editing the table ${fieldname} does not fire its name. Use ${fieldname}_add, ${fieldname}_remove, or a field of its rows.`;
  const isSilent =
    field && NO_VALUE_FIELDTYPES.includes(field.fieldtype) && field.fieldtype !== "Button" && !isTable(field);
  return isSilent ? `${fieldname} is a ${field.fieldtype}, which has no value to change. Use refresh.` : undefined;
}

/** A name that is no event and no field that can be seen. It is taken on trust where the schema is absent. */
function unknownFiring(form: Form, event: string): Firing {
  if (!/^[^\W\d]\w*$/.test(event))
    throw new Refusal(
      `"${event}" is not an event's name.${didYouMean(event, namesFor(form))} Pass a fieldname, not a label.`,
    );
  const table = form.namesTable ? onlyTableOf(form) : undefined;
  const firing = table
    ? rowFiring([table], table, event)
    : { doctype: form.target.name, event, parameters: FORM_PARAMETERS };
  return { ...firing, whyNever: whyUnknown(form, event, table) };
}

function whyUnknown(form: Form, event: string, table: Table | undefined): string | undefined {
  const meant = FORM_LOOK_ALIKES.get(event);
  if (meant) return `The desk never fires ${event}. Use ${meant}, or add_controller_hook for code on the server.`;
  if (SERVER_ONLY_EVENTS.includes(event)) return `${event} fires only on the server. Use add_controller_hook.`;
  if (table && FORM_EVENTS.some(({ name }) => name === event))
    return `${event} fires on the form, never on its rows. Leave out "table", and loop over frm.doc.${table.field.fieldname}.`;
  if (!table && !form.target.doctype && /_(add|remove|move|delete)$|^form_render$/.test(event))
    return `${event} fires on the child DocType, which cannot be seen. Pass "table" and "child_doctype".`;
  for (const each of form.tables) assertReadable(form.target, each);
  const seen = table ? table.child : form.target.doctype;
  return seen && `${seen.name} has no event or field "${event}".${didYouMean(event, namesFor(form))}`;
}

function namesFor({ target, tables, namesTable }: Form): string[] {
  const fieldsOf = (doctype: DocType | undefined): string[] => (doctype ? fieldnamesOf(doctype) : []);
  const ofForm = [...formEventsIn(target.app.bench.version).map(({ name }) => name), ...fieldsOf(target.doctype)];
  const ofRows = tables.flatMap(({ field, child }) => [
    ...ROW_EVENTS.map((kind) => eventFor(kind, field.fieldname)),
    ...fieldsOf(child),
  ]);
  return namesTable ? ofRows : [...ofForm, ...ofRows];
}
