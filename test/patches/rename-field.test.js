import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const DEPOT = "apps/depot/depot";
const COURIER = "apps/courier/courier";
const order = (suffix) => doctypeFile("depot", "depot_order", suffix);
const PRIORITY = { app: "depot", doctype: "Depot Order", field: "priority", to: "urgency" };
const ADDRESS = { app: "courier", doctype: "Depot Order", field: "gate", to: "dock", label: "Dock" };

/** In each text, `«old|new»` marks what must change; all else must stay. */
async function renamed(request, marked) {
  const side = (index) =>
    Object.fromEntries(Object.entries(marked).map(([path, text]) => [path, text.replace(/«(.*?)\|(.*?)»/gs, index)]));
  const server = await served(side("$1"));
  const answer = await server.ok("rename_field", request);
  for (const [path, text] of Object.entries(side("$2"))) expect(server.read(path)).toBe(text);
  return { ...server, answer };
}

test("an own field changes in its schema, types and scripts, once, and undo is exact", async () => {
  const types = (...lines) =>
    "class DepotOrder(Document):\n\t# begin: auto-generated types\n\tif TYPE_CHECKING:\n" +
    `${lines.map((line) => `\t\t${line}\n`).join("")}\t# end: auto-generated types\n\tpass\n`;
  const { ok, read, snapshot } = await served({
    [order(".py")]: types("due_date: DF.Date | None", "total: DF.Currency"),
  });
  const before = snapshot();
  const request = { ...PRIORITY, field: "due_date", to: "wanted_by", label: "Wanted By" };
  const answer = await ok("rename_field", request);
  const [old, schema] = [JSON.parse(before[order(".json")]), JSON.parse(read(order(".json")))];
  expect(schema.field_order).toEqual(old.field_order.map((name) => (name === "due_date" ? "wanted_by" : name)));
  expect(schema.fields).toContainEqual(expect.objectContaining({ fieldname: "wanted_by", label: "Wanted By" }));
  expect(schema.modified > old.modified).toBe(true);
  expect(read(order(".py"))).toBe(types("total: DF.Currency", "wanted_by: DF.Date | None"));
  expect(read(`${DEPOT}/patches.txt`)).toMatch(
    /post_model_sync]\ndepot.patches.rename_depot_order_due_date_to_wanted_by/,
  );
  expect(answer).toMatch(/Left in other apps.*\n {2}apps\/courier\/courier\/courier\/custom\/depot_order.json:\d+/);
  expect(await ok("rename_field", request)).toMatch(/^No change/);
  await ok("undo_change", {});
  expect(snapshot()).toEqual(before);
});

test("a key that other code sees is kept by an alias, and one that stays in its function is renamed", async () => {
  const P = "«priority|urgency»";
  const KEPT = "«priority|urgency as priority»";
  const { answer } = await renamed(PRIORITY, {
    [`${DEPOT}/api.py`]: `import frappe

def local():
	rows = frappe.get_all("Depot Order", fields=["name", "${P}"], filters={"${P}": "Urgent"})
	return [{"priority": row.${P}} for row in rows if row.get("${P}")]

def returned():
	return frappe.get_all("Depot Order", fields=["${KEPT}"], order_by="${P} desc")

def caller():
	return [row.priority for row in returned()]

def plucked():
	return frappe.get_all("Depot Order", pluck="${P}"), frappe.db.get_value("Depot Order", "A", "${P}")

def handed_on(other):
	row = frappe.db.get_value("Depot Order", "A", ["${KEPT}"], as_dict=True)
	other.update(row)
	return row["priority"]

def copied():
	order = frappe.new_doc("Depot Order")
	order.update(frappe.db.get_value("Depot Order", "A", ["${P}"], as_dict=True))

def in_sql():
	frappe.db.sql("select ${P} from \`tabDepot Order\`")
	frappe.db.sql("select t.priority from (select o.${KEPT} from \`tabDepot Order\` o) t")
	frappe.db.sql("select max(${P}) as priority from \`tabDepot Order\`", as_dict=True)
	return frappe.db.sql("select \`${P}\`«| as priority» from \`tabDepot Order\` group by ${P}", as_dict=True)

def united():
	return frappe.db.sql("select ${KEPT} from \`tabDepot Order\` union select 1 order by priority", as_dict=1)

def built():
	order = frappe.qb.DocType("Depot Order")
	query = frappe.qb.from_(order).select(order.${P}«|.as_("priority")»)
	query = query.where(order.${P} == "Urgent")
	return query.run(as_dict=True)

def unknown(thing):
	return thing.priority
`,
    [`${DEPOT}/patches/old.py`]: 'import frappe\nfrappe.db.get_value("Depot Order", "A", "priority")\n',
  });
  expect(answer).toMatch(/may or may not be this field.*\n(.*\n)*? {2}\S+api.py:\d+ return thing.priority/);
  expect(answer).toMatch(/earlier patches.*\n {2}\S+old.py:2/);
});

