import { expect, test } from "vitest";
import { scratchBench } from "../support/bench.js";
import { serverOn } from "../support/server.js";
import { hooks, PACKAGE, testRules } from "./rule-cases.js";

const LIST = `${PACKAGE}/patches.txt`;
const FIELDS = `${PACKAGE}/fixtures/custom_field.json`;
const PERMISSIONS = `${PACKAGE}/fixtures/custom_docperm.json`;
const LINE = "courier.patches.tidy";
const IMPORTS = `import frappe
from frappe.custom.doctype.custom_field.custom_field import create_custom_field
from frappe.model.utils.rename_field import rename_field`;

const moduleOf = (lines) => `${IMPORTS}\n\ndef execute():\n${lines.map((line) => `\t${line}\n`).join("")}`;
const listed = (list, lines) => ({ [LIST]: list, [`${PACKAGE}/patches/tidy.py`]: moduleOf(lines) });
const early = (...lines) => listed(`[pre_model_sync]\n${LINE}\n[post_model_sync]\n`, lines);
const late = (...lines) => listed(`[pre_model_sync]\n[post_model_sync]\n${LINE}\n`, lines);

const RENAME = 'rename_field("Van Route", "lorry", "van")';
const RENAME_DOCTYPE = 'frappe.rename_doc("DocType", "Van Trip", "Van Route")';
const FILL = 'frappe.db.sql("update `tabDepot Order` set delivery_address = customer")';
const MAKE = 'create_custom_field("Depot Item", {"fieldname": "is_fragile", "fieldtype": "Check"})';
const field = (dt, fieldname) => JSON.stringify({ doctype: "Custom Field", name: `${dt}-${fieldname}`, dt, fieldname });
const permission = (role) =>
  JSON.stringify({ doctype: "Custom DocPerm", name: role, parent: "Depot Item", role, read: 1 });

