import { describe, expect, test } from "vitest";
import { dedent, testRules } from "../checks/rule-cases.js";
import { served } from "../support/server.js";
import { deskWith, HOOKED_SCRIPT, ORDER_SCRIPT } from "./desk.js";

const PUBLIC = "apps/depot/depot/public/js";
const BASE = `${PUBLIC}/controllers/base.js`;
const MIDDLE = `${PUBLIC}/selling.js`;

/** Depot Order's class extends one from an included file, which extends one from a bundle. */
const CLASSES = {
  "apps/depot/depot/hooks.py": 'app_name = "depot"\napp_include_js = "depot.bundle.js"\n',
  [`${PUBLIC}/depot.bundle.js`]: 'import "./controllers/base";\n',
  [`${PUBLIC}/unbundled.js`]: "depot.Base = class extends frappe.ui.form.Controller {};\n",
  [BASE]: dedent(`
    depot.pickers = {
      setup(frm) { this.each(frm, depot.found || []); },
      each(frm, names) { names.forEach((name) => frm.set_query(name, () => "found")); },
    };
    depot.Base = class Base extends frappe.ui.form.Controller {
      setup() { this.frm.set_query("handled_by", () => "theirs"); }
      onload() { this.queries(); }
      queries() {}
      refresh() { this.frm.toggle_display("priority", true); }
      onload_post_render() { this.frm.toggle_display("total", true); }
    };`),
  [MIDDLE]: dedent(`
    depot.Selling = class extends depot.Base {
      queries() {
        const me = this;
        [["customer", 1]].forEach((pair) => {
          if (me.frm.fields_dict) me.frm.set_query(pair[0], () => "theirs");
        });
        this.frm.set_query("item", "lines", () => "theirs");
      }
    };`),
  [ORDER_SCRIPT]: dedent(`
    {% include "depot/public/js/selling.js" %}
    depot.Order = class extends depot.Selling {
      refresh(doc) {
        super.refresh();
        if (doc.docstatus === 0) this.frm.add_custom_button(__("Pack"), () => this.frm.toggle_display("status", true), __("Create"));
        if (doc.is_rush) this.frm.toggle_display("customer", true);
      }
      status() { this.frm.toggle_display("priority", true); }
    };
    extend_cscript(cur_frm.cscript, new depot.Order({ frm: cur_frm }));`),
  [HOOKED_SCRIPT]: "",
};

const query = (...names) => `frm.set_query(${names.map((name) => `"${name}"`).join(", ")}, () => "ours");`;
const REMOVE = 'frm.remove_custom_button("Pack", "Create");';

async function edited(requests, files) {
  const bench = await served({ ...CLASSES, ...files });
  const answers = [];
  for (const request of requests) {
    const whole = { app: "courier", doctype: "Depot Order", ...request };
    answers.push(await bench.ok("add_form_event", whole));
    expect(await bench.ok("add_form_event", whole)).toMatch(/^No change/);
  }
  const desk = deskWith(...[BASE, MIDDLE, ORDER_SCRIPT, HOOKED_SCRIPT].map((path) => bench.read(path)));
  const frm = desk.form("Depot Order");
  await frm.load();
  return { desk, frm, answers, script: bench.read(HOOKED_SCRIPT) };
}

