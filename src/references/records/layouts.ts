import { NOT_SELECTED } from "../../framework/document-api.js";
import type { FieldUse } from "../../framework/field-use.js";
import { BREAK_FIELDTYPES } from "../../framework/fieldtypes.js";
import { cite } from "../../framework/evidence.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { placed } from "../embedded.js";
import { rowsOf } from "../fields.js";
import { referencesInJinja } from "../jinja/index.js";
import { exactly, UNKNOWN_DOCTYPE, type Reference } from "../reference.js";
import { readColumns } from "../sql/index.js";
import { inFilters } from "./filters.js";
import {
  doctypeAt,
  doctypeIn,
  doctypesNamedBy,
  fieldAt,
  fieldIn,
  madeHarmless,
  partsOf,
  type Context,
} from "./names.js";

// References in what the desk's builders save.

cite("public/js/frappe/views/reports/report_view.js", "_aggregate_column");
/** A Report Builder report's `json`. The desk no longer reads `columns` and `sort_by`, which older ones have. */
export function inReportLayout(context: Context, layout: JsonCursor, use: FieldUse): Reference[] {
  const selected = { ...use, onNonColumn: NOT_SELECTED };
  const inColumns = (key: string): Reference[] =>
    layout
      .get(key)
      .items()
      .flatMap((column) => {
        const [field, doctype] = [column.get(0), column.get(1)];
        const isField = field.string !== "_aggregate_column";
        return [...(isField ? fieldIn(field, doctypesNamedBy(doctype), selected) : []), ...doctypeIn(doctype, use)];
      });
  const inClause = ({ text }: JsonCursor): Reference[] =>
    text.text === "" || text.text.includes("_aggregate_column")
      ? []
      : placed(readColumns(context.app.bench, context.doctypes, text.text, use).references, text);
  const inSorting = ({ text }: JsonCursor): Reference[] => {
    const [doctype, field] = partsOf(text.text, ".");
    return doctype && field
      ? [...doctypeAt(text, doctype, use), ...fieldAt(text, field, exactly(doctype.name), use)]
      : [];
  };
  const grouping = layout.get("group_by");
  return [
    ...inColumns("fields"),
    ...inFilters(context, layout.get("filters"), use),
    ...[layout.get("order_by"), grouping, grouping.get("group_by"), grouping.get("aggregate_on")].flatMap(inClause),
    ...madeHarmless([
      ...inColumns("columns"),
      ...[layout.get("sort_by"), layout.get("sort_by_next")].flatMap(inSorting),
    ]),
  ];
}

/** What the newer builder lays out beside fields. */
const DECORATIONS = ["Divider", "Spacer", "Field Template"];

cite("www/printview.py", "print_heading_template");
cite("templates/print_formats/standard_macros.html", 'df.fieldtype=="HTML"');
/** A print format's `format_data`: a list of fields, or from the newer builder sections of columns of them. */
export function inPrintLayout(context: Context, layout: JsonCursor, use: FieldUse): Reference[] {
  const { app, doctypes } = context;
  const inTemplate = ({ text }: JsonCursor): Reference[] =>
    text.text.includes("{") ? placed(referencesInJinja(app, text.text, { doc: doctypes }), text) : [];
  const inEntry = (entry: JsonCursor): Reference[] => {
    const [field, fieldtype] = [entry.get("fieldname"), entry.get("fieldtype").string ?? ""];
    if (field.string === undefined || [...BREAK_FIELDTYPES, ...DECORATIONS].includes(fieldtype)) return [];
    if (["print_heading_template", "_custom_html"].includes(field.string) || entry.get("custom").value)
      return [entry.get("options"), entry.get("html")].flatMap(inTemplate);
    const rows = rowsOf(app.bench, doctypes, field.string) ?? UNKNOWN_DOCTYPE;
    const columns = [...entry.get("visible_columns").items(), ...entry.get("table_columns").items()];
    return [...fieldIn(field, doctypes, use), ...columns.flatMap((each) => fieldIn(each.get("fieldname"), rows, use))];
  };
  const inSections = layout
    .get("sections")
    .items()
    .flatMap((section) => section.get("columns").items())
    .flatMap((column) => column.get("fields").items());
  return [
    ...[...layout.items(), ...inSections].flatMap(inEntry),
    ...[layout.get("header"), layout.get("footer")].flatMap(inTemplate),
  ];
}
