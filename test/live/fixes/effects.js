const NEW_ORDER = 'doctype="Depot Order", customer="C", lines=[dict(item="A", qty=2, rate=3)]';
const NEW_ZONE = 'doctype="Depot Zone", zone_name="Z"';
const VALIDATOR = "frappe.core.doctype.doctype.doctype";
const SYNC_JOBS = "frappe.core.doctype.scheduled_job_type.scheduled_job_type.sync_jobs";

const calling = (path, given = "") => `frappe.get_attr("courier.${path.includes(".") ? "" : "api."}${path}")(${given})`;
const inserted = (values) => `frappe.get_doc(dict(${values})).insert()`;
const validated = (part) => `frappe.get_attr("${VALIDATOR}.validate_${part}")(frappe.get_doc("DocType", "Van Route"))`;
const hasField = (doctype) => `frappe.get_meta("${doctype}").has_field("custom_is_fragile")`;

/** A safe fix changes nothing that runs. */
const SAME = { changesFrom: Infinity };
/** Code that runs as it is until that version. */
const FOR_16 = { changesFrom: 16 };

/** For each fix, Python that shows its effect, and what that gives once it is made. Before, it gives something else. */
export const PROBES = [
  ["unknown-field", calling("field"), [120]],
  ["unknown-field", calling("queries.reworded"), 1],
  ["unknown-field", 'frappe.db.count("Property Setter", {"field_name": "trailer"})', 0, SAME],
  ["unknown-doctype", calling("doctype"), 1],
  ["invalid-option", calling("option"), ["On the Road", "Full / Lleno"]],
  ["unselected-field", calling("selected"), [120]],
  ["undefined-name", calling("imported"), 3],
  ["undefined-name", calling("names.own"), 8],
  ["undefined-name", calling("names.throwaway"), "Van"],
  ["undefined-name", calling("names.hidden"), 9],
  ["undefined-name", calling("names.old"), true],
  ["unresolved-import", calling("moved.moved"), 8],
  ["unresolved-import", 'frappe.get_attr("courier.fare_cases.TestFare").__name__', "TestFare", { until: 15 }],
  ["unknown-module-attribute", calling("attribute"), 1.5],
  ["call-signature", calling("keyword"), 3],
  ["call-signature", calling("calls.logged"), ["Van", "Flat tyre"]],
  ["call-signature", calling("calls.shown"), true],
  ["call-signature", calling("calls.listed"), [{ van: "A" }]],
  ["call-signature", calling("calls.address"), true],
  ["call-signature", calling("calls.stored"), "Anvil"],
  ["call-signature", calling("calls.renamed"), "Night"],
  ["unresolved-dotted-path", calling("job"), 4],
  ["enqueue-arguments", calling("spread"), 5],
  ["sql-injection", `[${calling("count_vans", '"A"')}, ${calling("count_vans", `"x' or van != 'x"`)}]`, [1, 0]],

  ["hook-reassigned", `${inserted('doctype="Note", title="N"')}.flags.seen`, ["validate"]],
  ["repeated-hook-key", `"validate" in ${inserted('doctype="ToDo", description="T"')}.flags.seen`, true],
  ["unknown-doc-event", `"on_update" in ${inserted('doctype="ToDo", description="T"')}.flags.seen`, true],
  ["unresolved-hook-path", `${inserted(NEW_ZONE)}.flags.seen`, ["validate"]],
  ["unresolved-hook-path", `${inserted(NEW_ORDER)}.flags.seen`, ["validate"]],
  [
    "misspelt-hook-doctype",
    `${inserted('doctype="Depot Item", item_code="B", item_name="B"')}.flags.seen`,
    ["on_update"],
  ],
  ["unread-hook", 'frappe.get_hooks("after_migrate", app_name="courier")', ["courier.api.nightly"]],
  [
    "invalid-schedule",
    `frappe.get_attr("${SYNC_JOBS}")() or frappe.db.get_value("Scheduled Job Type", {"method": "courier.api.nightly"}, "frequency")`,
    "Daily",
  ],
  ["undeclared-required-app", 'frappe.get_hooks("required_apps", app_name="courier")', ["depot"]],
  [
    "hooked-script-not-loaded",
    '"courier.items" in frappe.get_attr("frappe.desk.form.meta.get_meta")("Depot Item", False).get("__js")',
    true,
  ],
  ["unresolved-patch", 'frappe.db.count("Patch Log", {"patch": "courier.patches.count_stops"})', 1],
  ["duplicate-handler", `${inserted('doctype="ToDo", description="T"')}.description`, "T", SAME],

  ["super-skipped", `${inserted(NEW_ORDER)}.total`, 6],
  ["tree-update-skipped", `${inserted(NEW_ZONE)}.db_get("lft") > 0`, true],
  ["field-set-after-write", `${inserted('doctype="Van Route", van="C"')}.db_get("stop_count")`, 8],
  ["look-alike-hook", 'hasattr(frappe.new_doc("Van Route"), "on_trash")', true],
  ["duplicate-method", `${inserted('doctype="Van Route", van="D"')}.flags.checks`, 1, SAME],
  ["missing-controller-class", 'type(frappe.new_doc("Van Trailer")).__name__', "VanTrailer"],
  ["commit-in-hook", calling("kept"), "A"],

  ["invalid-field", validated("fields"), null],
  ["invalid-permission", validated("permissions"), null],
  ["invalid-doctype", 'frappe.db.count("Van Route", {frappe.get_meta("Van Route").links[0].link_fieldname: "X"})', 0],
  ["inert-fetch-from", `${inserted('doctype="Van Route", van="G", cargo="A"')}.cargo_name`, "A"],
  ["custom-file-incomplete", hasField("Depot Item"), true],
  ["custom-file-skipped", hasField("Depot Zone"), true],
  ["report-link-not-query", 'frappe.get_doc("Workspace", "Vans").links[0].is_query_report', 1],

  ["rejected-query", calling("queries.summed"), 120, FOR_16],
  ["query-result-changed", calling("queries.plucked"), [120], FOR_16],
  ["single-read-changed", calling("queries.single"), 1, FOR_16],
  ["changed-signature", calling("queries.loaded"), 120, FOR_16],
  ["removed-name", 'frappe.get_attr("courier.old_name.LOADED")', true, FOR_16],
  ["removed-python-module", 'frappe.get_attr("courier.old_module.LOADED")', true, FOR_16],
].map(([rule, python, expected, versions]) => ({
  rule,
  python,
  expected,
  changesFrom: 0,
  until: Infinity,
  ...versions,
}));

/** For each fix in a script, what the desk records or shows once it is made. */
export const IN_DESK = {
  "misnamed-form-event": "loaded",
  "server-method-missing": 20,
  "server-argument-unknown": 3,
  "rejected-desk-query": "first A",
  "set-query-unknown-field": "query function",
  "set-value-unknown-field": "day 2026-02-03",
  "unknown-form-doctype": "refreshed",
  "row-event-on-parent": "row",
  "unknown-table-event": "removed",
  "page-name-not-global": "page",
  "list-field-not-fetched": "pill Long",
  "list-bad-indicator-filter": "pill distance,>,100",
  "list-dropped-field": "fetched number",
  "list-bad-filters": "filter status",
  "list-ignored-key": "formatted true",
  "list-settings-overwritten": "button Items",
};
