import { cite } from "./evidence.js";
import { holdsIn, LATE_V15, type Span, type Version } from "./version.js";

/** A method that Frappe calls through `run_method`, so that `doc_events` handlers run after it. */
export interface DocumentEvent extends Span {
  readonly name: string;
  /** What Frappe passes after `self`, or after a handler's `doc` and `method`. */
  readonly parameters: readonly string[];
  /** The parameters are passed by keyword, so their names count. */
  readonly byKeyword?: true;
  /** Whether a plain assignment to the document reaches the database. */
  readonly saved: "yes" | "no" | "allow_on_submit";
  /** It follows the write of a save, where an assignment looks right and is lost. */
  readonly afterWrite?: true;
  /** The desk fires it only for a submittable DocType. */
  readonly needsSubmittable?: true;
  /** It runs on a child table's rows too when their parent is saved. */
  readonly onRows?: true;
  /** Frappe uses what it returns. */
  readonly returns?: true;
  /** It belongs to one feature of Frappe, and to no action on a document. */
  readonly isRare?: true;
  /** When it runs, and what surprises. */
  readonly note: string;
}

type Traits = Partial<Omit<DocumentEvent, "name" | "note">>;

function event(file: string, name: string, note: string, traits: Traits = {}): DocumentEvent {
  cite(file, `run_method("${name}"`, { since: traits.since, until: traits.until });
  return { name, note, parameters: [], saved: "no", ...traits };
}

const DOCUMENT = "model/document.py";
const SAVED: Traits = { saved: "yes" };
const WRITTEN: Traits = { afterWrite: true };
const SUBMITTABLE: Traits = { needsSubmittable: true };
const RENAME: Traits = { parameters: ["old", "new", "merge"] };
const rare = (...parameters: string[]): Traits => ({ isRare: true, parameters });

// prettier-ignore
export const EVENTS: readonly DocumentEvent[] = [
  event(DOCUMENT, "before_insert", "Once, before a new document has its name.", SAVED),
  event("model/naming.py", "before_naming", "Just before naming; it may choose the series.", { ...SAVED, onRows: true }),
  event("model/naming.py", "autoname", "Assign the name here; a returned value is ignored.", { ...SAVED, onRows: true }),
  event(DOCUMENT, "before_validate", "Every save and submit, even with ignore_validate.", SAVED),
  event(DOCUMENT, "validate", "Every save and submit. Required fields may still be empty.", SAVED),
  event(DOCUMENT, "before_save", "Saves of a draft only, and not a submit.", SAVED),
  event(DOCUMENT, "before_submit", "On submit, after validate.", { ...SAVED, ...SUBMITTABLE }),
  event(DOCUMENT, "before_cancel", "On cancel; no field checks follow.", { ...SAVED, ...SUBMITTABLE }),
  event(DOCUMENT, "before_update_after_submit", "A save of a submitted document, in place of validate.", { saved: "allow_on_submit", ...SUBMITTABLE }),
  event(DOCUMENT, "after_insert", "Once, after the first write and before on_update.", WRITTEN),
  event(DOCUMENT, "on_update", "After the write of an insert, a save or a submit.", WRITTEN),
  event(DOCUMENT, "on_submit", "After the write of a submit, following on_update.", { ...WRITTEN, ...SUBMITTABLE }),
  event(DOCUMENT, "on_cancel", "After the write of a cancel, before back links are checked.", { ...WRITTEN, ...SUBMITTABLE }),
  event(DOCUMENT, "on_update_after_submit", "After a submitted document is saved.", { ...WRITTEN, ...SUBMITTABLE }),
  event(DOCUMENT, "before_change", "Only in db_set, before its write."),
  event(DOCUMENT, "on_change", "Last in every save, after db_set, and during a delete.", WRITTEN),
  event("model/delete_doc.py", "on_trash", "Before a delete; throw to block it."),
  event("model/delete_doc.py", "after_delete", "After the rows are deleted."),
  event(DOCUMENT, "before_discard", "Before a draft is discarded.", { since: 16 }),
  event(DOCUMENT, "on_discard", "After a draft is discarded; no cancel hook runs.", { since: 16 }),
  event("model/rename_doc.py", "before_rename", "Before a rename; it may return another name.", { ...RENAME, returns: true }),
  event("model/rename_doc.py", "after_rename", "After a rename, on a freshly loaded document.", RENAME),
  event("desk/form/load.py", "onload", "When the desk loads the form, and not in get_doc."),
  event("www/printview.py", "before_print", "Before a print format is drawn.", { parameters: ["settings"] }),
  event("automation/doctype/auto_repeat/auto_repeat.py", "on_recurring", "On the copy that Auto Repeat is about to insert.", { ...rare("reference_doc", "auto_repeat_doc"), ...SAVED, byKeyword: true }),
  event("model/mapper.py", "before_mapping", "On the target of get_mapped_doc, before fields are copied.", { ...rare("source_doc", "table_maps"), ...SAVED, since: 15 }),
  event("model/mapper.py", "after_mapping", "On the target of get_mapped_doc, after fields are copied.", { ...rare("source_doc"), ...SAVED }),
  event("modules/import_file.py", "before_import", "Before a record is imported from a file.", { ...rare(), ...SAVED }),
  event("modules/export_file.py", "before_export", "Before a record is exported; edit the dict.", rare("doc_export")),
  event("model/delete_doc.py", "before_reload", "On a DocType record that is being reloaded.", rare()),
  event("core/doctype/docshare/docshare.py", "validate_share", "When the document is shared.", rare("docshare")),
  event("core/doctype/communication/communication.py", "handle_hold_time", "When a reply changes the status.", rare("status")),
  event("core/doctype/communication/communication.py", "notify_communication", "When a Communication refers to the document.", rare("communication")),
  event("core/doctype/communication/mixins.py", "get_notification_email", "Returns the address to notify.", { ...rare(), returns: true, since: 16 }),
];