test("an unlisted patch that the app runs itself is renamed as any code", async () => {
  const reading = (name) => `import frappe\n\ndef execute():\n\tfrappe.db.get_value("Depot Order", "A", "${name}")\n`;
  await renamed(PRIORITY, {
    [`${DEPOT}/install.py`]: `import frappe
from depot.patches.seed import execute

def run(name):
	frappe.get_attr(f"depot.patches.setup.{name}.execute")()
`,
    [`${DEPOT}/patches/seed.py`]: reading("«priority|urgency»"),
    [`${DEPOT}/patches/setup/rank.py`]: reading("«priority|urgency»"),
    [`${DEPOT}/patches/seed_again.py`]: reading("priority"),
  });
});

test("a Query Report keeps its column, and a changed record is marked as newer", async () => {
  const path = `${DEPOT}/depot/report/rush/rush.json`;
  const record = {
    doctype: "Report",
    name: "Rush",
    report_type: "Query Report",
    modified: "2020-01-01 00:00:00.000001",
  };
  const query = "select name,\n priority from `tabDepot Order` where priority = 'Urgent'";
  const { ok, read } = await served({ [path]: JSON.stringify({ ...record, ref_doctype: "Depot Order", query }) });
  await ok("rename_field", PRIORITY);
  const after = JSON.parse(read(path));
  expect(after.query).toBe("select name,\n urgency as priority from `tabDepot Order` where urgency = 'Urgent'");
  expect(after.modified > record.modified).toBe(true);
});

test("a table's handlers and row events follow, and a shorthand keeps its variable", async () => {
  const L = "«lines|entries»";
  const { read } = await renamed(
    { ...PRIORITY, field: "lines", to: "entries" },
    {
      [order(".js")]: `frappe.ui.form.on("Depot Order", {
	refresh(frm) {
		const { «|entries: »lines } = frm.doc;
		frm.set_value({ «|entries: »lines });
		frm.refresh_field("${L}");
	},
	${L}_on_form_rendered() {},
});
frappe.ui.form.on("Depot Order Line", { ${L}_add(frm) {}, before_${L}_remove(frm) {} });
`,
    },
  );
  expect(read(`${DEPOT}/patches/rename_depot_order_lines_to_entries.py`)).toContain("rows.parenttype == DOCTYPE");
});

test("a shorthand in a record's script or a component keeps its variable, and braces in a naming format are none", async () => {
  const K = "«|urgency: »priority";
  await renamed(PRIORITY, {
    [`${DEPOT}/fixtures/client_script.json`]: `[{"doctype": "Client Script", "dt": "Depot Order", "script": "frappe.ui.form.on('Depot Order', {\\n refresh(frm) { const { ${K} } = frm.doc; } })"}]`,
    [`${DEPOT}/fixtures/property_setter.json`]: `[{"doctype": "Property Setter", "doc_type": "Depot Order", "property": "autoname", "value": "format:A-{«priority|urgency»}"}]`,
    "apps/depot/frontend/src/Orders.vue": `<script setup>
import { createListResource } from "frappe-ui";
const priority = "Urgent";
const orders = createListResource({ doctype: "Depot Order", filters: { ${K} } });
</script>
`,
  });
});

