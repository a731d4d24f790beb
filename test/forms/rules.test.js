import { expect, test } from "vitest";
import { doctypeFile, scratchBench } from "../support/bench.js";
import { cli } from "../support/server.js";
import { HOOKED_SCRIPT, ORDER_SCRIPT } from "./desk.js";

// A line that ends in `// level rule` must get that finding, and no other line any.

function expectMarkedFindings(files, { app = "depot", version } = {}) {
  const bench = scratchBench(files, { version });
  const scripts = Object.keys(files).filter((path) => path.endsWith(".js") && path.startsWith(`apps/${app}/`));
  const marked = scripts.flatMap((path) =>
    files[path].split("\n").flatMap((line, index) => {
      const mark = /\/\/ ((error|warning|info) [a-z-]+)$/.exec(line)?.[1];
      return mark ? [`${path}:${index + 1} ${mark}`] : [];
    }),
  );
  const findings = JSON.parse(cli(bench, ["check", ...scripts, "--format", "json"]).stdout);
  expect(findings.map(({ path, line, level, rule }) => `${path}:${line} ${level} ${rule}`).sort()).toEqual(
    marked.sort(),
  );
}

test("handlers that never run", () => {
  expectMarkedFindings(
    {
      [HOOKED_SCRIPT]: 'frappe.ui.form.on("Depot Order", { refresh: (frm) => frm.trigger("shared_helper") });',
      [ORDER_SCRIPT]: `
      frappe.ui.form.on("Depot Order", {
        lines_add(frm) { a(); }, // error row-event-on-parent
        lines_remove(frm) { a(); },
        lines_move(frm) {},
        form_render(frm) { a(); }, // error row-event-on-parent
        lines_on_form_rendered(frm) { frm.trigger("lines_remove"); frm.events.helper(frm); },
        validate(frm) { a(); },
        validate(frm) { b(); }, // error duplicate-form-handler
        onload(frm) { a("same"); },
        onload: function (frm) { a('same') },
        on_cancel(frm) { a(); }, // warning misnamed-form-event
        refesh(frm) { a(); }, // warning misnamed-form-event
        before_discard(frm) { a(); }, // warning misnamed-form-event
        old_field(frm) { a(); }, // info unused-form-handler
        helper(frm) { a(); },
        shared_helper(frm) { a(); },
        delivery_address(frm) { a(); },
        workflow_state(frm) { a(); },
      });
      frappe.ui.form.on("Depot Order", { validate(frm) { c(); } });
      frappe.ui.form.on("Depot Order Line", {
        refresh(frm) { a(); }, // warning form-event-on-child
        onload(frm) {},
        items_add(frm) { a(); }, // warning unknown-table-event
        incoming_add(frm) { a(); },
        form_render(frm) { a(); },
      });
      frappe.ui.form.on("Depot Order", "customer", "priority", (frm) => a()); // error malformed-form-registration
      frappe.ui.form.on("Depot Order", "customer", named);
      frappe.ui.form.on("Depot order", { refresh(frm) { a(); } }); // warning unknown-form-doctype
      frappe.ui.form.on("*", { refresh(frm) { a(); } }); // warning unknown-form-doctype
      frappe.ui.form.on(name, { anything(frm) { a(); } });`,
      "apps/frappe/frappe/public/js/grid_row.js": 'frm.script_manager.trigger("form_render", cdt, cdn);',
      [doctypeFile("depot", "left_behind", ".js")]: 'frappe.call("depot.gone.run"); // warning server-method-missing',
      "apps/depot/depot/public/js/optional.js":
        'frappe.ui.form.on("Salary Slip", { anything(frm) { a(); } });\nfrappe.ui.form.on("Man Route", { anything(frm) { a(); } });',
      [doctypeFile("depot", "depot_order_line", ".js")]: `
      frappe.ui.form.on("Depot Order Line", { refresh(frm) {} });
      frappe.ui.form.on("Depot Order Line", { qty(frm) { a(); } }); // warning script-in-child-folder`,
    },
    { version: 15 },
  );
});

test("calls on a form", () => {
  expectMarkedFindings({
    [ORDER_SCRIPT]: `
      frappe.ui.form.on("Depot Order", {
        onload(form) {
          form.add_custom_button("Early", a); // warning button-added-too-early
          later(() => form.add_custom_button("B", b));
          form.set_value("custmer", 1); // warning set-value-unknown-field
          form.set_value("delivery_address", 1);
          if (form.fields_dict.optional) form.set_value("optional", 1);
          others.forEach((form) => form.set_value("elsewhere", 1));
          form.set_query("warehouse", a); // warning set-query-unknown-field
          form.set_query("warehouse", "lines", a); // warning set-query-unknown-field
          form.set_query("item", "items", a); // warning set-query-unknown-field
          form.set_query("item", table, a);
        },
        refresh(frm) {
          frm.add_custom_button("A", a);
          frappe.model.set_value(row, "qty", 1); // error model-set-value-arguments
          frappe.model.set_value(row, { qty: 1 });
          frappe.model.set_value("Depot Item", "Widget", values);
          frm.fields_dict.lines.grid.add_custom_button("A", a);
          if (frm.doc.docstatus === 1) {
            frm.fields_dict.lines.grid.add_custom_button("B", b); // warning grid-button-in-hidden-footer
            frm.fields_dict.lines.grid.add_custom_button("C", c, "top");
          }
        },
      });`,
  });
});

