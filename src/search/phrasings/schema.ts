export const SCHEMA = {
  "frappe-doctypes": {
    "Which kind":
      "store global app settings or configuration in one record; model repeating rows, one to many; types of doctype; make a doctype submittable; create a new doctype; add a child table to a doctype; settings doctype with a switch to enable a feature; a table inside a child table; turn a doctype into a child table or a single",
    "The folder":
      "which files make up a doctype; create a doctype by hand without the UI; new field at the bottom or wrong position; controller class name; add a new field or checkbox to my own doctype; change a field's label; move a doctype to another module",
    "Link, Dynamic":
      "a field that refers to either of several doctypes; many to many, choose multiple values; define dropdown options; filter a link in the schema; add or change the options of a select field; link to another doctype; multiselect field; hold several values or records in one field; pick more than one",
    "Copying a value":
      "automatically fill a field from the selected linked record; fetched value is overwritten or out of date; fetch a name or detail from the linked master; fetched field should stay editable; show a detail of the linked record on this document; bring a master's field into a transaction or its rows; default a field from the master but let users change it; fetch a field of the item into each row",
    Permissions:
      "users see only the records they created; only managers or some roles may view or edit a field; user cannot open or see the doctype; give a role read, write, create or submit access to a doctype; add role permissions",
    "Row-level":
      "row level security; a user sees only their own records, or their department's; restrict documents by user",
    "Permission hooks":
      "filter the list for each user in code; custom permission logic; show records only to the members of a team or to those assigned; a role should see only the documents in some status or workflow state",
    "Permission pitfalls": "production keeps the old role permissions; insufficient permission, not permitted",
    "Database indexes":
      "speed up a slow query or list; composite index; a combination of two fields must be unique, prevent duplicates",
    "Every fieldtype": "list of all available field types",
    "Choosing a fieldtype":
      "maximum length of text, value too long or truncated; which type for money, decimals, rich text, images, passwords; default date; store a large text, XML or JSON in a field",
    "Common field":
      "show, hide or require a field conditionally on another field's value; computed field that is not stored; reserved or invalid fieldname; field cannot change once set; make a field mandatory, optional, read only or hidden; show a field only when a checkbox is ticked; allow editing a field after submit; do not copy or carry over a field when the document is duplicated or amended; show a field as a column in the list view; add a standard filter to the list; disallow negative values; make a field unique",
    Pitfalls: "my doctype disappeared after migrating; mandatory or read only is not enforced on the server",
    "A submittable parent": "example JSON for a child table and its parent",
    "Row totals":
      "sum child rows into a grand total; quantity times rate; keep status in step with docstatus; append a child row in Python; calculate an amount, percentage or balance automatically on save; update the status on submit and cancel",
    "A tree": "nested categories or groups with parent and children",
    "A virtual": "doctype with no database table, backed by an external service",
    "Design conventions":
      "best practice for naming doctypes and fields; data modelling; hardcoded value should be configurable; hide disabled or inactive records from link fields; make a doctype non submittable; disable a record so that it is no longer offered",
    "Laying out":
      "a custom field shows in the wrong section, tab or position; rearrange or reorder the fields of a form; group fields in a tab or section; two columns side by side; collapse a section; hide a whole section or tab conditionally; help text or tooltip under a field",
    "Defaults, precision":
      "set a default value for a field; default to today's date or the logged in user; number of decimal places; include a field in global search; upload child rows from a spreadsheet",
    "DocType properties":
      "show the name instead of the code in a link field; search a link by phone or another field; audit trail, version history, track changes; enable or disable quick entry; stop users from creating records manually; enable data import; add a calendar, gantt or kanban view; doctype actions",
    "Showing or requiring":
      "show a field only when a checkbox is ticked or a select has some value; mandatory only in some cases; read only after saving; hide a child field by the parent's value; a field must be given or filled when a checkbox is ticked",
    "A Currency field": "show amounts in the company's or the document's currency; wrong currency symbol",
    "Checking and granting":
      "check that the user may access a document in an API; restrict an action to a role; add role permissions in a patch",
  },
  "frappe-naming": {
    "Every autoname":
      "change the autoname of a doctype; use a field's value as the ID or primary key; naming options; let the user type the ID; auto increment or UUID IDs; name a doctype by one of its fields; use a field as the document name; master named by its title or code",
    "Naming series":
      "number documents sequentially with a prefix, year or month; counter starts again every year; change the next or starting number; separate numbering by branch or company; change the naming series or naming rule of a doctype",
    "A custom name":
      "generate the ID in Python from several fields; choose the series conditionally; which naming rule wins; name a record from its other fields, a linked record or an abbreviation; build a code automatically",
    Renaming: "change the ID of an existing record; merge two records; show the title instead of the ID",
    Pitfalls: "records get strange random characters as IDs; gaps in numbering; duplicate entry error on insert",
  },
  "frappe-migrations": {
    "Which section": "pre_model_sync or post_model_sync; a patch runs before the new column exists",
    "A patch that fills": "backfill a custom field on existing records; unknown column in a patch",
    "Renaming a field":
      "change a fieldname without losing values; rename a doctype and keep its rows; fix a typo in a misspelled fieldname; change a doctype's name, spelling or capitalisation",
    "Changing a field's type":
      "migrate aborts with data truncated or duplicate entry; convert text to a number; change the fieldtype of an existing field; convert a data field to link, select or attach; make an existing field unique",
    "A data patch":
      "write a patch to update, correct or backfill old data; one-off script for existing or submitted records; set a value on all existing documents; rename a select option and update stored values; copy data from an old field to a new one; patch must not fail where a column or table is absent; fix old records once on all sites; fill a field for all current records",
    "Running a patch":
      "rerun a patch that already executed; test a patch locally; skip a failing patch; reload a doctype in a patch; register a patch in patches.txt",
    "Removing a field":
      "delete an unused or obsolete field; remove a custom field or property setter from all sites; drop a column; delete a doctype from the app; convert a custom field to a standard field; is the old column still there after a field is removed",
    Pitfalls: "bench migrate fails; duplicate custom field",
  },
  "frappe-applying-changes": {
    "Which command":
      "my edit is not showing or not picked up, the old behaviour remains; do I need to migrate, build, restart or clear cache",
    "What bench migrate":
      "edited JSON is not synced; must I bump the modified timestamp; desk changes are not written to files",
    Patches: "one-off script to backfill existing records; rename a field without losing data",
  },
};