test("a line that serves several DocTypes is left and listed, and so is a mapper that relied on the name", async () => {
  const { answer } = await renamed(
    { ...PRIORITY, doctype: "Depot Item", field: "rate", to: "price" },
    {
      [`${DEPOT}/api.py`]: `import frappe
from frappe.model.mapper import get_mapped_doc

def rates():
	for doctype in ("Depot Item", "Depot Order Line"):
		frappe.db.get_value(doctype, "A", "rate")
	get_mapped_doc("Depot Item", "A", {"Depot Item": {"doctype": "Depot Order Line"}})
`,
    },
  );
  expect(answer).toMatch(/serves others.*\n {2}\S+api.py:6 /);
  expect(answer).toMatch(/api.py:7: this copies rate .* Add "price": "rate" to its field_map/);
});

test("a base class in another app that reads the field is listed", async () => {
  const { answer } = await renamed(PRIORITY, {
    "apps/frappe/frappe/ranked.py": "class Ranked:\n\tdef rank(self):\n\t\treturn self.priority\n",
    [order(".py")]: "from frappe.ranked import Ranked\n\nclass DepotOrder(Ranked):\n\tpass\n",
  });
  expect(answer).toMatch(/other apps.*\n {2}\S+ranked.py:3 return self.priority/);
});

test("a Custom Field changes in fixtures, with its record's name and its Property Setters'", async () => {
  const G = "«gate|dock»";
  await renamed(ADDRESS, {
    [`${COURIER}/fixtures/custom_field.json`]: `[{"doctype": "Custom Field", "dt": "Depot Order", "fieldname": "${G}", "label": "«Gate|Dock»", "name": "Depot Order-${G}"}]`,
    [`${COURIER}/fixtures/property_setter.json`]: `[{"doctype": "Property Setter", "doc_type": "Depot Order", "field_name": "${G}", "name": "Depot Order-${G}-bold", "property": "bold"}]`,
    [`${COURIER}/hooks.py`]: `app_name = "courier"\nfixtures = [{"dt": "Custom Field", "filters": [["name", "in", ["Depot Order-${G}"]]]}]\n`,
  });
});

const install = (table) => `from frappe.custom.doctype.custom_field.custom_field import create_custom_fields

FIELDS = [
	{"fieldname": "«gate|dock»", "fieldtype": "Data", "label": "«Gate|Dock»"},
	dict(fieldname="bay", fieldtype="Data", insert_after="«gate|dock»", depends_on="eval:doc.«gate|dock» == 'gate'"),
]

def execute():
	create_custom_fields(${table})
`;

test.each(["install.py", "patches/add_gate.py"])("a Custom Field changes in %s, which defines it", async (file) => {
  const { ok } = await renamed(ADDRESS, { [`${COURIER}/${file}`]: install('{"Depot Order": FIELDS}') });
  expect(await ok("rename_field", ADDRESS)).toMatch(/^No change/);
});

test("a rename can be taken back by another, and made again", async () => {
  const { ok, read } = await served();
  for (const request of [PRIORITY, { ...PRIORITY, field: "urgency", to: "priority" }, PRIORITY])
    await ok("rename_field", request);
  expect(read(`${DEPOT}/patches.txt`)).toMatch(/priority_to_urgency\n.*urgency_to_priority\n.*priority_to_urgency_2\n/);
});

test("a column that has the new name already is set aside before the sync, unless it is the field's own", async () => {
  const { ok, read } = await served();
  const toRush = { ...PRIORITY, field: "urgency", to: "rush" };
  for (const request of [PRIORITY, toRush, { ...toRush, field: "rush", to: "priority" }])
    await ok("rename_field", request);
  expect(read(`${DEPOT}/patches.txt`).match(/make_room\w+|\[post_model_sync]/g)).toEqual([
    "make_room_for_depot_order_urgency",
    "make_room_for_depot_order_rush",
    "[post_model_sync]",
  ]);
  expect(read(`${DEPOT}/patches/make_room_for_depot_order_rush.py`)).toContain('in ["urgency", "priority"]');
});

test("a name that a patch has yet to empty is not given to another field", async () => {
  const { ok, refused } = await served();
  await ok("rename_field", PRIORITY);
  const answer = await refused("rename_field", { ...PRIORITY, field: "customer", to: "priority" });
  expect(answer).toContain("rename_depot_order_priority_to_urgency moves that field's values");
});

