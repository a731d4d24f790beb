import { isSet } from "../../../bench/schemas/doctype.js";
import { allDocTypeNames } from "../../../bench/schemas/doctypes.js";
import { effectiveSchema, findField } from "../../../bench/schemas/effective.js";
import { isSameName, shippedOn, valuesOf } from "../../../bench/schemas/shipped-records.js";
import { Refusal } from "../../../files/refusal.js";
import { cite } from "../../../framework/evidence.js";
import { js, lines } from "../../../syntax/javascript/code.js";
import { givenBody } from "../../../syntax/javascript/given.js";
import { objectsIn, stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { deskText } from "../../shared/desk-text.js";
import { givenScript, hasFileBeside, writeBeside, writeModule } from "../code-files.js";
import { doctypeAbout, valuesSoFar, type Draft, type Kind } from "../draft.js";
import { fieldLike, titleOf } from "./fields.js";
import { isRegistered } from "./registration.js";
import { GET_CONTEXT } from "./templates.js";

function slugOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_]+/gu, "-")
    .replace(/^-|-$/g, "");
}

cite("desk/utils.py", "def validate_route_conflict");
/** A page, a workspace and a DocType's list share the desk's addresses, and an import does not test for that. */
export function checkRoute({ review, change, app: { bench }, type, name, stored }: Draft): void {
  const other = type === "Page" ? "Workspace" : "Page";
  const isSameRoute = (each: string): boolean => isSameName(each.replaceAll(" ", "-"), name.replaceAll(" ", "-"));
  if (stored) return;
  const doctype = allDocTypeNames(bench).find(isSameRoute);
  const taken = doctype ?? shippedOn(change.view, bench, other).find((each) => isSameRoute(each.name))?.name;
  if (taken) review.fault("name", `The ${doctype ? "DocType" : other} ${taken} has that address. Choose another name.`);
}

export const PAGE: Kind = {
  code: ["server_code", "client_code"],
  extensions: ["html", "css"],
  defaults: ({ name }) => ({ page_name: name, title: titleOf(name) }),
  complete(draft, record) {
    if (!draft.stored && !/^[\w-]+$/.test(draft.name))
      draft.review.fault("name", `A page's name is its address. Try "${slugOf(draft.name)}", and pass a title.`);
    checkRoute(draft);
    return record;
  },
  files(draft, record) {
    const { name, change } = draft;
    const script = givenScript(draft.request.client_code);
    writeModule(draft);
    if (script && isRegistered(draft, script, "frappe.pages")) writeBeside(draft, ".js", script.text);
    else if (script || (!draft.stored && !hasFileBeside(draft, ".js"))) {
      const make = js`
        const page = frappe.ui.make_app_page({
          parent: wrapper,
          title: ${deskText(stringIn(record.title) ?? name)},
          single_column: true,
        });`;
      const body = script && givenBody("client_code", script.text, ["wrapper"]);
      const code = js`
        frappe.pages[${name}].on_page_load = function (wrapper) {
          ${lines(!script?.text.includes("make_app_page") && make, body)}
        };`;
      writeBeside(draft, ".js", code);
    }
    if (draft.stored && draft.given.title && !script)
      change.note("The heading of the page comes from its script: pass client_code to change that too.");
  },
};

export const WEB_FORM: Kind = {
  code: ["server_code", "client_code"],
  values: ({ path, given, request }) =>
    path || request.client_code === undefined ? given : { ...given, client_script: request.client_code },
  defaults: ({ name }) => ({
    title: titleOf(name),
    route: slugOf(name),
    published: 1,
    login_required: 1,
    button_label: "Save",
  }),
  rowDefaults(draft, table, row) {
    const doctype = doctypeAbout(draft, valuesSoFar(draft));
    const field = doctype && findField(doctype, stringIn(row.fieldname) ?? "");
    if (table !== "web_form_fields" && table !== "list_columns") return {};
    return { ...fieldLike(field, row), ...(table === "web_form_fields" && { reqd: Number(isSet(field?.reqd)) }) };
  },
  complete(draft, record) {
    const { review, change, app, type, name, path, given, stored, request } = draft;
    if (!path && request.server_code !== undefined) review.fault("server_code", "A fixture has no Python file.");
    const others =
      !stored || given.route ? shippedOn(change.view, app.bench, type).filter((each) => each.name !== name) : [];
    const taken = others.find((each) => valuesOf(change.view, each).route === record.route);
    if (taken) review.fault("values.route", `The Web Form ${taken.name} has that route, which must be unique.`);
    if (!stored && !("login_required" in given))
      change.note("Visitors must log in. For a public form pass login_required 0.");
    if (given.web_form_fields) warnOfMissingFields(draft, record);
    return record;
  },
  files(draft) {
    writeModule(draft, GET_CONTEXT);
    const script = givenScript(draft.request.client_code);
    if (script) writeBeside(draft, ".js", script.text);
  },
};

cite("website/doctype/web_form/web_form.py", "ignore_mandatory");
function warnOfMissingFields(draft: Draft, record: JsonObject): void {
  const doctype = doctypeAbout(draft, record);
  if (!doctype || isSet(record.allow_incomplete)) return;
  const asked = objectsIn(record.web_form_fields).map(({ fieldname }) => fieldname);
  const missing = effectiveSchema(doctype).fields.filter(
    (field) =>
      isSet(field.reqd) &&
      !field.default &&
      !field.fetch_from &&
      field.fieldtype !== "Select" &&
      !asked.includes(field.fieldname),
  );
  if (missing.length > 0)
    draft.change.warn(
      `${doctype.name} requires ${missing.map(({ fieldname }) => fieldname).join(", ")}, which the form does not ask for. Unless code sets that, no visitor can save.`,
    );
}

cite("desk/doctype/dashboard_chart_source/dashboard_chart_source.py", "def get_config");
export const CHART_SOURCE: Kind = {
  code: ["server_code", "client_code"],
  defaults: ({ name }) => ({ source_name: name }),
  files(draft) {
    const { app, name, path = "", request } = draft;
    if (request.server_code === undefined && request.client_code === undefined && !hasFileBeside(draft, ".js"))
      throw new Refusal('server_code: pass a whitelisted get(**kwargs) that returns "labels" and "datasets".');
    writeModule(draft);
    const script = givenScript(draft.request.client_code);
    if (script && isRegistered(draft, script, "frappe.dashboards.chart_sources"))
      writeBeside(draft, ".js", script.text);
    else if (script) throw new Refusal(`client_code: assign frappe.dashboards.chart_sources[${JSON.stringify(name)}].`);
    else if (!hasFileBeside(draft, ".js")) {
      const code = js`
        frappe.provide("frappe.dashboards.chart_sources");

        frappe.dashboards.chart_sources[${name}] = {
          method: ${`${app.moduleNameOf(path.replace(/json$/, "py"))}.get`},
          filters: [],
        };`;
      writeBeside(draft, ".js", code);
    }
  },
};
