import type { Bench } from "../bench/bench.js";
import { usesOfChild } from "../bench/schemas/effective.js";
import { handlersFor, joinedScripts } from "../bench/scripts/form-scripts.js";
import type { Target } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { EVENTS_BEFORE_TOOLBAR, ROW_PARAMETERS } from "../framework/form-events.js";
import { joined, js, type Code } from "../syntax/javascript/code.js";
import { givenBody, givenExpression } from "../syntax/javascript/given.js";
import { addAfterController } from "./forms/after-controller.js";
import { firingOf, isGridEvent, type Firing } from "./forms/events.js";
import { assertFitsHandler, withDoc } from "./forms/handler-code.js";
import { addEventCode, uses } from "./forms/handlers.js";
import { holdFor, settingsIn, type Moment } from "./forms/holding.js";
import { overwrittenValues, undoneOnChange } from "./forms/later-changes.js";
import { canMove, noteOnMove, warningOfUndoing } from "./forms/moving.js";
import { obstaclesTo } from "./forms/obstacles.js";
import { formOf, tablesIn, type TableRequest } from "./forms/tables.js";
import { placeOfToolbarButton, toolbarButtonCode, type ToolbarButton } from "./forms/toolbar-button.js";
import { replaceFormCode } from "./forms/replace.js";
import { removeFormCode } from "./removals/form-event.js";
import { assertOnlyRemoves } from "./removals/uses.js";
import { editScript } from "./shared/script-file.js";

interface FormEventRequest extends TableRequest {
  /** The field whose change is the event. */
  readonly field?: string;
  readonly code?: string;
  /** The label of a toolbar button that runs the code. */
  readonly button?: string;
  /** Another name for `button`. */
  readonly label?: string;
  readonly group?: string;
  readonly condition?: string;
  /** The script to write in. */
  readonly file?: string;
  readonly remove?: boolean;
  readonly replace?: boolean;
  readonly force?: boolean;
}

const ONLY_BY_HAND =
  "This runs only for a row that a user adds in the grid, not for one made by code, mapping or import. " +
  "To cover those, set the field's default with update_doctype, or use add_controller_hook.";

const WORDS_FOR_CHANGE = /^(on_?|field_)?change$|^field$/i;
const WORDS_FOR_BUTTON = /^(add_)?(custom_|toolbar_)?button$/i;

export function addFormEvent(bench: Bench, given: FormEventRequest): Change {
  const request = inPlainTerms(given);
  const form = formOf(bench, request);
  if (form.namesTable && request.button !== undefined)
    throw new Refusal('"button" is for the form\'s toolbar. For a button in each row of a table, use add_grid_button.');
  const firing = firingOf(form, eventNameOf(request));
  const { target } = form;
  if (request.remove) return removalOf(target, firing, request);
  const code = onlyWhere(guardsFor(target, firing), codeOf(request, firing));
  const parameters = uses(code, "cdt") || uses(code, "cdn") ? ROW_PARAMETERS : firing.parameters;
  const settings = firing.whyNever ? [] : settingsIn(target, code);
  const hold = holdFor(target, firing.event, settings);
  const moved = hold && !request.force && !request.replace && canMove(firing, code, hold) ? hold : undefined;
  const moments = moved?.moments ?? [{ event: firing.event, isAfterController: false }];

  const what =
    request.button === undefined ? `${moments[0]?.event ?? firing.event} handler` : `"${request.button}" button`;
  const change = target.change(`${what} on ${firing.doctype}${firing.tables ? ` in ${target.name}` : ""}`);
  const addAt = (source: Source, { event, isAfterController }: Moment): Source =>
    isAfterController
      ? addAfterController(source, target.name, event, code)
      : addEventCode(source, { ...firing, event, parameters, code });
  const button = buttonOf(request);
  const replaced = request.replace
    ? replaceFormCode(change, target, { ...firing, parameters, code, button, file: request.file })
    : undefined;
  const path =
    replaced ??
    editScript(change, { ...target, file: request.file }, "form", (source) => moments.reduce(addAt, source));
  if (change.files.length > 0) {
    if (moved) change.note(noteOnMove(moved));
    else if (hold) change.warn(warningOfUndoing(hold, code));
    change.warn(...undoneOnChange(target, firing.event, settings), ...overwrittenValues(target, firing, code));
  }

  const whyNever =
    firing.whyNever ?? (change.files.length > 0 && !replaced ? whyButtonIsLost(target, request, firing) : undefined);
  if (whyNever && !request.force) throw new Refusal(`${whyNever} "force" adds it anyway.`);
  if (firing.tables?.some(({ field }) => firing.event === `${field.fieldname}_add`)) change.note(ONLY_BY_HAND);
  const written = moments.map(({ event, isAfterController }) => ({
    ...firing,
    event: isAfterController ? "setup" : event,
  }));
  const after = bench.through(change.view);
  return change.warn(
    ...(whyNever ? [whyNever] : []),
    ...obstaclesTo(after, target.name, path, written),
    ...written.flatMap((each) => displacedHandlers(after, target, each)),
  );
}

