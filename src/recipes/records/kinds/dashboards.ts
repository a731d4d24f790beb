import { isDeepStrictEqual } from "node:util";
import { isLike } from "../../../framework/record-keys.js";
import { stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { doctypeAbout, type Draft, type Kind } from "../draft.js";
import { parsed } from "../values.js";
import { filterRows } from "./fields.js";

export const NUMBER_CARD: Kind = {
  defaults: ({ name, given }) => ({
    label: name,
    type: given.report_name ? "Report" : given.method ? "Custom" : "Document Type",
    function: given.aggregate_function_based_on ? "Sum" : "Count",
    filters_json: (given.report_name ?? given.method) ? "{}" : "[]",
    is_public: 1,
    stats_time_interval: "Daily",
  }),
  complete: (draft, record) => (isLike(record, { type: ["Document Type", ""] }) ? counting(draft, record) : record),
};

export const DASHBOARD_CHART: Kind = {
  defaults({ name, given }) {
    const implied = given.group_by_based_on ? "Group By" : given.value_based_on ? "Sum" : "Count";
    const type = given.chart_type ?? (given.report_name ? "Report" : given.source ? "Custom" : implied);
    const isOverTime = type === "Count" || type === "Sum" || type === "Average";
    return {
      chart_name: name,
      chart_type: type,
      filters_json: type === "Report" || type === "Custom" ? "{}" : "[]",
      is_public: 1,
      type: isOverTime ? "Line" : "Bar",
      group_by_type: given.aggregate_function_based_on ? "Sum" : "Count",
      use_report_chart: Number(type === "Report" && !given.x_field),
      ...(isOverTime && { based_on: "creation", timeseries: 1, timespan: "Last Year", time_interval: "Monthly" }),
    };
  },
  complete: (draft, record) =>
    isLike(record, { chart_type: ["Report", "Custom"] }) ? record : counting(draft, record),
};

export const DASHBOARD: Kind = {
  defaults: ({ name }) => ({ dashboard_name: name }),
  rowDefaults: (_, table) => (table === "charts" ? { width: "Half" } : {}),
};

/** A card or a chart that queries a DocType. */
function counting(draft: Draft, record: JsonObject): JsonObject {
  const { review, given, stored } = draft;
  const doctype = doctypeAbout(draft, record);
  if (given.document_type && doctype?.isSingle) review.fault("values.document_type", "A single has no rows to count.");
  if (given.document_type && doctype?.isChild && !record.parent_document_type)
    review.fault("values", `${doctype.name} is a child table, so it needs parent_document_type.`);
  const filters = parsed(given.filters_json);
  if (filters === undefined) return record;
  const rows = filterRows(stringIn(record.document_type) ?? "", filters);
  const same = [given.filters_json, stored?.filters_json].find((text) => isDeepStrictEqual(parsed(text), rows));
  return { ...record, filters_json: same ?? JSON.stringify(rows) };
}