testRules({
  "patch-in-wrong-section": {
    "rename_field before the sync": early(`${RENAME} <- warning: copies nothing from lorry`),
    "a list without sections": listed(LINE, [`${RENAME} <- warning`]),
    "a reload of another DocType": early('frappe.reload_doctype("Depot Item")', `${RENAME} <- warning`),
    "an earlier line that reloads": listed(`execute:frappe.reload_doc("courier", "doctype", "van_route")\n${LINE}`, [
      RENAME,
    ]),
    "rename_field after the sync": late(RENAME),
    "a DocType renamed after the sync": late(`${RENAME_DOCTYPE} <- error: migrate stops`),
    "the same where the new name is tested": late(
      'if not frappe.db.exists("DocType", "Van Route"):',
      `\t${RENAME_DOCTYPE} <- warning: does not happen`,
    ),
    "the same on a line of the list": {
      [LIST]: `[pre_model_sync]\n[post_model_sync]\nexecute:${RENAME_DOCTYPE} <- error`,
    },
    "the way is cleared first": late('frappe.delete_doc("DocType", "Van Route")', RENAME_DOCTYPE),
    "a DocType renamed before the sync": early(RENAME_DOCTYPE),
    "a document renamed after the sync": late('frappe.rename_doc("Role", "Van Trip", "Van Route")'),
  },
  "patch-before-custom-field": {
    "a query": late(`${FILL} <- warning: migrate stops here`),
    rename_field: late('rename_field("Depot Order", "address", "delivery_address") <- warning: copies nothing'),
    "a fixture's field": {
      ...late('frappe.db.set_value("Depot Item", {}, "is_fragile", 1) <- warning: sync_fixtures("courier")'),
      [FIELDS]: `[${field("Depot Item", "is_fragile")}]`,
    },
    "the patch makes it": late('create_custom_field("Depot Order", {"fieldname": "delivery_address"})', FILL),
    "the patch looks first": late('if frappe.db.has_column("Depot Order", "delivery_address"):', `\t${FILL}`),
    "where it is empty": late(
      `frappe.db.sql("update \`tabDepot Order\` set delivery_address = 'A' where delivery_address is null") <- warning`,
    ),
    "it counts on stored values": late(
      `frappe.db.sql("update \`tabDepot Order\` set delivery_address = 'A' where delivery_address = 'B'")`,
    ),
    "it reads this field, and writes another of that name": {
      ...late(
        'order = frappe.get_doc("Depot Order", "A")',
        'frappe.db.set_value("Van Route", "A", "delivery_address", order.delivery_address)',
      ),
    },
    "a function of its own is given the name": late(
      'swap("Depot Order", "delivery_address")',
      "\ndef swap(doctype, field):",
      'frappe.db.set_value(doctype, {field: "A"}, field, "B")',
    ),
    "the failure is caught": late("try:", `\t${FILL}`, "except Exception:", '\tprint("Not yet")'),
    "an own field": late('frappe.db.sql("update `tabDepot Order` set customer = name")'),
    "a module that is not listed": listed("", [FILL]),
  },
  "field-only-in-patch": {
    "nothing else makes it": late(`${MAKE} <- warning: Depot Item's is_fragile`),
    "an install hook runs the patch": {
      ...late(MAKE),
      ...hooks('after_install = "courier.install.run"'),
      [`${PACKAGE}/install.py`]: `from ${LINE} import execute\n\ndef run():\n\texecute()`,
    },
    "a migrate hook runs it": { ...late(MAKE), ...hooks(`after_migrate = ["${LINE}.execute"]`) },
    "an install hook runs every patch": {
      ...late(MAKE),
      ...hooks('after_install = "courier.install.run"'),
      [`${PACKAGE}/install.py`]:
        'import frappe\n\ndef run():\n\tfor patch in frappe.get_file_items("patches.txt"):\n\t\tfrappe.get_attr(patch + ".execute")()',
    },
    "only on sites with certain data": late('if not frappe.db.count("Van Route"):', "\treturn", MAKE),
    "a fixture has it": { ...late(MAKE), [FIELDS]: `[${field("Depot Item", "is_fragile")}]` },
    "a later patch deletes it": listed(`${LINE}\nexecute:frappe.delete_doc("Custom Field", "Depot Item-is_fragile")`, [
      MAKE,
    ]),
  },
  "fixture-collides-with-field": {
    "a standard field": { [FIELDS]: `[\n${field("Depot Order", "customer")} <- error: standard field customer\n]` },
    "another DocType's field": { [FIELDS]: `[${field("Van Route", "customer")}]` },
    "a DocType that is not here": { [FIELDS]: `[${field("Customer", "website")}]` },
  },
  "fixture-replaces-permissions": {
    "once for a DocType": {
      [PERMISSIONS]: `[\n${permission("Driver")}, <- warning: from System Manager\n${permission("Loader")}]`,
    },
    "many DocTypes are one fault": {
      [PERMISSIONS]: `[\n${["Depot Item", "Depot Order", "Depot Transfer", "Depot Settings", "Van Route", "User"]
        .map(
          (name, index) =>
            `${permission("Loader").replace("Depot Item", name)}${index < 5 ? "," : "]"} <- ${index ? "info" : "warning: 5 more DocTypes"}`,
        )
        .join("\n")}`,
    },
    "a standard role is among them": { [PERMISSIONS]: `[${permission("Driver")}, ${permission("System Manager")}]` },
    "the export has that role elsewhere": {
      [PERMISSIONS]: `[${permission("Driver")}, ${permission("System Manager").replace("Depot Item", "Van Route")}]`,
    },
    "another app ships the rest": {
      [PERMISSIONS]: `[${permission("Driver")}]`,
      "apps/depot/depot/fixtures/custom_docperm.json": `[${permission("System Manager")}]`,
    },
  },
});

test("describe_doctype shows a fixture's permissions in place of the standard ones", async () => {
  const server = await serverOn(scratchBench({ [PERMISSIONS]: `[${permission("Driver")}]` }));
  const answer = await server.ok("describe_doctype", { doctype: "Depot Item" });
  expect(answer).toContain(
    `Permissions (from ${PERMISSIONS}, in place of all the standard ones):\n  Driver: read\nFields`,
  );
});
