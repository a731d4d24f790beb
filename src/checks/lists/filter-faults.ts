import { hookOf } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { fieldnamesOf, findField } from "../../bench/schemas/effective.js";
import { didYouMean } from "../../bench/spelling.js";
import { WORKFLOW_FIELD } from "../../framework/form-events.js";
import { isFilterOperator, LIST_COLUMNS } from "../../framework/list-view.js";

/** A site makes `workflow_state` when it gets a workflow, and `_seen` with `track_seen`. */
const MADE_BY_SITES = [WORKFLOW_FIELD, "_seen"];

export function lacksField(doctype: DocType | undefined, name: string): doctype is DocType {
  return doctype !== undefined && ![...LIST_COLUMNS, ...MADE_BY_SITES].includes(name) && !findField(doctype, name);
}

/** A sentence with its leading space, or nothing. */
export function nearFields(doctype: DocType, name: string): string {
  return didYouMean(name, [...fieldnamesOf(doctype), ...LIST_COLUMNS]);
}

/** An app may add operators of words through `additional_filters_config`, as ERPNext adds "fiscal year". */
export function isOperator(bench: Bench, given: string): boolean {
  if (isFilterOperator(given)) return true;
  const mayBeAdded = !bench.isComplete || bench.apps.some((app) => hookOf(app, "additional_filters_config"));
  return mayBeAdded && /^[a-z]+( [a-z]+)+$/i.test(given);
}

export const OPERATOR_ADVICE = "Use one of =, !=, <, >, <=, >=, like, not like, in, not in, is.";
