// Claude Code shows an agent only these lines and the tools' names until it picks a tool, and cuts them at 2 KB.
// Codex shows only the first line.

const READING = `It knows what Frappe loads, what other apps do there, and what fails silently. Use it before grep or memory:
- list_doctypes, locate_doctype, describe_doctype: a DocType, its files across all apps, its fields.
- explain_lifecycle: which hook to choose, and what runs on save, submit or cancel.
- find_field_usages: what depends on a field.
- check_app: after editing by hand, for unknown names and code that never runs; or before an upgrade.
- preview_migration: what migrate will do to stored data.
- search_skills: any how-to or symptom, in plain words.`;

const WRITING = `Make these changes with a tool, not by hand. Each picks the right file (never one of frappe or erpnext), keeps the rest of it intact, and refuses what would never run:
- add_grid_button: a button in each row of a child table.
- add_list_settings: list indicators, filters, sorting, buttons, bulk actions.
- add_controller_hook: Python on validate, on_submit or another document event.
- add_form_event: form, field and row handlers, and form buttons.
- add_whitelisted_method: a server method for the browser or API.
- add_app_hook: scheduled jobs and other hooks.py entries.
- create_doctype, update_doctype: DocTypes; fields (Custom Fields too), naming, permissions.
- rename_field, rename_doctype, delete_doctype: with their references, and the patch that keeps the data.
- write_record: reports, print formats, workspaces, workflows, fixtures.
- add_patch, add_controller_test: a data patch, a test.
- fix_findings: apply check_app's fixes.
dry_run previews a change and undo_change takes it back. Read the warnings, and pass on the bench commands that an answer lists: nothing is run for you.`;

export function instructions(readOnly: boolean): string {
  const does = readOnly ? "checks and searches" : "checks, searches and edits";
  const first = `frappewright ${does} Frappe, ERPNext and HRMS apps from their source: use it for any work in a Frappe app or bench.`;
  return [first, READING, ...(readOnly ? [] : ["", WRITING])].join("\n");
}
