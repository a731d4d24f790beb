import { beforeAll, expect, test } from "vitest";
import { describeOnErpnext } from "./harness.js";

await describeOnErpnext("server-side edits on ERPNext", (site) => {
  const answers = {};
  const on = (doctype, event, code, more) =>
    site.ok("add_controller_hook", { app: "courier", doctype, event, code, ...more });
  const hook = (name, more) => site.ok("add_app_hook", { app: "courier", hook: name, ...more });
  const method = (name, more) => site.ok("add_whitelisted_method", { app: "courier", name, ...more });
  const seen = (label) => `frappe.flags.seen = [*(frappe.flags.seen or []), "${label}"]`;
  const asClerk = (code) =>
    site.asClerk(
      `
      from frappe.handler import execute_cmd
      from frappe.utils import set_request, today
      def new(doctype, **values):
          return frappe.get_doc(dict(values, doctype=doctype, company=company)).insert()
      def order(customer="Ada Forge", **values):
          items = [dict(item_code="Anvil", qty=2, rate=50, warehouse="Stores - HT")]
          return new("Sales Order", customer=customer, delivery_date=today(), items=items, **values)
      def receive():
          items = [dict(item_code="Anvil", qty=5, basic_rate=10, t_warehouse="Stores - HT")]
          return new("Stock Entry", stock_entry_type="Material Receipt", items=items).submit()
      def call(cmd, **args):
          set_request(method="POST", path="/api/method/" + cmd)
          frappe.local.form_dict = frappe._dict(args)
          return execute_cmd(cmd)
      def failure(work):
          try:
              work()
          except (frappe.ValidationError, frappe.PermissionError) as error:
              return str(error) or type(error).__name__
      ${code.trim()}`,
      { company: site.company },
    );

  beforeAll(async () => {
    answers.bin = await on("Bin", "on_update", seen("bin"));
    answers.address = await on("Address", "validate", "self.city = self.city.upper()", { via: "override" });
    answers.status = await on(
      "Sales Order",
      "on_update_after_submit",
      `if doc.has_value_changed("status"):\n\t${seen("saved status")}`,
    );
    await on("Sales Order", "on_change", `if doc.status == "Closed":\n\t${seen("changed status")}`);
    await on("Sales Order", "before_submit", 'if doc.po_no == "none":\n\tfrappe.throw(_("Give the order number"))');
    await on("Stock Entry", "on_submit", seen("entry"));
    answers.ledger = await on("Stock Ledger Entry", "on_submit", seen("ledger"));
    await on("Supplier", "autoname", 'doc.name = "S-" + doc.supplier_name');
    await on("Item", "before_insert", "doc.item_code = doc.item_code.upper()");
    answers.project = await on("Project", "validate", 'self.notes = "checked"', { via: "override" });
    await hook("permission_query_conditions", {
      key: "Sales Order",
      code: "return \"`tabSales Order`.customer != 'Ben Smithy'\"",
    });
    await hook("has_permission", {
      key: "Supplier",
      code: 'if ptype == "write" and doc.name == "Iron Works":\n\treturn False',
    });
    await hook("override_whitelisted_methods", {
      key: "erpnext.selling.doctype.sales_order.sales_order.make_sales_invoice",
      imports: ["from erpnext.selling.doctype.sales_order import sales_order"],
      code: 'invoice = sales_order.make_sales_invoice(source_name, target_doc)\ninvoice.remarks = "By van"\nreturn invoice',
    });
    await hook("override_doctype_dashboards", {
      key: "Employee",
      code: 'data["transactions"].append({"label": "Vans", "items": ["Van Route"]})',
    });
    await hook("standard_queries", { key: "Customer", code: 'return [["Ada Forge"]]' });
    await hook("jinja", {
      key: "methods",
      name: "stock_of",
      parameters: ["item"],
      code: 'return cint(frappe.db.get_value("Bin", {"item_code": item}, "actual_qty")) > 0',
    });
    await hook("scheduler_events", {
      key: "daily_long",
      name: "freeze_carriers",
      code: 'frappe.db.set_value("Supplier", "Quick Carriers", "is_frozen", 1)',
    });
    await hook("after_migrate", { code: 'frappe.db.set_single_value("Selling Settings", "hide_tax_id", 1)' });
    await hook("accounting_dimension_doctypes", { value: "van route" });
    await hook("regional_overrides", {
      key: ["United States", "erpnext.controllers.accounts_controller.validate_regional"],
      code: 'if doc.get("po_no") == "abroad":\n\tfrappe.throw("Not in this region")',
    });
    await hook("update_gl_dict_with_app_based_fields", {
      parameters: ["doc", "gl_dict"],
      code: 'gl_dict["remarks"] = "Van fleet"',
    });
    await method("open_orders", {
      roles: ["Sales Manager"],
      parameters: ["customer"],
      code: 'return frappe.db.count("Sales Order", {"customer": customer}) > 0',
    });
    await method("hold", {
      doctype: "Sales Order",
      permission: "submit",
      code: 'doc.update_status("On Hold")\nreturn doc.status',
    });
    await site.migrate();
  }, 1_500_000);

  test("a hook on Bin is warned of, and indeed misses a receipt that the entry's and the ledger's hooks see", async () => {
    expect(answers.bin).toContain("Bin is mostly written without a save");
    expect(answers.ledger).not.toContain("without a save");
    const fired = await asClerk("receive(); frappe.flags.seen = []; receive(); frappe.flags.seen");
    expect(fired).toEqual(["ledger", "entry"]);
  });

  test("an override keeps what the override in force does", async () => {
    expect(answers.address).toContain("derives from erpnext.accounts.custom.address.ERPNextAddress");
    expect(answers.project).toContain("derives from hrms.");
    const outcome = await asClerk(`
      address = dict(address_title="Yard", address_line1="1 Quay", city="Hull", country="United States")
      project = new("Project", project_name="Vans")
      [
          new("Address", **address).city,
          bool(failure(lambda: new("Address", is_your_company_address=1, **address))),
          project.notes,
          "EmployeeProject" in [each.__name__ for each in type(project).__mro__],
      ]`);
    expect(outcome).toEqual(["HULL", true, "checked", true]);
  });

  test("a watch on a status that is set directly is warned of, and on_change sees it", async () => {
    expect(answers.status).toContain("status is set with db_set");
    const fired = await asClerk(
      'doc = order().submit(); doc.update_status("Closed"); list(set(frappe.flags.seen) - {"bin"})',
    );
    expect(fired).toEqual(["changed status"]);
  });

  test("document events and ERPNext's own hooks take effect", async () => {
    const outcome = await asClerk(`
      from erpnext.accounts.doctype.accounting_dimension.accounting_dimension import get_doctypes_with_dimensions
      invoice = call("frappe.model.mapper.make_mapped_doc", source_name=order().submit().name,
          method="erpnext.selling.doctype.sales_order.sales_order.make_sales_invoice").insert().submit()
      [
          failure(lambda: order(po_no="none").submit()),
          failure(lambda: order(po_no="abroad")),
          new("Supplier", supplier_name="Tin").name,
          new("Item", item_code="rivet", item_group="Products", stock_uom="Nos").name,
          invoice.remarks,
          frappe.db.get_value("GL Entry", {"voucher_no": invoice.name}, "remarks"),
          "Van Route" in get_doctypes_with_dimensions(),
      ]`);
    expect(outcome).toEqual([
      "Give the order number",
      "Not in this region",
      "S-Tin",
      "RIVET",
      "By van",
      "Van fleet",
      true,
    ]);
  });

  test("permissions, searches, dashboards, templates and methods take effect", async () => {
    const outcome = await asClerk(`
      from frappe.desk.search import search_widget
      order("Ben Smithy"); receive()
      [
          list(set(frappe.get_list("Sales Order", pluck="customer"))),
          [frappe.has_permission("Supplier", "write", name) for name in ["Iron Works", "Quick Carriers"]],
          search_widget("Customer", "Ben"),
          [each["label"] for each in frappe.get_meta("Employee").get_dashboard_data().transactions if each["label"] in ["Leave", "Vans"]],
          frappe.render_template("{{ stock_of('Anvil') }}", {}),
          call("courier.api.open_orders", customer="Ben Smithy"),
          call("courier.api.hold", name=order().submit().name),
      ]`);
    expect(outcome).toEqual([
      ["Ada Forge"],
      [false, true],
      [["Ada Forge"]],
      ["Leave", "Vans"],
      "True",
      true,
      "On Hold",
    ]);
  });

  test("the job runs, and so did after_migrate", async () => {
    const outcome = await site.python(`
      frappe.get_doc("Scheduled Job Type", {"method": "courier.tasks.freeze_carriers"}).execute()
      [frappe.db.get_value("Supplier", "Quick Carriers", "is_frozen"), frappe.db.get_single_value("Selling Settings", "hide_tax_id")]`);
    expect(outcome).toEqual([1, 1]);
  });
});
