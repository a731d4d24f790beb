import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { plant } from "./support/faults.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const PACKAGE = "apps/courier/courier";
const INSERT = 'frappe.get_doc(dict(doctype="Van Route", van="A")).insert().name';
const IMPORT_FIXTURES = 'from frappe.utils.fixtures import sync_fixtures\nsync_fixtures("courier")';

async function ship(rule, path, value, level) {
  mkdirSync(dirname(join(site.root, PACKAGE, path)), { recursive: true });
  await plant(site, { rule, level, files: { [`${PACKAGE}/${path}`]: JSON.stringify(value) } });
}

/** Imports a standard record as migrate does. */
async function shipStandard(rule, record, level) {
  const [kind, name] = [record.doctype, record.name].map((each) => each.toLowerCase().replace(/[ -]/g, "_"));
  await ship(rule, `courier/${kind}/${name}/${name}.json`, { module: "Courier", ...record }, level);
  await site.python('from frappe.model.sync import sync_for\nsync_for("courier")');
}

const remove = (doctype, name) => site.python("frappe.db.delete(doctype, name)", { doctype, name });
const runReport = (name) => site.python("from frappe.desk.query_report import run\nrun(name, {})", { name });

const WORKFLOW = {
  doctype: "Workflow",
  name: "Routes",
  workflow_name: "Routes",
  document_type: "Van Route",
  workflow_state_field: "workflow_state",
  states: [{ state: "Pending", doc_status: "0", allow_edit: "All" }],
  transitions: [{ state: "Pending", action: "Approve", next_state: "Approved", allowed: "All" }],
};

test.for([
  ["incomplete-record", { name: "Driver" }, /KeyError: 'doctype'/],
  ["incomplete-record", { doctype: "Role", role_name: "Driver" }, /KeyError: 'name'/],
  ["undeclared-workflow-state", WORKFLOW, /Approved not a valid State/],
])("%s: migrate fails", async ([rule, record, error]) => {
  await ship(rule, "fixtures/records.json", [record]);
  await expect(site.migrate()).rejects.toThrow(error);
});

const REPORT = { doctype: "Report", ref_doctype: "Van Route", is_standard: "Yes" };

test("missing-record-file: a Script Report does not run", async () => {
  await shipStandard("missing-record-file", {
    ...REPORT,
    name: "Loads",
    report_name: "Loads",
    report_type: "Script Report",
  });
  await expect(runReport("Loads")).rejects.toThrow(/No module named 'courier.courier.report.loads.loads'/);
});

test("missing-record-file: a web form does not open", async () => {
  const form = { name: "book", title: "Book", route: "book", doc_type: "Van Route", is_standard: 1, published: 1 };
  await shipStandard("missing-record-file", { doctype: "Web Form", ...form });
  const opening = site.python('frappe.get_doc("Web Form", "book").add_custom_context_and_script(frappe._dict())');
  await expect(opening).rejects.toThrow(/No module named 'courier.courier.web_form.book.book'/);
});

test("missing-record-file: a notification stops the save that sends it", async () => {
  const alert = {
    name: "Booked",
    subject: "Booked",
    document_type: "Van Route",
    event: "New",
    is_standard: 1,
    enabled: 1,
  };
  await shipStandard("missing-record-file", { doctype: "Notification", ...alert });
  await site.reload();
  await expect(site.python(INSERT)).rejects.toThrow(/No module named 'courier.courier.notification.booked.booked'/);
  await remove("Notification", "Booked");
});

test("report-filter-not-sent: the query fails without the filter", async () => {
  const query = "select name from `tabVan Route` where van = %(van)s";
  const filters = [{ fieldname: "van", fieldtype: "Data", label: "Van" }];
  const record = { ...REPORT, name: "By Van", report_name: "By Van", report_type: "Query Report", query, filters };
  await shipStandard("report-filter-not-sent", record, "warning");
  await expect(runReport("By Van")).rejects.toThrow(/KeyError|ProgrammingError|format requires a mapping/);
});

test("stored-script-syntax: a Client Script is imported, and served as it is", async () => {
  const script = {
    doctype: "Client Script",
    name: "Van",
    dt: "Van Route",
    view: "Form",
    enabled: 1,
    script: "if (a {}",
  };
  await ship("stored-script-syntax", "fixtures/records.json", [script]);
  await site.python(IMPORT_FIXTURES);
  const served = await site.python(
    'from frappe.desk.form.meta import get_meta\nget_meta("Van Route", False).get("__custom_js")',
  );
  expect(() => new Function(served)).toThrow(SyntaxError);
});

test("stored-script-syntax: a Server Script fails at its import, or else when it is run", async () => {
  const script = { name: "Van", script_type: "API", api_method: "van", script: "if doc pass" };
  await ship("stored-script-syntax", "fixtures/records.json", [{ doctype: "Server Script", ...script }]);
  // A bench runs Server Scripts only if it is set to, so this compiles it as a run would.
  const compiling = site.python(
    [
      IMPORT_FIXTURES,
      "from frappe.utils.safe_exec import FrappeTransformer, compile_restricted",
      'compile_restricted(frappe.db.get_value("Server Script", "Van", "script"), policy=FrappeTransformer)',
    ].join("\n"),
  );
  await expect(compiling).rejects.toThrow(/SyntaxError/);
});