describe("add_form_event", () => {
  test("queries hold against an ancestor's setup and onload, and share one function", async () => {
    const { frm, answers, script } = await edited([
      { event: "setup", code: query("handled_by") },
      { event: "setup", code: query("customer") },
      { event: "onload", code: query("item", "lines") },
    ]);
    expect(Object.values(frm.queries).map((each) => each())).toEqual(["ours", "ours", "ours"]);
    expect(answers[1]).toMatch(
      /sets the query of customer afterwards, in onload \(.*selling\.js:5\).*repeat any of its filters/,
    );
    expect(answers.join()).not.toMatch(/Warning/);
    expect(script.match(/frm\.cscript\.custom_onload =/g)).toHaveLength(1);
  });

  test("a removal follows the class, and what another script left in that place still runs", async () => {
    const earlier = "cur_frm.cscript.custom_refresh = function () { log(this.frm.buttons.length); };\n";
    const { desk, frm } = await edited([{ event: "refresh", code: `${REMOVE}\nlog("after");` }], {
      [HOOKED_SCRIPT]: earlier,
    });
    expect(frm.buttons).toEqual([]);
    expect(desk.logged).toEqual([1, "after"]);
  });

  test("a property stays in refresh too, where only the first drawing undoes it", async () => {
    const { frm } = await edited([{ event: "refresh", code: 'frm.toggle_display("total", frm.doc.docstatus > 0);' }]);
    expect(frm.hidden.total).toBe(true);
    frm.doc.docstatus = 1;
    await frm.fire("refresh");
    expect(frm.hidden.total).toBe(false);
  });

  test("warns of a field whose change undoes it, and holds in that field's event too", async () => {
    const code = 'frm.toggle_display("priority", false);';
    const { frm, answers } = await edited([
      { event: "refresh", code },
      { event: "status", code },
    ]);
    expect(answers[0]).toMatch(/Warning: .*hidden of priority again .* changes: status\./);
    await frm.fire("status");
    expect(frm.hidden.priority).toBe(true);
  });

  test.each([
    ["setup", 'frm.toggle_display("handled_by", false);', /its own copy of a field.* runs in onload\./],
    [
      "onload",
      'frm.get_field("lines").grid.toggle_enable("rate", false);',
      /until it has been drawn.* runs in refresh\./,
    ],
  ])("a property in %s goes where it reaches every document", async (event, code, note) => {
    const bench = await served();
    expect(await bench.ok("add_form_event", { doctype: "Depot Order", event, code })).toMatch(note);
  });

  test("warns of a value that the class may overwrite from the server", async () => {
    const method = 'item() { this.frm.call("details"); }\n  qty() {}\n  status() {';
    const bench = await served({ ...CLASSES, [ORDER_SCRIPT]: CLASSES[ORDER_SCRIPT].replace("status() {", method) });
    const request = {
      app: "courier",
      doctype: "Depot Order",
      table: "lines",
      code: "frappe.model.set_value(cdt, cdn, { rate: 7 });",
    };
    expect(await bench.ok("add_form_event", { ...request, event: "item" })).toMatch(
      /may overwrite rate[^]*custom_item = /,
    );
    expect(await bench.ok("add_form_event", { ...request, event: "qty" })).not.toMatch(/Warning/);
  });

  test("follows a global that picks its fields as it runs", async () => {
    const onload = 'onload(frm) { depot.found = ["handled_by"]; depot.pickers.setup(frm); }';
    const files = { [ORDER_SCRIPT]: `frappe.ui.form.on("Depot Order", { ${onload} });` };
    const { frm, answers } = await edited([{ event: "setup", code: query("handled_by") }], files);
    expect(answers[0]).toMatch(/Another handler may set the query of handled_by/);
    expect(frm.queries.handled_by()).toBe("ours");
  });

  test.each([
    ["does more than set", { code: `${query("customer")}\nlog(1);` }],
    ["is forced", { code: query("customer"), force: true }],
  ])("code that %s stays, with a warning and the code that would hold", async (_, request) => {
    const { frm, answers } = await edited([{ event: "setup", ...request }]);
    expect(answers[0]).toMatch(/Warning: .*with this in setup:\n[^]*frm\.cscript\.custom_onload = /);
    expect(frm.queries.customer()).toBe("theirs");
  });

  test.each([
    { event: "refresh", code: query("customer") },
    { event: "refresh", code: 'frm.toggle_display("status", false);' },
    { event: "refresh", code: 'frm.toggle_display("customer", true);' },
    { button: "Hide", code: 'frm.toggle_display("priority", false);' },
  ])("writes a plain handler where nothing undoes it: %o", async (request) => {
    const { script, answers } = await edited([request]);
    expect(script).toMatch(/^\trefresh\(frm\)|^ +refresh\(frm\)/m);
    expect(answers[0]).not.toMatch(/cscript|Warning/);
  });
});

