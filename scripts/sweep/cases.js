import { createHash } from "node:crypto";

/** The app that the sweep adds, from which it extends every other. */
export const EXTENDER = "sweeper";

const LABEL = `Sweep "it" \\ l'é 検 😀`;

const tableOf = (doctype) => doctype.fields.find(({ fieldtype }) => fieldtype === "Table")?.fieldname;
/** A short name that differs by DocType, since parents share their child tables. */
const tagOf = ({ name }, route) => `sweep_${route}_${createHash("sha256").update(name).digest("hex").slice(0, 6)}`;

// Frappe loads no code for a DocType with `custom: 1`, no script or save hook for a child table, and no list for a Single.
const any = () => true;
const hasCode = (doctype) => !doctype.isCustom;
const hasForm = (doctype) => hasCode(doctype) && !doctype.isChild;
const hasList = (doctype) => hasForm(doctype) && !doctype.isSingle;
const hasGrid = (doctype) => hasForm(doctype) && tableOf(doctype) !== undefined;
const hasRows = (doctype) => !doctype.isChild && !doctype.isSingle && !doctype.isVirtual;
const oncePerApp = (doctype, siblings) => siblings[0] === doctype;

const newField = (fieldname) => ({ add_fields: [{ fieldname, fieldtype: "Data", label: LABEL }] });
const ROLE = { permissions: [{ role: "Sweeper", read: 1 }] };
const HOOK = { event: "validate", code: `if flt(doc.get("idx")) < 0:\n    frappe.throw(_("Swept"))` };
const permissionHook = ({ name }) => ({ doctype: undefined, hook: "has_permission", key: [name] });
const listSettings = (_, route) => ({
  add_fields: ["idx"],
  indicators: [{ label: `${LABEL} ${route}`, color: "purple", filters: [["idx", ">", 5]] }],
  menu_items: [{ label: `${LABEL} ${route}`, code: "listview.refresh();" }],
  bulk_actions: [{ label: `Sweep ${route}`, server_code: 'doc.add_comment("Comment", "Swept")' }],
});

