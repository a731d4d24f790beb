import type { Bench } from "../../bench/bench.js";
import type { DocType } from "../../bench/doctype.js";
import { hookOf } from "../../bench/hooks.js";
import { didYouMean } from "../../bench/names.js";
import { effectiveSchema, findField } from "../../bench/schema.js";
import { FILTER_OPERATORS, LIST_COLUMNS } from "../../framework/list-view.js";

/** A site makes `workflow_state` when it gets a workflow, and `_seen` with `track_seen`. */
const MADE_BY_SITES = ["workflow_state", "_seen"];

export function lacksField(doctype: DocType | undefined, name: string): doctype is DocType {
  return doctype !== undefined && ![...LIST_COLUMNS, ...MADE_BY_SITES].includes(name) && !findField(doctype, name);
}

/** A sentence with its leading space, or nothing. */
export function nearFields(doctype: DocType, name: string): string {
  return didYouMean(name, [...effectiveSchema(doctype).fields.map(({ fieldname }) => fieldname), ...LIST_COLUMNS]);
}

/** An app may add operators of words through `additional_filters_config`, as ERPNext adds "fiscal year". */
export function isOperator(bench: Bench, given: string): boolean {
  if (FILTER_OPERATORS.some(({ operator }) => operator.toLowerCase() === given.toLowerCase())) return true;
  const mayBeAdded = !bench.isComplete || bench.apps.some((app) => hookOf(app, "additional_filters_config"));
  return mayBeAdded && /^[a-z]+( [a-z]+)+$/i.test(given);
}

export const OPERATOR_ADVICE = "Use one of =, !=, <, >, <=, >=, like, not like, in, not in, is.";