/** The names of the events that are not rare. */
export const COMMON_EVENTS: readonly string[] = EVENTS.flatMap(({ name, isRare }) => (isRare ? [] : [name]));

/** The event of that name, in whichever version has it. */
export function findEvent(name: string): DocumentEvent | undefined {
  return EVENTS.find((each) => each.name === name);
}

const LOOK_ALIKES_BY_EVENT: Readonly<Record<string, readonly string[]>> = {
  on_update: ["after_save", "on_save", "after_update"],
  before_save: ["before_update"],
  validate: ["on_validate", "after_validate"],
  before_insert: ["before_create", "before_amend"],
  after_insert: ["on_insert", "on_create", "after_create", "after_restore", "on_restore", "on_amend", "after_amend"],
  on_submit: ["after_submit"],
  on_cancel: ["after_cancel"],
  on_update_after_submit: ["after_update_after_submit", "update_after_submit"],
  on_change: ["after_change"],
  on_trash: ["before_delete", "on_delete", "before_trash"],
  after_delete: ["after_trash"],
  after_rename: ["on_rename"],
  on_discard: ["after_discard"],
  onload: ["on_load", "before_load", "after_load"],
  before_print: ["on_print"],
  autoname: ["auto_name"],
};

cite("core/doctype/deleted_document/deleted_document.py", "doc.insert()");
/** Names that Frappe never calls, each with the event that does that job. A restore or an amendment is an insert. */
export const LOOK_ALIKES: ReadonlyMap<string, string> = new Map(
  Object.entries(LOOK_ALIKES_BY_EVENT).flatMap(([real, names]) => names.map((name) => [name, real] as const)),
);

export const DOCUMENT_CLASS = "frappe.model.document.Document";
export const NESTED_SET = "frappe.utils.nestedset.NestedSet";
export const WEBSITE_GENERATOR = "frappe.website.website_generator.WebsiteGenerator";

function defined(file: string, names: readonly string[], span: Span = {}): (Span & { name: string })[] {
  return names.map((name) => ({ name, ...cite(file, `def ${name}(self`, span) }));
}

const BASE_HOOKS = new Map<string, (Span & { name: string })[]>([
  [DOCUMENT_CLASS, []],
  [
    NESTED_SET,
    [
      ...defined("utils/nestedset.py", ["__setup__", "on_update", "on_trash", "before_rename", "after_rename"]),
      ...defined("utils/nestedset.py", ["after_insert"], LATE_V15),
    ],
  ],
  [
    WEBSITE_GENERATOR,
    defined("website/website_generator.py", ["autoname", "onload", "validate", "on_update", "on_change", "on_trash"]),
  ],
]);

/** Whether only the later releases of a version define a hook in one of Frappe's base classes. */
export function isBackportedHook(path: string, name: string): boolean {
  return BASE_HOOKS.get(path)?.some((hook) => hook.name === name && hook.isBackported) ?? false;
}

/** The hooks that one of Frappe's base classes defines in every release of a version, by its dotted path. Undefined for any other class. */
export function hooksOfBase(path: string, version: Version): string[] | undefined {
  return BASE_HOOKS.get(path)?.flatMap((hook) => (holdsIn(version, hook) ? [hook.name] : []));
}

/** A name that Frappe looks up and calls itself, so that `doc_events` do not apply. */
export interface DirectHook extends Span {
  readonly name: string;
  /** `module` is a function beside the controller's class. */
  readonly place: "instance" | "static" | "module";
  readonly parameters: readonly string[];
}

function direct(file: string, place: DirectHook["place"], signature: string, span: Span = {}): DirectHook {
  const [name = "", ...parameters] = signature.match(/\w+/g) ?? [];
  cite(file, name, span);
  return { name, place, parameters, ...span };
}

// prettier-ignore
export const DIRECT_HOOKS: readonly DirectHook[] = [
  direct(DOCUMENT, "instance", "__setup__()"),
  direct("website/page_renderers/document_page.py", "instance", "get_context(context)"),
  direct("__init__.py", "instance", "has_website_permission(ptype, user, verbose)"),
  direct("website/doctype/web_form/web_form.py", "instance", "has_webform_permission()"),
  direct("printing/page/print/print.py", "instance", "get_print_settings()"),
  direct("modules/export_file.py", "instance", "get_code_fields()"),
  direct("core/doctype/activity_log/feed.py", "instance", "get_feed()", { until: 14 }),
  direct("core/doctype/communication/communication.py", "instance", "on_communication_update(communication)", { since: 15 }),
  direct("core/doctype/permission_log/permission_log.py", "instance", "get_permission_log_options(event)", { since: 16 }),
  direct("modules/import_file.py", "static", "prepare_for_import(docdict)"),
  direct("core/doctype/log_settings/log_settings.py", "static", "clear_old_logs(days)"),
  direct("core/doctype/doctype/doctype.py", "module", "on_doctype_update()"),
  direct("core/doctype/doctype/doctype.py", "module", "after_doctype_insert()"),
  direct("www/list.py", "module", "get_list_context(context)"),
  direct("desk/notifications.py", "module", "get_timeline_data(doctype, name)"),
];
