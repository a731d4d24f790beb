import type { Bench } from "../bench/bench.js";
import { parentsOf } from "../bench/schemas/parents.js";
import { targetOf, type Target } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { givenBody } from "../syntax/javascript/given.js";
import { bulkAction } from "./lists/bulk-actions.js";
import { addToCallback } from "./lists/callbacks.js";
import { defaultFilters } from "./lists/default-filters.js";
import { editList } from "./lists/edit-list.js";
import { storedField } from "./lists/fields.js";
import { indicators } from "./lists/indicators.js";
import { pageAction, pageTitle } from "./lists/page-items.js";
import type { ListPlan, ListRequest, Step } from "./lists/request.js";
import { dropdownButton, rowButton } from "./lists/row-buttons.js";
import { formatter, hideNameColumn, setFlag, setSingle } from "./lists/single-settings.js";
import { sortBy } from "./lists/sorting.js";
import { clickBody, resultBody } from "./lists/values.js";

export function addListSettings(bench: Bench, request: ListRequest): Change {
  const target = targetOf(bench, request);
  assertHasList(target);
  const plan = { target: { ...target, file: request.file }, change: target.change(`list settings for ${target.name}`) };
  const { add_fields: fields = [], order_by: orderBy, replace: mayReplace = false } = request;
  for (const fieldname of fields) storedField(target.doctype, fieldname, "add_fields");
  const steps = [...rowSteps(plan, request), ...pageSteps(plan, request)];

  if (steps.length + fields.length > 0) editList(plan, { fields, steps, mayReplace });
  else if (orderBy === undefined) throw new Refusal("Give at least one setting, such as indicators or filters.");
  if (orderBy !== undefined) sortBy(plan, orderBy);
  return plan.change;
}

function assertHasList({ app, name, doctype }: Target): void {
  if (name === "*") throw new Refusal('List settings are looked up by exact name, never "*". Name one DocType.');
  if (doctype?.isSingle) throw new Refusal(`${name} is a Single, which has no list. Use add_form_event for its form.`);
  if (!doctype?.isChild) return;
  const parents = parentsOf(app.bench, name).slice(0, 8);
  const parent = parents.length > 0 ? parents.join(", ") : "its parent";
  throw new Refusal(
    `${name} is a child table, which has no list. Name ${parent}, or use add_grid_button for its rows.`,
  );
}

/** Which rows are listed, and how each is drawn. */
function rowSteps(plan: ListPlan, request: ListRequest): Step[] {
  const { dropdown_button: dropdown, get_form_link: link } = request;
  return [
    request.filters?.length ? defaultFilters(plan, request.filters) : [],
    request.hide_name_column === undefined ? [] : hideNameColumn(plan, request.hide_name_column),
    request.hide_name_filter === undefined ? [] : setFlag("hide_name_filter", request.hide_name_filter),
    request.indicators?.length ? indicators(plan, request.indicators) : [],
    Object.entries(request.formatters ?? {}).map(([fieldname, code]) => formatter(plan, fieldname, code)),
    request.row_button ? rowButton(plan, request.row_button) : [],
    dropdown ? dropdownButton(plan, dropdown.label, dropdown.buttons) : [],
    link ? setSingle("get_form_link", { parameters: ["doc"], body: resultBody("get_form_link", link, ["doc"]) }) : [],
  ].flat();
}

/** The page around the rows. */
function pageSteps(plan: ListPlan, request: ListRequest): Step[] {
  const { primary_action: primary, onload, refresh } = request;
  return [
    primary ? setSingle("primary_action", { parameters: [], body: clickBody("primary_action", primary, []) }) : [],
    request.page_title ? pageTitle(request.page_title) : [],
    (request.menu_items ?? []).map((item) => pageAction(plan, "menu item", item)),
    (request.toolbar_buttons ?? []).map((item) => pageAction(plan, "toolbar button", item)),
    (request.bulk_actions ?? []).map((action) => bulkAction(plan, action)),
    onload ? addToCallback("onload", givenBody("onload", onload, ["listview"])) : [],
    refresh ? addToCallback("refresh", givenBody("refresh", refresh, ["listview"])) : [],
  ].flat();
}