describe("locate_doctype", () => {
  const locate = async (files) =>
    (await served({ ...CLASSES, ...files })).ok("locate_doctype", { doctype: "Depot Order" });

  test("shows the classes through an include and a bundle", async () => {
    expect(await locate()).toMatch(
      /depot\.Order .*depot_order\.js:2 \(refresh\)\n +extends depot\.Selling .*selling\.js:1\n +extends depot\.Base .*base\.js:5 \(setup, onload/,
    );
  });

  test("takes a later app's class, even under the same name", async () => {
    const script = "depot.Order = class extends depot.Order {};\ncur_frm.script_manager.make(depot.Order);";
    expect(await locate({ [HOOKED_SCRIPT]: script })).toMatch(
      /depot\.Order apps\/courier.*\n +extends depot\.Order apps\/depot/,
    );
  });

  test("ends at a class that it cannot find, and in a circle", async () => {
    expect(await locate({ [BASE]: "class {" })).toMatch(/extends depot\.Base, which was not read/);
    const circle = "depot.Base = class extends depot.Other {};\ndepot.Other = class extends depot.Base {};";
    expect(await locate({ [BASE]: circle })).toMatch(/extends depot\.Other, which was not read/);
  });
});

const hooked = (handlers, files) => ({
  ...CLASSES,
  [HOOKED_SCRIPT]: `frappe.ui.form.on("Depot Order", {\n${handlers.join("\n")}\n});`,
  ...files,
});

testRules({
  "form-setting-undone": {
    "queries, a removal and a property": hooked([
      `setup(frm) { ${query("handled_by")} }, <- warning: Move it to onload`,
      `onload(frm) { ${query("item", "lines")} }, <- warning: the query of lines.item afterwards, in onload`,
      `refresh(frm) { ${REMOVE} <- warning: adds the "Pack" button afterwards`,
      `frm.set_df_property("priority", "hidden", 1); }, <- warning: frm.cscript.custom_refresh`,
    ]),
    "an assignment, in a handler that is triggered": hooked([
      'setup(frm) { frm.trigger("pickers"); },',
      "pickers(frm) { frm.fields_dict.customer.get_query = () => 1; }, <- warning",
    ]),
    "the owner's handler of a later event": hooked(
      [`setup(frm) { ${query("handled_by")} }, <- warning: Another handler`],
      {
        [ORDER_SCRIPT]: `frappe.ui.form.on("Depot Order", { onload(frm) { ${query("handled_by")} } });`,
      },
    ),
    "what a later app replaces": hooked([`onload(frm) { ${query("handled_by")} },`], {
      [ORDER_SCRIPT]: `frappe.ui.form.on("Depot Order", { setup(frm) { ${query("handled_by")} } });`,
    }),
    "late enough, or deferred": hooked([
      `async onload(frm) { await frappe.call("a"); ${query("item", "lines")} },`,
      `refresh(frm) { ${query("customer")} setTimeout(() => { ${REMOVE} }); },`,
    ]),
    "set again where it lasts": hooked([
      `setup(frm) { ${query("customer")} },`,
      `refresh(frm) { ${query("customer")} },`,
    ]),
    "the same value, a rival under a condition, or one in a button's action": hooked([
      'refresh(frm) { frm.toggle_display("priority", true); frm.toggle_display(["customer", "status"], false); },',
    ]),
    "another group, another table, or a dialog": hooked([
      `setup(frm) { ${query("item")} dialog.fields_dict.customer.get_query = () => 1; },`,
      'refresh(frm) { frm.remove_custom_button("Pack"); },',
    ]),
    "a method that a script has replaced": hooked([`setup(frm) { ${query("customer")} },`], {
      [MIDDLE]: `${CLASSES[MIDDLE]}\ncur_frm.cscript.onload = function () {};`,
    }),
  },
});