/** Each is tried from the DocType's own app and from another, unless it is `only` for one of them. */
const EDITS = [
  { tool: "add_controller_hook", fits: hasForm, input: () => HOOK },
  {
    tool: "add_controller_hook",
    variant: "override",
    only: "other",
    fits: hasForm,
    input: () => ({ ...HOOK, event: "before_save", via: "override" }),
  },
  {
    tool: "add_controller_hook",
    variant: "by the app's habit",
    only: "own",
    fits: oncePerApp,
    input: () => ({ ...HOOK, doctype: "Contact" }),
  },
  { tool: "add_list_settings", fits: hasList, input: listSettings },
  {
    tool: "add_grid_button",
    fits: hasGrid,
    input: (doctype, route) => ({
      table: tableOf(doctype),
      label: LABEL,
      fieldname: tagOf(doctype, route),
      client_code: "frappe.show_alert(row.name);",
      server_code: 'doc.add_comment("Comment", row.name)',
    }),
  },
  {
    tool: "add_form_event",
    variant: "in a named file",
    only: "own",
    fits: oncePerApp,
    input: () => ({ doctype: "Contact", event: "refresh", code: "frm.swept = true;", file: "sweep/contact.js" }),
  },
  {
    tool: "add_form_event",
    fits: hasForm,
    input: (_, route) => ({ event: "refresh", code: `frm.swept_${route} = true;` }),
  },
  {
    tool: "add_whitelisted_method",
    fits: hasForm,
    input: (_, route) => ({ name: `sweep_${route}_method`, code: "return doc.name" }),
  },
  { tool: "add_controller_test", only: "own", fits: hasForm, input: () => ({ name: "test_sweep" }) },
  {
    tool: "update_doctype",
    fits: any,
    input: (_, route) => newField(`sweep_${route}`),
  },
  ...["fixtures", "code"].map((store) => ({
    tool: "update_doctype",
    variant: `in ${store}`,
    only: "other",
    fits: any,
    input: () => ({ ...newField(`sweep_${store}`), store }),
  })),
  { tool: "update_doctype", variant: "role", only: "other", fits: (doctype) => !doctype.isChild, input: () => ROLE },
  {
    // The extender has no habits, so each app extends one of Frappe's DocTypes too.
    tool: "update_doctype",
    variant: "by the app's habit",
    only: "own",
    fits: oncePerApp,
    input: ({ app }) => ({
      doctype: "Contact",
      ...newField(`sweep_${app.name}`),
      change_fields: [{ fieldname: "department", description: `${LABEL} ${app.name}` }],
      ...ROLE,
    }),
  },
  {
    tool: "add_app_hook",
    variant: "scheduled job",
    only: "own",
    fits: oncePerApp,
    input: () => ({
      doctype: undefined,
      hook: "scheduler_events",
      key: ["0 6 * * 1"],
      name: "sweep_weekly_digest",
      code: "frappe.clear_cache()",
    }),
  },
  {
    tool: "add_app_hook",
    fits: hasForm,
    input: (doctype, route) => ({
      ...permissionHook(doctype),
      name: tagOf(doctype, route),
      code: 'return doc.owner != "Guest"',
    }),
  },
  {
    tool: "add_app_hook",
    variant: "replaced entry",
    only: "own",
    fits: hasForm,
    input: (doctype, route) => ({
      ...permissionHook(doctype),
      name: `${tagOf(doctype, route)}_anew`,
      code: "return None",
      replaces: tagOf(doctype, route),
    }),
  },
  {
    tool: "add_app_hook",
    variant: "removed entry",
    only: "own",
    fits: hasForm,
    input: (doctype, route) => ({ ...permissionHook(doctype), value: `${tagOf(doctype, route)}_anew`, remove: true }),
  },
  ...["scheduler_events", "doc_events"].map((hook) => ({
    // All of the app's own entries, with the one that an earlier case has added.
    tool: "add_app_hook",
    variant: `removed ${hook}`,
    only: "own",
    fits: oncePerApp,
    input: () => ({ doctype: undefined, hook, remove: true }),
  })),
  {
    tool: "add_patch",
    variant: "in a named folder",
    only: "own",
    fits: oncePerApp,
    input: () => ({ doctype: undefined, name: "sweep_patches.v1_0.clear", code: "frappe.clear_cache()" }),
  },
  {
    tool: "write_record",
    fits: hasRows,
    input: (doctype, route) => ({
      doctype: "Report",
      name: `Sweep ${tagOf(doctype, route)}`,
      values: { ref_doctype: doctype.name },
      server_code: 'return [_("Name")], []',
    }),
  },
  // Each takes out what an earlier case has added.
  ...[
    ["add_controller_hook", hasForm, () => HOOK],
    ["add_form_event", hasForm, (_, route) => ({ event: "refresh", code: `frm.swept_${route} = true;` })],
    ["add_whitelisted_method", hasForm, (_, route) => ({ name: `sweep_${route}_method` })],
  ].map(([tool, fits, input]) => ({
    tool,
    variant: "removed",
    only: "own",
    fits,
    input: (doctype, route) => ({ ...input(doctype, route), remove: true }),
  })),
  {
    tool: "create_doctype",
    only: "own",
    // Once for each module, beside its first DocType.
    fits: (doctype, siblings) => siblings.find(({ module }) => module === doctype.module) === doctype,
    input: (doctype) => ({
      doctype: undefined,
      name: `Sweep ${doctype.module.name.replace(/[^\w ]/g, "")}`,
      module: doctype.module.name,
      fields: [{ fieldname: "source", fieldtype: "Data", label: LABEL, reqd: 1 }],
    }),
  },
];

export const CASES = EDITS.flatMap(({ tool, variant, only, fits, input }) =>
  (only ? [only] : ["own", "other"]).map((route) => ({
    name: `${tool}, ${variant ?? `${route} app`}`,
    tool,
    fits,
    request: (doctype) => ({
      doctype: doctype.name,
      app: route === "own" ? doctype.app.name : EXTENDER,
      ...input(doctype, route),
    }),
  })),
);
