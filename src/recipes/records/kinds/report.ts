import { isSet } from "../../../bench/schemas/doctype.js";
import { findField } from "../../../bench/schemas/effective.js";
import { Refusal, unlessRefused } from "../../../files/refusal.js";
import { cite } from "../../../framework/evidence.js";
import { hasColumn } from "../../../framework/fieldtypes.js";
import { js } from "../../../syntax/javascript/code.js";
import { literalOf } from "../../../syntax/javascript/literal.js";
import { allNodesIn, keyOf } from "../../../syntax/javascript/parse.js";
import { isObject, objectsIn, stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { givenScript, hasFileBeside, writeBeside, writeModule } from "../code-files.js";
import { doctypeAbout, fileBeside, valuesSoFar, type Draft, type Kind } from "../draft.js";
import { parsed } from "../values.js";
import { fieldLike, filterRows } from "./fields.js";
import { isRegistered } from "./registration.js";
import { noteServerScripts } from "./scripts.js";

const EXECUTE = { name: "execute", parameters: "filters=None", body: "columns, data = [], []\nreturn columns, data" };

export const REPORT: Kind = {
  code: ["server_code", "client_code"],
  extensions: ["html"],

  values(draft) {
    const { path, given, request } = draft;
    if (path) return given;
    const text = scriptOf(draft);
    return {
      ...given,
      ...(request.server_code && { report_script: request.server_code }),
      ...(text && { javascript: text }),
    };
  },

  defaults(draft) {
    const { name, given, request } = draft;
    const isScript = request.server_code ?? given.report_script;
    const type = given.query ? "Query Report" : given.reference_report ? "Custom Report" : "Report Builder";
    const readers = objectsIn(doctypeAbout(draft, given)?.json.permissions).filter((row) => !isSet(row.permlevel));
    const roles = [...new Set(readers.map(({ role }) => role))].map((role) => ({ role }));
    // The desk gives a new report the roles of its DocType, and so does the import of a fixture.
    return {
      report_name: name,
      report_type: isScript ? "Script Report" : type,
      roles: given.roles || !draft.path ? [] : roles,
    };
  },

  rowDefaults(draft, table, row) {
    if (table !== "columns" && table !== "filters") return {};
    const doctype = doctypeAbout(draft, valuesSoFar(draft));
    const { label, fieldtype, options } = fieldLike(doctype && findField(doctype, stringIn(row.fieldname) ?? ""), row);
    return { label, fieldtype: /Text|Read Only/.test(fieldtype) ? "Data" : fieldtype, options };
  },

  complete(draft, record) {
    const { review, given, request, path, stored } = draft;
    const type = stringIn(record.report_type);
    if (request.server_code !== undefined && type !== "Script Report")
      review.fault("server_code", `A ${type} runs no Python. Pass report_type "Script Report".`);
    if (request.client_code !== undefined && type === "Report Builder")
      review.fault("client_code", "A Report Builder report loads no script.");
    if (path && given.report_script)
      review.fault("values.report_script", "A standard report ignores it. Pass server_code.");
    if (path && given.javascript && hasFileBeside(draft, ".js"))
      review.fault("values.javascript", "The report's .js file is used in its place. Pass client_code.");
    if (given.columns && (type === "Report Builder" || (path && type === "Script Report")))
      review.warn(
        "values.columns",
        `This report takes its columns from ${type === "Script Report" ? "what execute() returns" : '"fields" in json'}.`,
      );
    if (!path && given.report_script) noteServerScripts(draft);
    checkQuery(draft);
    const isLaidOut = type === "Report Builder" && (!stored || "json" in given);
    return isLaidOut ? { ...record, json: layoutOf(draft, record) } : record;
  },

  files(draft, record) {
    const { change, name, path, given, request, stored } = draft;
    if (!path) return;
    const isScript = record.report_type === "Script Report";
    if (isScript && request.server_code === undefined && !hasFileBeside(draft, ".py"))
      change.note("The report has no rows until execute() returns some: pass server_code.");
    if (isScript) writeModule(draft, EXECUTE);
    // Frappe's stand-in for a missing script puts the name between single quotes.
    const needsScript = !stored && !given.javascript && (isScript || name.includes("'"));
    const script =
      scriptOf(draft) ?? (needsScript && !hasFileBeside(draft, ".js") && js`frappe.query_reports[${name}] = {};`);
    if (script) writeBeside(draft, ".js", script);
    if (script || given.filters) warnOfHiddenFilters(draft, record);
  },
};

function scriptOf(draft: Draft): string | undefined {
  const { name, request } = draft;
  const code = request.client_code?.trim();
  const script = givenScript(
    code?.startsWith("{") ? `frappe.query_reports[${literalOf(name)}] = ${code.replace(/}$/, "};")}` : code,
  );
  if (script && !isRegistered(draft, script, "frappe.query_reports"))
    throw new Refusal(`client_code: assign frappe.query_reports[${JSON.stringify(name)}], or pass only that object.`);
  return script?.text;
}

cite("public/js/frappe/views/reports/query_report.js", "!this.report_settings.filters");
function warnOfHiddenFilters(draft: Draft, record: JsonObject): void {
  const script = draft.change.view.read(fileBeside(draft, ".js") ?? "");
  if (!script || objectsIn(record.filters).length === 0) return;
  if (
    unlessRefused(() => allNodesIn(script))?.some(
      (node) => node.type === "ObjectProperty" && keyOf(node) === "filters" && node.value.type === "ArrayExpression",
    )
  )
    draft.change.warn(
      `${draft.app.bench.at(script)} sets filters, and the desk then shows none of the record's. Keep them in one of the two.`,
    );
}

cite("utils/safe_exec.py", "def check_safe_sql_query");
function checkQuery({ review, given }: Draft): void {
  const query = stringIn(given.query);
  if (query === undefined) return;
  if (!/^\s*(select|with|explain)/i.test(query))
    review.fault(
      "values.query",
      "Frappe runs only a query that begins with SELECT or WITH, and no comment may precede it.",
    );
  if (query.replace(/%%|%\(\w+\)s/g, "").includes("%"))
    review.fault("values.query", "A % that is no %(filter)s makes the query fail. Write it as %%.");
}

cite("public/js/frappe/views/reports/report_view.js", "this.report_doc.json.fields");
/** What the report view saves. It starts from the columns of the DocType's list. */
function layoutOf(draft: Draft, record: JsonObject): unknown {
  const given = parsed(record.json ?? "{}");
  const doctype = stringIn(record.ref_doctype);
  if (!isObject(given) || !doctype) return record.json;
  const listed = doctypeAbout(draft, record)?.fields.filter(
    (each) => isSet(each.in_list_view) && hasColumn(each.fieldtype),
  );
  const fields: unknown[] = Array.isArray(given.fields)
    ? given.fields
    : ["name", ...(listed ?? []).map((each) => each.fieldname)];
  const layout = JSON.stringify({
    order_by: `\`tab${doctype}\`.\`modified\` desc`,
    add_totals_row: 0,
    page_length: 20,
    ...given,
    filters: filterRows(doctype, given.filters ?? []),
    fields: fields.map((each) => (typeof each === "string" ? [each, doctype] : each)),
  });
  return [record.json, draft.stored?.json].find((text) => JSON.stringify(parsed(text)) === layout) ?? layout;
}
