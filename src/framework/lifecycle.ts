import { cite } from "./evidence.js";
import { holdsIn, type Span, type Version } from "./version.js";

export const ACTIONS = [
  "insert",
  "save",
  "submit",
  "cancel",
  "update_after_submit",
  "delete",
  "rename",
  "discard",
  "db_set",
  "amend",
  "load",
  "print",
] as const;

export type Action = (typeof ACTIONS)[number];

export interface Step extends Span {
  /** `frappe` is Frappe's own work, and `write` is where the database changes. */
  readonly kind: "hook" | "frappe" | "write";
  /** An event's name, or a phrase. */
  readonly text: string;
}

interface Lifecycle extends Span {
  readonly steps: readonly Step[];
  /** What surprises about it. */
  readonly notes: readonly string[];
  /** The desk offers it only for a submittable DocType. */
  readonly needsSubmittable?: true;
}

const hooks = (...events: string[]): Step[] => events.map((text) => ({ kind: "hook", text }));
const frappe = (text: string, span: Span = {}): Step => ({ kind: "frappe", text, ...span });
const write = (text: string): Step => ({ kind: "write", text });

cite("model/document.py", "def _validate_links");
const LINKS = frappe("check links, and fill fetch_from fields");

cite("model/document.py", "def _validate(");
const FIELD_CHECKS = frappe("check fields: mandatory, options, length, set-only-once, workflow");

cite("model/document.py", "def run_post_save_methods");
const TAIL = [frappe("clear the cache, notify browsers, update search, record a Version"), ...hooks("on_change")];

cite("model/document.py", "def check_if_latest");
const opening = (rights: string): Step[] => [
  frappe("refuse a locked document", { since: 15 }),
  frappe(`check ${rights} permission, a stale copy and the docstatus change`),
];

cite("model/document.py", "def insert");
const inserting = (naming: readonly Step[]): Step[] => [
  frappe("set defaults, owner and timestamps"),
  frappe("check create permission", { since: 16 }),
  LINKS,
  frappe("check create permission", { until: 15 }),
  ...hooks("before_insert", "before_naming"),
  ...naming,
  ...hooks("before_validate", "validate", "before_save"),
  FIELD_CHECKS,
  write("INSERT the document, then its rows"),
  ...hooks("after_insert", "on_update"),
  ...TAIL,
];

const UPDATE = write("UPDATE the document, then write and remove rows");
const LINKS_FIRST = "Links are checked before any hook, so a link set in a hook is neither checked nor fetched.";
const ROLLBACK = "The write is not yet committed: an uncaught throw in a later hook rolls it back.";

