import { stateTitles } from "../../bench/scripts/list-fields.js";
import { isFlagOn } from "../../bench/scripts/list-scripts.js";
import { settingOf, type ListSettings } from "../../bench/scripts/list-settings.js";
import { looseKey } from "../../bench/spelling.js";
import { Refusal } from "../../files/refusal.js";
import { INDICATOR_COLOURS, INDICATOR_FLAGS } from "../../framework/list-view.js";
import { js } from "../../syntax/javascript/code.js";
import { guardedText } from "../shared/desk-text.js";
import { addBranches, type Branch } from "./branches.js";
import { clickFilterOf, unwritableValue } from "./click-filter.js";
import { conditionOf, takesInBlanks, testableOnRow } from "./conditions.js";
import { filtersOf, type Filter } from "./filter-rows.js";
import type { IndicatorRequest, ListPlan, Step } from "./request.js";
import { listsUpTo } from "./script.js";
import { setFlag } from "./single-settings.js";

interface Indicator {
  readonly label: string;
  readonly colour: string;
  readonly filters: readonly Filter[];
}

type Flag = (typeof INDICATOR_FLAGS)[number];

export function indicators(plan: ListPlan, requests: readonly IndicatorRequest[]): Step {
  const wanted = requests.map((request) => indicatorOf(plan, request));
  const flags = INDICATOR_FLAGS.filter((flag) => wanted.some((indicator) => needsFlag(plan, indicator, flag)));
  for (const indicator of wanted) {
    mindStates(plan, indicator);
    warnOfSurprises(plan, indicator);
  }
  plan.change.note("On a site with an active Workflow for it, the workflow state shows in place of an indicator.");

  return (source, context) => {
    const lists = listsUpTo(source, context);
    const unset = flags.filter(({ flag }) => !isFlagOn(lists, flag));
    // The flag takes away Frappe's own pill, so the documents that no indicator matches are given it back.
    const branches = wanted.map(branchOf);
    const defaults = unset
      .map(defaultBranch)
      .filter((each) => !branches.some(({ test }) => test.text === each.test.text));
    const flagged = unset.reduce((each, { flag }) => setFlag(flag, true)(each, context), source);
    const result = addBranches(flagged, context, [...branches, ...defaults]);
    const unflagged = INDICATOR_FLAGS.filter((each) => !flags.includes(each) && !isFlagOn(lists, each.flag));
    if (!wanted.every(fixesDocstatus)) noteOwnPills(plan, unflagged);
    if (result !== source) noteHiddenPills(plan, lists);
    return result;
  };
}

function noteOwnPills({ change, target: { doctype, name } }: ListPlan, unflagged: readonly Flag[]): void {
  const [first] = unflagged;
  if (!first || doctype?.isSubmittable === false) return;
  const states = unflagged.map(({ state }) => state).join(" and ");
  change.note(
    `${doctype ? "" : `If ${name} is submittable, `}${states} documents keep Frappe's own pill. ` +
      `To give them an indicator, add a filter such as ["docstatus", "=", ${first.docstatus}] to it.`,
  );
}

function noteHiddenPills({ change, target }: ListPlan, lists: readonly ListSettings[]): void {
  const paths = lists.filter((list) => settingOf(list, "get_indicator")).map(({ source }) => source.path);
  const scripts = paths.map((path) => target.app.bench.at({ path })).join(" and ");
  if (scripts)
    change.note(
      `A row that matches a new indicator no longer shows the status that it got from ${scripts}. ` +
        'To spare a status, add a filter such as ["status", "!=", "Closed"].',
    );
}

function indicatorOf(plan: ListPlan, { label, color, filters }: IndicatorRequest): Indicator {
  const spelling = looseKey(color).replace("darkgray", "darkgrey");
  const colour = INDICATOR_COLOURS.find((each) => looseKey(each) === spelling);
  if (!colour)
    throw new Refusal(`indicators: Frappe has no colour "${color}". Use one of: ${INDICATOR_COLOURS.join(", ")}.`);
  if (filters.length === 0) throw new Refusal(`indicators: "${label}" needs filters, to say which rows get it.`);
  return { label, colour, filters: filtersOf(plan, filters, "indicators").flatMap(testableOnRow) };
}

function branchOf({ label, colour, filters }: Indicator): Branch {
  return { test: conditionOf(filters), result: js`[${guardedText(label, "'")}, ${colour}, ${clickFilterOf(filters)}]` };
}

function defaultBranch({ docstatus, state }: Flag): Branch {
  return { test: js`doc.docstatus === ${docstatus}`, result: js`[__(${state}), "red", ${`docstatus,=,${docstatus}`}]` };
}

function fixesDocstatus({ filters }: Indicator): boolean {
  return filters.some(({ fieldname }) => fieldname === "docstatus");
}

/** Whether the indicator asks for such documents: by their docstatus, else by the status of the same name. */
function needsFlag({ target }: ListPlan, indicator: Indicator, { docstatus, state }: Flag): boolean {
  if (!fixesDocstatus(indicator))
    return target.doctype?.isSubmittable === true && statusesOf(indicator).includes(state);
  const onDocstatus = indicator.filters.filter(({ fieldname }) => fieldname === "docstatus");
  return target.doctype?.isSubmittable !== false && onDocstatus.every((filter) => admits(filter, docstatus));
}

function admits({ operator, operands }: Filter, value: number): boolean {
  const bound = Number(operands[0]);
  if (operator === "is") return (operands[0] === "set") === value > 0;
  if (operator === "=" || operator === "in") return operands.includes(value);
  if (operator === "!=" || operator === "not in") return !operands.includes(value);
  return value === bound ? operator.endsWith("=") : operator.startsWith(value < bound ? "<" : ">");
}

function statusesOf({ filters }: Indicator): unknown[] {
  return filters.flatMap(({ fieldname, operator, operands }) =>
    fieldname === "status" && (operator === "=" || operator === "in") ? operands : [],
  );
}

/** Frappe gives a status that is one of the DocType's `states` its pill without asking the script. */
function mindStates({ change, target }: ListPlan, indicator: Indicator): void {
  const titles = target.doctype ? stateTitles(target.doctype) : [];
  const statuses = statusesOf(indicator);
  const states = titles.filter((title) => statuses.length === 0 || statuses.includes(title));
  if (states.length === 0) return;
  const reason = `"${indicator.label}" will not show while status is ${states.join(" or ")}: the states of ${target.name} come first.`;
  const advice = target.isOwn
    ? "Recolour or remove that state with update_doctype's properties.states."
    : `Only ${target.doctype?.app.name ?? "its app"} can change those. Filter on another status.`;
  const isAlwaysHidden = statuses.length > 0 && statuses.every((status) => states.some((title) => title === status));
  if (isAlwaysHidden) throw new Refusal(`indicators: ${reason} ${advice}`);
  change.warn(`${reason} ${advice}`);
}

function warnOfSurprises({ change }: ListPlan, { label, filters }: Indicator): void {
  for (const filter of filters) {
    const { fieldname } = filter;
    const value = unwritableValue(filter);
    if (value !== undefined)
      change.warn(`A click filter cannot carry "${value}", so a click on "${label}" lists more rows than have it.`);
    if (takesInBlanks(filter, filters)) {
      const advice = `Add ["${fieldname}", "is", "set"] to leave them out.`;
      change.warn(`As in Frappe's own filter, "${label}" takes in rows with no ${fieldname}. ${advice}`);
    }
  }
}
