import { requiredApps } from "../bench/apps/hooks.js";
import type { Bench } from "../bench/bench.js";
import { moduleVariables } from "../bench/python/values.js";
import { isSet, type Field } from "../bench/schemas/doctype.js";
import { effectiveSchema } from "../bench/schemas/effective.js";
import { formControllerOf, methodOf } from "../bench/scripts/form-classes.js";
import { handlersFor, joinedScripts } from "../bench/scripts/form-scripts.js";
import type { Change } from "../files/change.js";
import { Refusal, unlessRefused } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { ROW_PARAMETERS } from "../framework/form-events.js";
import { js } from "../syntax/javascript/code.js";
import { startOf } from "../syntax/javascript/parse.js";
import { asFunction, givenCode } from "../syntax/python/code.js";
import type { PyNode } from "../syntax/python/tree.js";
import { valueAt } from "../syntax/python/values.js";
import { addServerAction, limitOf, pressCode, TO_CHANGE_AN_ACTION, type GridAction } from "./forms/grid-action.js";
import {
  buttonFieldFor,
  existingButton,
  isForOneTable,
  whatGivesWay,
  type ButtonRequest,
  type Grid,
} from "./forms/grid-field.js";
import { drawButton } from "./forms/grid-script.js";
import { addEventCode, hasEventCode, replaceDraft, type EventCode } from "./forms/handlers.js";
import { obstaclesTo } from "./forms/obstacles.js";
import { formOf, gridsOf, onlyTableOf, type Form, type TableRequest } from "./forms/tables.js";
import { addField } from "./shared/fields.js";
import { editScript } from "./shared/script-file.js";

type GridButtonRequest = TableRequest & ButtonRequest & GridAction;

const NEEDS_ACTION =
  "A press only says that the button has no action yet. Call again with client_code or server_code to give it one.";

const ALREADY_THERE = `This button is already there, with another action. ${TO_CHANGE_AN_ACTION}`;

export function addGridButton(bench: Bench, request: GridButtonRequest): Change {
  const grid = gridOf(formOf(bench, request));
  const { target, child, childName } = grid;
  assertCanAct(grid, request);
  const button = buttonFieldFor(grid, request);
  const change = target.change(`"${request.label}" button in each row of ${target.name}'s ${grid.field.fieldname}`);

  const existing = existingButton(grid, request);
  addField(change, { app: target.app, name: childName, doctype: child }, button);
  const { server_code } = request;
  const method = server_code ? addServerAction(change, grid, button.fieldname, server_code, request) : undefined;
  const press = { doctype: childName, event: button.fieldname, parameters: ROW_PARAMETERS };
  const keepsAction = existing && !isForOneTable(existing) && !hasAction(request) && isHandled(grid, button.fieldname);
  const action = hasAction(request) ? request : { ...request, client_code: existing && methodCallOf(existing) };
  const handler = { ...press, code: pressCode(action, method) };
  if (keepsAction && request.confirm !== undefined)
    throw new Refusal(`${button.fieldname} has a handler already, which "confirm" cannot change. Ask in that handler.`);
  const path = editScript(change, target, "form", (source) => {
    const edited = withoutDraft(source, handler, request);
    const advice = existing && !isForOneTable(existing) ? " To draw it as it is, pass no code." : "";
    if (!keepsAction) assertNoOtherAction(edited, grid, handler, ALREADY_THERE + advice);
    const call = { table: grid.field.fieldname, fieldname: button.fieldname, states: limitOf(request) };
    return drawButton(edited, target, call, (drawn) => (keepsAction ? drawn : addEventCode(drawn, handler)));
  });
  if (!keepsAction && !hasAction(action)) change.warn(NEEDS_ACTION);
  if (existing && !isForOneTable(existing) && change.files.length > 0)
    change.note(`${childName} has the Button ${button.fieldname} already, so that one is drawn.`);
  if (isSet(existing?.hidden)) change.warn(`${button.fieldname} is hidden, so it gets no column until that changes.`);
  change.warn(
    ...obstaclesTo(bench.through(change.view), target.name, path, [press, { doctype: target.name, event: "setup" }]),
  );

  const doubts = change.files.length > 0 ? [whatGivesWay(grid, button), ...doubtsAbout(grid, request)] : [];
  return change.warn(...doubts.filter((doubt) => typeof doubt === "string"));
}

