import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { doctypeFile } from "../support/bench.js";

export const ORDER_SCRIPT = doctypeFile("depot", "depot_order", ".js");
export const TRANSFER_SCRIPT = doctypeFile("depot", "depot_transfer", ".js");
export const HOOKED_SCRIPT = "apps/courier/courier/public/js/depot_order.js";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
export const escapeHtml = (text) => text.replace(/[&<>"']/g, (character) => ENTITIES[character]);

/** Runs scripts as the desk does, joined into one function, against a small stand-in. Code reports through `log`. */
export function deskWith(...scripts) {
  const handlers = new Map();
  const logged = [];
  const locals = {};
  const log = (...values) => logged.push(JSON.parse(JSON.stringify(values.length === 1 ? values[0] : values)));
  const handlersOf = (key) => handlers.get(key) ?? handlers.set(key, []).get(key);
  const formatters = {};
  const docfields = {};
  const cscript = {};
  const extend_cscript = (target, instance) => Object.setPrototypeOf(target, Object.getPrototypeOf(instance));
  const frappe = {
    ui: {
      form: {
        on(doctype, events, handler) {
          const pairs = handler ? [[events, handler]] : Object.entries(events);
          for (const [event, each] of pairs) handlersOf(`${doctype}.${event}`).push(each);
        },
        Controller: class {},
        off: (doctype, event) => handlers.delete(`${doctype}.${event}`),
      },
    },
    form: { formatters, get_formatter: (type) => formatters[type] ?? (() => "") },
    meta: { get_docfield: (doctype, name) => docfields[doctype].find(({ fieldname }) => fieldname === name) },
    dom: { set_style() {} },
    provide() {},
    model: { set_value() {} },
    utils: { escape_html: escapeHtml },
    msgprint: (text) => log("message", text),
    confirm: (text, yes) => (log("confirm", text), (desk.answerYes = yes)),
    call: async ({ method, args }) => (log("call", method, args), { message: "from the server" }),
  };
  const text = scripts.join("\n\n/* next file */\n\n").replace(/\{% include .*%\}/g, "");
  const globals = { frappe, locals, log, $, extend_cscript, cur_frm: { cscript }, __: (words) => words, flt: Number };
  runInNewContext(`(function () {${text}\n})();`, { ...globals, depot: {} });

  const desk = {
    logged,
    format: (df, row) => frappe.form.get_formatter("Button")(undefined, df, null, row),

    /** A form. `tables` gives each Table field's child, that child's fields, and how many rows it has. */
    form(doctype, tables = {}, { docstatus = 0, dirty = false } = {}) {
      const listeners = [];
      const frm = {
        doctype,
        cscript,
        queries: {},
        hidden: {},
        $wrapper: { on: (event, listener) => event === "render_complete" && listeners.push(listener) },
        render: () => listeners.forEach((listener) => listener()),
        get_perm: () => true,
        doc: { doctype, name: "DOC-1", docstatus },
        fields_dict: {},
        grids: [],
        buttons: [],
        is_new: () => false,
        is_dirty: () => dirty,
        set_query: (field, ...rest) => (frm.queries[field] = rest.at(-1)),
        toggle_display: (field, show) => (frm.hidden[field] = !show),
        call: async (method) => log("method", method),
        refresh_fields() {},
        remove_custom_button: (label) => (frm.buttons = frm.buttons.filter((each) => each.label !== label)),
        reload_doc: async () => log("reload"),
        add_custom_button: (label, action, group) => frm.buttons.push({ label, action, group }),
        script_manager: { trigger: (...event) => (frm.pending = frm.fire(...event)) },
        async fire(event, cdt = doctype, cdn = "DOC-1") {
          for (const handler of handlersOf(`${cdt}.${event}`)) await handler(frm, cdt, cdn);
          for (const name of [event, `custom_${event}`]) await cscript[name]?.(frm.doc, cdt, cdn);
        },
        /** Fires what the desk fires when it first shows a document. */
        async load() {
          for (const event of ["setup", "onload", "refresh", "onload_post_render"]) await frm.fire(event);
        },
      };
      cscript.frm = frm;
      for (const [table, { child, fields = [] }] of Object.entries(tables)) {
        const row = { doctype: child, name: `${table}-1`, parenttype: doctype, parentfield: table };
        frm.doc[table] = [row];
        docfields[child] = fields;
        locals[child] = { ...locals[child], [row.name]: row };
        frm.grids.push((frm.fields_dict[table] = tableControl(frm, row, fields)));
      }
      return frm;
    },
  };
  return desk;
}

/** As much of jQuery as a grid's helper uses outside a browser's layout. */
function $(target) {
  const chain = { outerWidth: () => 60, data: () => target.gridRow };
  for (const method of ["css", "appendTo", "remove", "addClass", "closest"]) chain[method] = () => chain;
  return chain;
}

function tableControl(frm, row, fields) {
  const listeners = [];
  const grid = {
    doctype: row.doctype,
    fields_map: Object.fromEntries(fields.map((df) => [df.fieldname, df])),
    user_defined_columns: [],
    reset_grid: () => (grid.visible_columns = undefined),
    setup_visible_columns() {
      this.visible_columns ??= fields.filter((df) => df.in_list_view).map((df) => [df, df.columns || 2]);
    },
  };
  return {
    grid,
    wrapper: { addEventListener: (_, listener) => listeners.push(listener) },
    columns() {
      grid.setup_visible_columns();
      return Object.fromEntries(grid.visible_columns.map(([df, width]) => [df.fieldname, width]));
    },
    click(fieldname) {
      const evaluate_depends_on_value = (condition) => new Function("doc", `return ${condition.slice(5)}`)(row);
      const gridRow = { doc: row, evaluate_depends_on_value };
      const cell = { gridRow, dataset: { fieldname }, closest: () => ({ dataset: { name: row.name } }) };
      for (const listener of listeners) listener({ target: { closest: () => cell }, stopPropagation() {} });
      return frm.pending;
    },
  };
}

const PYTHON_STAND_IN = `
import json, sys, types
given = json.load(sys.stdin)

class Record(types.SimpleNamespace):
    def get(self, key): return getattr(self, key)
    def check_permission(self, right):
        if right not in given["rights"]: raise Exception("no " + right)

def throw(text): raise Exception(text)
def whitelist(methods): return lambda function: function if methods == ["POST"] else None
def get_doc(doctype, name): return Record(doctype=doctype, docstatus=given["docstatus"], lines=[Record(name="mine", qty=3)])

frappe = types.SimpleNamespace(_=str, throw=throw, whitelist=whitelist, get_doc=get_doc, flt=float, Document=object)
sys.modules.update(dict.fromkeys(["frappe", "frappe.utils", "frappe.model", "frappe.model.document"], frappe))
module = {}
exec(given["text"], module)
try: print(json.dumps(module[given["name"]](**given["args"])))
except Exception as error: print(json.dumps(str(error)))
`;

/** What a module's function returns, or the text of what it throws, on a document whose one line is named "mine". */
export function callPython(text, name, args, { rights = ["write"], docstatus = 0 } = {}) {
  const input = JSON.stringify({ text, name, args, rights, docstatus });
  const { stdout, stderr } = spawnSync("python3", ["-c", PYTHON_STAND_IN], { input, encoding: "utf8" });
  if (stderr) throw new Error(stderr);
  return JSON.parse(stdout);
}