test("the patch follows a later rename of its DocTypes, which a site runs first", async () => {
  const { ok, read } = await served();
  await ok("rename_field", { app: "depot", doctype: "Depot Transfer", field: "outgoing", to: "leaving" });
  expect(await ok("rename_doctype", { doctype: "Depot Transfer", to: "Depot Move" })).not.toContain("old patches");
  await ok("rename_doctype", { doctype: "Depot Order Line", to: "Depot Line" });
  const patch = read(`${DEPOT}/patches/rename_depot_transfer_outgoing_to_leaving.py`);
  expect(patch.match(/"Depot [\w ]+"/g)).toEqual(['"Depot Move"', '"Depot Line"', '"Depot Line"']);
});

test("what cannot be renamed is refused, and nothing is written", async () => {
  const shared = install('{"Depot Order": FIELDS, "Depot Item": FIELDS}').replace(/«(.*?)\|.*?»/g, "$1");
  const { refused, snapshot } = await served({ [`${COURIER}/install.py`]: shared });
  const before = snapshot();
  for (const [request, reason] of [
    [{ to: "status" }, "already has a field"],
    [{ to: "delivery_address" }, "already has a field"],
    [{ to: "priority" }, "already"],
    [{ to: "owner" }, "reserved"],
    [{ to: "flags" }, "reserved"],
    [{ to: "class" }, "reserved in Python"],
    [{ to: "save" }, "hides the method"],
    [{ to: "Rush Level" }, "as in rush_level"],
    [{ to: "x".repeat(70) }, "characters"],
    [{ field: "prioirty" }, "priority"],
    [{ field: "amended_from" }, "needs it under that name"],
    [{ field: "naming_series" }, "needs it under that name"],
    [{ app: "courier" }, "standard field of depot"],
    [{ field: "delivery_address" }, "Custom Field of courier"],
    [ADDRESS, "on Depot Item too"],
  ])
    expect(await refused("rename_field", { ...PRIORITY, ...request })).toContain(reason);
  expect(snapshot()).toEqual(before);
});

test("an earlier patch keeps the old name, and a strict check gains no error there", async () => {
  const patch = `${DEPOT}/patches/fill.py`;
  const code = 'import frappe\n\n\ndef execute():\n\tfrappe.get_all("Depot Order", ["priority", "priorty"])\n';
  const { ok, read } = await served({
    [`${DEPOT}/patches.txt`]: "[pre_model_sync]\n\n[post_model_sync]\ndepot.patches.fill\n",
    [`${DEPOT}/patches/__init__.py`]: "",
    [patch]: code,
  });
  const answer = await ok("rename_field", PRIORITY);
  expect(answer).toMatch(/Left in earlier patches.*\n.*fill\.py:5/);
  expect(answer).not.toContain("Warning");
  expect(read(patch)).toBe(code);
  const findings = await ok("check_app", { paths: [patch], strict: true });
  expect(findings.match(/has no field "\w+"/g)).toEqual(['has no field "priorty"']);
  const late = { app: "depot", name: "count_orders", code: 'frappe.get_all("Depot Order", ["priority"])' };
  expect(await ok("add_patch", late)).toContain('has no field "priority"');
});

test("a web page's template names a field without doc, unless something else gives that variable its value", async () => {
  const page = `${DEPOT}/templates/generators/depot_order.html`;
  const controller = (more) =>
    `class DepotOrder(Document):\n\twebsite = dict(template="templates/generators/depot_order.html")\n${more}`;
  await renamed(PRIORITY, {
    [order(".py")]: controller(""),
    [page]:
      "{% if «priority|urgency» %}{{ «priority|urgency» }}{% endif %}{% for priority in [1] %}{{ priority }}{% endfor %}\n",
  });
  await renamed(PRIORITY, {
    [order(".py")]: controller("\n\tdef get_context(self, context):\n\t\tcontext.priority = 1\n"),
    [page]: "{{ priority }} {{ doc.«priority|urgency» }}\n",
  });
});

test("a component that does not parse is named at a line that it has", async () => {
  const { ok } = await served({
    [`${DEPOT}/public/js/Order.vue`]: "<template><p>{{ doc.priority }}</p></template>\n<script>{\n</script>\n",
  });
  expect(await ok("rename_field", PRIORITY)).toMatch(/Order\.vue:3 JavaScript syntax error/);
});