function gridOf(form: Form): Grid {
  const table = onlyTableOf({ ...form, tables: gridsOf(form) });
  if (table.field.fieldtype !== "Table")
    throw new Refusal(
      `${table.field.fieldname} is a Table MultiSelect, which has no rows to draw. Use add_form_event for a toolbar button.`,
    );
  return { ...table, target: form.target };
}

function hasAction({ client_code, server_code }: GridAction): boolean {
  return Boolean(client_code) || Boolean(server_code);
}

/** An action takes the place of the message that a call without one left. */
function withoutDraft(source: Source, press: EventCode, action: GridAction): Source {
  if (!hasAction(action)) return source;
  const { docstatus, confirm } = action;
  return replaceDraft(source, press, [pressCode({}), pressCode({ docstatus, confirm })]);
}

function assertCanAct({ target }: Grid, { docstatus }: GridAction): void {
  const isAlwaysDraft = target.doctype && !isSet(effectiveSchema(target.doctype).properties.is_submittable);
  if (isAlwaysDraft && docstatus?.length && !docstatus.includes(0))
    throw new Refusal(`${target.name} is not submittable, so its docstatus is always 0. Leave out "docstatus".`);
}

/** Whether a press runs some code already: a handler on the child, or the method of that name in `frm.cscript`. */
function isHandled({ target: { app, name }, childName }: Grid, fieldname: string): boolean {
  const controller = formControllerOf(app.bench, name);
  return (
    controller.scripts.some((source) => handlersFor(source, childName, fieldname).length > 0) ||
    controller.members.some((member) => member.name === fieldname) ||
    methodOf(controller, fieldname) !== undefined
  );
}

/** With no handler, Frappe's own button calls the document's method that `options` names. */
function methodCallOf({ options }: Field): string | undefined {
  return options ? js`await frm.call(${options});\nfrm.refresh_fields();`.text : undefined;
}

/** A second handler would run on the same press, after the first. */
function assertNoOtherAction(edited: Source, { target }: Grid, press: EventCode, refusal: string): void {
  const controller = formControllerOf(target.app.bench, target.name);
  const member = controller.members.findLast(({ name }) => name === press.event) ?? methodOf(controller, press.event);
  if (member) throw member.source.refusal(startOf(member.node), refusal);
  for (const saved of joinedScripts(target.app.bench, target.name)) {
    const source = saved.path === edited.path ? edited : saved;
    const [earlier] = handlersFor(source, press.doctype, press.event);
    if (!earlier || (source.path === edited.path && hasEventCode(source, press))) continue;
    throw source.refusal(startOf(earlier.node), refusal);
  }
}

function doubtsAbout(grid: Grid, { server_code }: GridAction): (string | false | undefined)[] {
  const { target, field, child, childName } = grid;
  const isLater = child && child.app !== target.app && target.isOwn && !child.app.isPublishedByFrappe;
  return [
    !child && `${childName} cannot be seen, so its name, its fields and the room in its grid are not verified.`,
    isLater &&
      !requiredApps(target.app).includes(child.app.name) &&
      `${childName} belongs to ${child.app.name}. Add that to required_apps.`,
    isSet(field.hidden) && `The table ${field.fieldname} is hidden, and the button with it.`,
    isDrawnByTemplate(grid) &&
      `The controller draws ${field.fieldname} with a template, which has no columns. The button shows only in an opened row, unless ${childName} gets editable_grid.`,
    server_code !== undefined &&
      isUnsaved(server_code) &&
      "server_code sets a field and does not save it. End it with doc.save(), or use row.db_set().",
  ];
}

function isDrawnByTemplate({ target: { doctype }, field, child }: Grid): boolean {
  if (!doctype || !child || isSet(effectiveSchema(child).properties.editable_grid)) return false;
  const { bench } = doctype;
  const variables = unlessRefused(() => moduleVariables(bench, bench.files.open(doctype.file("controller"))));
  return valueAt(variables?.get("form_grid_templates"), field.fieldname) !== undefined;
}

/** Whether the code sets a field of the document or its row, and calls nothing that writes it. */
function isUnsaved(code: string): boolean {
  const body = unlessRefused(() => asFunction(givenCode(code)));
  const members = body?.findAll("attribute") ?? [];
  const sets = ({ role, parent }: PyNode): boolean => role === "left" && parent?.type.endsWith("assignment") === true;
  const writes = (member: PyNode): boolean =>
    member.role === "function" && /^(save|submit|db_\w+)$/.test(member.field("attribute")?.text ?? "");
  return (
    members.some((each) => sets(each) && /^(row|doc|self)$/.test(each.field("object")?.text ?? "")) &&
    !members.some(writes)
  );
}
