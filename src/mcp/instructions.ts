// Claude Code shows an agent only these lines and the tools' names until it picks a tool, and cuts them at 2 KB.

const READING = `frappewright reads Frappe, ERPNext and HRMS apps from their source, with no site or database. It knows which file Frappe loads, what other apps already do there, and what fails silently. In a Frappe app or bench, use it before grep or memory:
- list_doctypes, locate_doctype, describe_doctype: find a DocType, its files across all apps, its fields.
- explain_lifecycle: which hook to choose, and what runs on save, submit or cancel.
- find_field_usages: what depends on a field.
- check_app: after editing by hand, to catch unknown names and code that never runs.
- preview_migration: what migrate will do to stored data.
- search_skills: any how-to or symptom, in plain words.`;

const WRITING = `Make these changes with a tool, not by hand. Each picks the right file (going through hooks.py for another app's DocType, so never edit frappe or erpnext), keeps the rest of it intact, and refuses what would never run:
- add_grid_button: a button in each row of a child table.
- add_list_settings: list view indicators, filters, sorting, buttons and bulk actions.
- add_controller_hook: Python on validate, on_submit or any other document event.
- add_form_event: form, field and row handlers, and form toolbar buttons.
- add_whitelisted_method: a server method for the browser or API.
- create_doctype, update_doctype: new DocTypes; fields (Custom Fields too), naming, permissions.
- rename_field, rename_doctype, delete_doctype: with their references, and the patch that keeps the data.
- add_patch: a data patch.
- add_controller_test: a test.
dry_run previews a change and undo_change takes it back. Read the warnings, and pass on the bench commands that an answer lists: nothing is run for you.`;

export function instructions(readOnly: boolean): string {
  return readOnly ? READING : `${READING}\n\n${WRITING}`;
}
