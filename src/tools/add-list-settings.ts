import * as z from "zod";
import { parseClickFilter } from "../framework/list-view.js";
import { filterCell, isRecord, listOf } from "./runtime/lenient-arguments.js";
import { doctypeArgument, strict, writingTool } from "./runtime/tool.js";

// Refined, since a minimum length would be spelt out for each argument in the tool list.
const text = z.string().trim().refine(Boolean, "It is empty");
const code = z.string().refine(Boolean, "It is empty");
const optionalText = (description: string): z.ZodOptional<z.ZodString> => text.optional().describe(description);
const optionalCode = (description: string): z.ZodOptional<z.ZodString> => code.optional().describe(description);

const filters = z.preprocess(asRows, z.array(z.array(filterCell), "Give filters as [[field, operator, value]]"));

const rowAction = strict({
  label: text,
  code: code.describe("JS; doc, listview"),
  show: optionalCode("JS condition on doc"),
  description: optionalText("Tooltip"),
  icon: text.optional(),
});

export const addListSettings = writingTool({
  name: "add_list_settings",
  description:
    "Customise a DocType's list view. Creates or merges the list script; on another app's DocType it uses doctype_list_js and keeps the owner's settings. Fetches the fields that the code reads. Code is a function's body.",
  skill: "frappe-list-views",
  effect: "changes",
  input: {
    doctype: doctypeArgument,
    add_fields: listOf(text).optional().describe("More fields to fetch (adds no column)"),
    filters: filters.optional().describe('Defaults: [[field, operator, value]]. A value may be "User" or "Today"'),
    order_by: optionalText('"field asc" or "field desc"; sets sort_field'),
    indicators: listOf(strict({ label: text, color: text, filters }))
      .optional()
      .describe(
        "Status pills, tried in order. Where one matches, it hides the existing pill. filters give the condition and the click filter",
      ),
    row_button: rowAction.optional().describe("The one button in each row. icon: Frappe's name, e.g. printer"),
    dropdown_button: strict({ label: text, buttons: z.array(rowAction).min(1) })
      .optional()
      .describe("A menu in each row (v16)"),
    menu_items: listOf(strict({ label: text, code }))
      .optional()
      .describe("In the … menu. JS; listview"),
    toolbar_buttons: listOf(strict({ label: text, code, group: text.optional(), icon: text.optional() }))
      .optional()
      .describe("Above the list. JS; listview"),
    bulk_actions: listOf(
      strict({
        label: text,
        server_code: optionalCode(
          "Python for a new whitelisted method, run for each doc after a write-permission check",
        ),
        method: optionalText(
          "Or the dotted path of an existing one that takes names. With server_code: the new one's name",
        ),
        code: optionalCode("Or JS; names, listview"),
        imports: z.array(text).optional(),
        confirm: z
          .union([z.boolean(), z.string().describe("The question")])
          .optional()
          .describe("Ask first"),
        progress: z.boolean().optional().describe("Progress bar; default: with confirm"),
      }),
    )
      .optional()
      .describe("In Actions, for the ticked rows. Each needs server_code, method or code"),
    primary_action: optionalCode("JS run by the Add button; listview"),
    get_form_link: optionalCode("JS returning a row's URL; doc"),
    formatters: z.record(z.string(), code).optional().describe("By fieldname: JS returning HTML; value, df, doc"),
    hide_name_column: z.boolean().optional().describe("Hide the ID column"),
    hide_name_filter: z.boolean().optional().describe("Hide the ID filter"),
    page_title: optionalText("The page's heading"),
    onload: optionalCode("JS run once; listview"),
    refresh: optionalCode("JS run after each fetch; listview"),
    file: z.string().optional().describe("Script to write in, from the package"),
    replace: z
      .boolean()
      .optional()
      .describe(
        "Replace a different existing button, action or formatter. Python is never replaced: give method a new name",
      ),
  },
  load: async () => (await import("../recipes/add-list-settings.js")).addListSettings,
});

/** Frappe's other spellings of filters: one bare row, `{field: value}`, `{field: [operator, value]}`, `a,=,b|c,>,1`. */
function asRows(given: unknown): unknown {
  if (typeof given === "string") {
    return parseClickFilter(given).map(({ field, operator, value }) => [field, operator ?? [], value ?? []].flat());
  }
  if (isRecord(given)) {
    const field = given.fieldname ?? given.field;
    if (field !== undefined && "value" in given) return [asRow([field, given.operator ?? "=", given.value])];
    return Object.entries(given).map(([key, test]) => asRow([key, Array.isArray(test) ? test : ["=", test]].flat()));
  }
  if (!Array.isArray(given)) return given;
  if (typeof given[0] === "string" && !given[0].includes(",")) return [asRow(given)];
  return given.flatMap((row: unknown) => (Array.isArray(row) ? [asRow(row)] : asRows(row)));
}

/** A row copied from the desk has a fifth cell, for whether the filter is hidden. */
function asRow(cells: readonly unknown[]): unknown[] {
  return (cells.length === 5 && typeof cells[4] === "boolean" ? cells.slice(0, 4) : cells).map((cell) => cell ?? "");
}