cite("model/document.py", "def run_before_save_methods");
cite("model/document.py", "def check_no_back_links_exist");
cite("model/document.py", "def db_set");
cite("model/document.py", "def discard", { since: 16 });
cite("model/delete_doc.py", "def delete_doc");
cite("model/rename_doc.py", "def rename_doc");
cite("model/naming.py", "def _set_amended_name");
cite("desk/form/load.py", "def run_onload");
cite("www/printview.py", "def get_rendered_template");
export const LIFECYCLES: Readonly<Record<Action, Lifecycle>> = {
  insert: {
    steps: inserting([...hooks("autoname"), frappe("if still unnamed, apply the autoname property; name the rows")]),
    notes: [
      LINKS_FIRST,
      ROLLBACK,
      "The autoname hook is skipped where the name is prompted, autoincrement, UUID or from a Document Naming Rule.",
    ],
  },
  save: {
    steps: [
      ...opening("write"),
      LINKS,
      ...hooks("before_validate", "validate", "before_save"),
      FIELD_CHECKS,
      UPDATE,
      ...hooks("on_update"),
      ...TAIL,
    ],
    notes: [LINKS_FIRST, ROLLBACK, "The first save of a new document is an insert."],
  },
  submit: {
    needsSubmittable: true,
    steps: [
      ...opening("write and submit"),
      LINKS,
      ...hooks("before_validate", "validate", "before_submit"),
      FIELD_CHECKS,
      UPDATE,
      ...hooks("on_update", "on_submit"),
      ...TAIL,
    ],
    notes: ["before_save does not run. Submitting an unsaved document adds the naming and insert hooks.", ROLLBACK],
  },
  cancel: {
    needsSubmittable: true,
    steps: [
      ...opening("write and cancel"),
      ...hooks("before_cancel"),
      UPDATE,
      ...hooks("on_cancel"),
      frappe("refuse if a submitted document links here, apart from ignore_linked_doctypes"),
      ...TAIL,
    ],
    notes: ["validate, on_update and the link and field checks do not run.", ROLLBACK],
  },
  update_after_submit: {
    needsSubmittable: true,
    steps: [
      ...opening("write and submit"),
      LINKS,
      ...hooks("before_update_after_submit"),
      FIELD_CHECKS,
      frappe("refuse a change to a field that lacks allow_on_submit"),
      UPDATE,
      ...hooks("on_update_after_submit"),
      ...TAIL,
    ],
    notes: ["validate and on_update do not run.", ROLLBACK],
  },
  delete: {
    steps: [
      frappe("check delete permission; refuse a submitted document"),
      ...hooks("on_trash", "on_change"),
      frappe("refuse if another document links here, unless forced"),
      write("DELETE the document and its rows"),
      ...hooks("after_delete"),
      frappe("remove attachments, and keep a Deleted Document"),
    ],
    notes: ["flags.in_delete tells this call of the change hook from a save.", "Restoring it is an insert."],
  },
  rename: {
    steps: [
      ...hooks("before_rename"),
      frappe("check write permission, allow_rename and the new name"),
      write("UPDATE the name, and every link to it"),
      ...hooks("after_rename"),
      frappe("on a merge, delete the old document, with its delete hooks"),
    ],
    notes: ["No save hook runs. Both hooks get old, new and merge."],
  },
  discard: {
    since: 16,
    steps: [
      frappe("refuse a locked or stale document, or one that is no draft; check write permission"),
      ...hooks("before_discard", "before_change"),
      write("UPDATE docstatus to 2"),
      ...hooks("on_change", "on_discard"),
    ],
    notes: ["No cancel hook runs, and rows keep their docstatus."],
  },
  db_set: {
    steps: [
      frappe("assign the values, and raise modified"),
      ...hooks("before_change"),
      write("UPDATE the given columns"),
      ...hooks("on_change"),
    ],
    notes: ["There is no permission check, validation or Version. frappe.db.set_value fires no hook at all."],
  },
  amend: {
    needsSubmittable: true,
    steps: [
      frappe("the browser copies the cancelled document, and sets amended_from"),
      ...inserting([frappe("name it after the original, with -1, -2 and so on; name the rows")]),
    ],
    notes: ["It is an insert that skips the autoname hook, and has no hook of its own: test amended_from."],
  },
  load: {
    steps: [
      frappe("read the document and its rows; check read permission"),
      ...hooks("onload"),
      frappe("strip fields that the user may not read, and send it to the form"),
    ],
    notes: ["This is the desk's load, which also follows its save. frappe.get_doc fires no hook."],
  },
  print: {
    steps: [
      frappe("check print permission, and whether drafts and cancelled documents may print"),
      ...hooks("before_print"),
      frappe("draw the print format"),
    ],
    notes: ["A change shows in the print alone: save and insert do nothing while flags.in_print is set."],
  },
};

/** In order; none where the version lacks the action. */
export function stepsOf(action: Action, version: Version): Step[] {
  const lifecycle = LIFECYCLES[action];
  return holdsIn(version, lifecycle) ? lifecycle.steps.filter((step) => holdsIn(version, step)) : [];
}

/** Which hook suits which goal. */
export const HOOK_GUIDE: readonly (Span & { readonly goal: string; readonly event: string })[] = [
  { goal: "Fill a value once, on a new document", event: "before_insert" },
  { goal: "Choose the name", event: "autoname" },
  { goal: "Tidy input before it is checked", event: "before_validate" },
  { goal: "Refuse bad data, or compute fields", event: "validate" },
  { goal: "React once to a new document", event: "after_insert" },
  { goal: "Update other documents after a save", event: "on_update" },
  { goal: "Refuse a submit, or set a field with it", event: "before_submit" },
  { goal: "Post the effects of a submit", event: "on_submit" },
  { goal: "Reverse those effects", event: "on_cancel" },
  { goal: "Check an edit to a submitted document", event: "before_update_after_submit" },
  { goal: "React to any write, db_set included", event: "on_change" },
  { goal: "Block a delete, or clean up for it", event: "on_trash" },
  { goal: "Clean up after a discarded draft", event: "on_discard", since: 16 },
  { goal: "Send extra data to the form", event: "onload" },
];