function buttonOf({ button, group }: FormEventRequest): ToolbarButton | undefined {
  return button === undefined ? undefined : { label: button, group };
}

function removalOf(target: Target, firing: Firing, request: FormEventRequest): Change {
  assertOnlyRemoves(request, ["replace"]);
  const button = buttonOf(request);
  const code = request.code === undefined || button ? undefined : codeOf(request, firing);
  return removeFormCode(target, { ...request, firing, button, code });
}

/** The request with `field` and `label` put as `event`, `table` and `button`. */
function inPlainTerms({ field, label, ...request }: FormEventRequest): FormEventRequest {
  if (label !== undefined && (request.button ?? label) !== label)
    throw new Refusal('"label" is another name for "button". Pass one of them.');
  const button = request.button ?? label;
  const named = request.event?.trim();
  const event = button !== undefined && WORDS_FOR_BUTTON.test(named ?? "") ? undefined : named;
  if (field === undefined) return { ...request, button, event };
  if (event === undefined || event === field || WORDS_FOR_CHANGE.test(event))
    return { ...request, button, event: field };
  if (request.table === undefined && isGridEvent(event, field)) return { ...request, button, event, table: field };
  throw new Refusal(`"field" stands for the event of ${field} changing, and "event" is ${event}. Pass one of them.`);
}

function eventNameOf({ event, button, group }: FormEventRequest): string {
  if (group !== undefined && button === undefined) throw new Refusal('"group" needs "button", the label to put in it.');
  if (event === undefined && button === undefined)
    throw new Refusal('Pass "event" (such as refresh, or a fieldname), or "button" for a toolbar button.');
  return event ?? "refresh";
}

function codeOf({ code, button, group, condition }: FormEventRequest, firing: Firing): Code {
  if (code === undefined) throw new Refusal('Pass "code", or "remove" to take a handler out.');
  const body = givenBody("code", code, firing.parameters);
  assertFitsHandler("code", body);
  const action = button === undefined ? body : toolbarButtonCode({ label: button, group }, body);
  const whole = onlyWhere(condition === undefined ? [] : [givenExpression("condition", condition)], action);
  if (!firing.hasRow && uses(whole, "row")) {
    const advice = firing.tables ? "The event before_remove still has it." : 'For an event of rows, pass "table".';
    throw new Refusal(`${uses(body, "row") ? "code" : "condition"} uses row, and ${firing.event} has none. ${advice}`);
  }
  return withDoc(whole);
}

/** A child's handlers fire in every form and table that has its rows, once this script has loaded. */
function guardsFor(target: Target, { doctype, event, tables }: Firing): Code[] {
  const [table, ...others] = tables ?? [];
  if (!table) return [];
  const { fieldname } = table.field;
  const namesTable = event.includes(`${fieldname}_`) && !table.child?.fields.some((field) => field.fieldname === event);
  const rivals = usesOfChild(target.app.bench, doctype).filter(
    ({ field }) => !namesTable || field.fieldname === fieldname,
  );
  const inOtherForms = !table.child || rivals.some(({ parent }) => parent !== target.name);
  const inOtherTables =
    !namesTable && others.length === 0 && tablesIn(target).filter(({ childName }) => childName === doctype).length > 1;
  return [
    ...(inOtherForms ? [js`frm.doctype === ${target.name}`] : []),
    ...(inOtherTables ? [js`locals[cdt][cdn].parentfield === ${fieldname}`] : []),
  ];
}

function onlyWhere(conditions: readonly Code[], code: Code): Code {
  if (conditions.length === 0) return code;
  return js`
    if (${joined(conditions, " && ")}) {
      ${code}
    }`;
}

function whyButtonIsLost(target: Target, { button, group }: FormEventRequest, { event }: Firing): string | undefined {
  if (button === undefined) return undefined;
  if (EVENTS_BEFORE_TOOLBAR.includes(event))
    return `A button that is added in ${event} is cleared before the form shows. Leave out "event".`;
  const place = placeOfToolbarButton(target, { label: button, group });
  return (
    place &&
    `${target.app.bench.at(place)} already adds a "${button}" button, and Frappe keeps the first one's code. Edit that, or choose another label.`
  );
}

/** `frm.events` holds only the last handler of each name. */
function displacedHandlers(bench: Bench, { name }: Target, { doctype, event }: Firing): string[] {
  const scripts = doctype === name ? joinedScripts(bench, name) : [];
  const caller = scripts.find(({ text }) => text.includes(`.events.${event}(`));
  if (!caller || scripts.flatMap((source) => handlersFor(source, name, event)).length < 2) return [];
  const place = bench.at(caller.placeAt(caller.text.indexOf(`.events.${event}(`)));
  return [
    `${place} calls frm.events.${event}, which runs only the last of this event's handlers. frm.trigger runs all.`,
  ];
}