test("a handler is reached from its form's scripts and from shared ones, not from another form's", () => {
  const trigger = (event) => `frappe.ui.form.on("Depot Order", { refresh: (frm) => frm.trigger("${event}") });\n`;
  const included = "depot/depot/doctype/depot_item/common.js";
  expectMarkedFindings(
    {
      [ORDER_SCRIPT]: `{% include "${included}" %}\n${trigger("by_owner")}${trigger("by_parent")}`,
      [`apps/depot/${included}`]: trigger("by_include"),
      "apps/depot/depot/public/js/shared.js": trigger("by_bundle"),
      [doctypeFile("depot", "depot_item", ".js")]:
        'frappe.ui.form.on("Depot Item", { refresh: (frm) => frm.trigger("by_other") });',
      [HOOKED_SCRIPT]: `
      frappe.ui.form.on("Depot Order", {
        by_owner(frm) { a(); },
        by_include(frm) { a(); },
        by_bundle(frm) { a(); },
        by_other(frm) { a(); }, // info unused-form-handler
      });
      frappe.ui.form.on("Depot Order Line", { by_parent(frm) { a(); } });`,
    },
    { app: "courier" },
  );
});

test("calls to the server", () => {
  expectMarkedFindings({
    "apps/depot/depot/api.py":
      "import frappe\nfrom other import expose\n\n@frappe.whitelist()\ndef open_one(): pass\n\ndef closed(): pass\n\n@expose\ndef wrapped(): pass\n",
    "apps/courier/courier/api.py": [
      "import frappe\n@frappe.whitelist()\ndef open_one(): pass\ndef closed(): pass",
      "@frappe.whitelist()\ndef twice(): pass\ndef twice(): pass",
      '"""\n@frappe.whitelist()\ndef put_aside(): pass\n"""\n',
    ].join("\n"),
    [doctypeFile("depot", "depot_order", ".py")]:
      "import frappe\nfrom frappe.model.document import Document\n\nclass DepotOrder(Document):\n\t@frappe.whitelist()\n\tdef pack(self): pass\n\n\tdef weigh(self): pass\n\n@frappe.whitelist()\ndef count(): pass\n",
    [ORDER_SCRIPT]: `
      frappe.ui.form.on("Depot Order", {
        refresh(frm) {
          frappe.call("depot.api.open_one");
          frappe.call("depot.api.wrapped");
          frappe.call({ method: "depot.api.closed" }); // error server-method-not-whitelisted
          frappe.xcall("depot.api.gone"); // error server-method-missing
          frappe.call("courier.api.gone"); // warning server-method-missing
          frappe.call("courier.api.open_one");
          frappe.call("courier.api.closed"); // warning server-method-not-whitelisted
          frappe.call("courier.api.twice"); // warning server-method-not-whitelisted
          frappe.call("courier.api.put_aside"); // warning server-method-missing
          frappe.call("absent_app.api.any");
          frappe.call("server_script_name");
          frm.call("pack");
          frm.call("submit");
          frm.call("weigh"); // error server-method-not-whitelisted
          frm.call({ method: "count" });
          frm.call({ method: "pack" }); // error server-method-missing
          frappe.call({ doc: frm.doc, method: "count" }); // error server-method-missing
          frappe.call({ doc: other, method: "count" });
        },
      });`,
  });
});

test("scripts that Frappe joins", () => {
  expectMarkedFindings(
    {
      [ORDER_SCRIPT]:
        "const RATE = 1;\nfunction total() { a(); }\nfunction same() {}\nfunction replaced() {}\nvar count = 1;\nlast()",
      [HOOKED_SCRIPT]: `
        (() => { const total = 1; })(); // error scripts-run-together
        let RATE = 2; // error top-level-name-clash
        function total() { b(); } // warning top-level-name-clash
        function replaced() { total(); } // info top-level-name-clash
        function same() {}
        var count = 2;
        import { a } from "./a"; // error module-syntax-in-script`,
      "apps/courier/courier/public/js/courier.bundle.js": 'import "./a";\nconst RATE = 3;',
      [doctypeFile("courier", "van_route", ".js")]: `
        {% include "courier/public/js/depot_order.js" %}
        {% include "courier/public/js/gone.js" %} // error missing-include
        if (a) return; // error top-level-return`,
    },
    { app: "courier", version: 14 },
  );
});

test("each app's script is judged by its own definition of a DocType that two apps have", () => {
  const twin = { doctype: "DocType", name: "Depot Order", module: "Courier", fields: [] };
  expectMarkedFindings({
    [doctypeFile("courier", "depot_order", ".json")]: JSON.stringify(twin),
    [ORDER_SCRIPT]: 'frappe.ui.form.on("Depot Order", { customer: (frm) => frm.set_value("priority", "Urgent") });',
  });
});
