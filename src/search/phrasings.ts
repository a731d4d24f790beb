// What each section is for, in the words of someone who does not yet know Frappe's. Searched, and never shown.

/** By skill, then by how the section's heading starts. Semicolons divide the phrasings. */
export const PHRASINGS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "frappe-migrations": {
    "Which section": "pre_model_sync or post_model_sync; a patch runs before the new column exists",
    "A patch that fills": "backfill a custom field on existing records; unknown column in a patch",
    "Renaming a field": "change a fieldname without losing values; rename a doctype and keep its rows",
    "Changing a field's type": "migrate aborts with data truncated or duplicate entry; convert text to a number",
  },
  "frappe-doctypes": {
    "Which kind":
      "store global app settings or configuration in one record; model repeating rows, one to many; types of doctype; make a doctype submittable",
    "The folder":
      "which files make up a doctype; create a doctype by hand without the UI; reorder fields, new field at the bottom or wrong position; controller class name",
    "Link, Dynamic":
      "a field that refers to either of several doctypes; many to many, choose multiple values; define dropdown options; filter a link in the schema",
    "Copying a value":
      "automatically fill a field from the selected linked record; fetched value is overwritten or out of date",
    Permissions:
      "users see only the records they created; only managers or some roles may view or edit a field; user cannot open or see the doctype",
    "Row-level":
      "row level security; a user sees only their own records, or their department's; restrict documents by user",
    "Permission hooks": "filter the list for each user in code; custom permission logic",
    "Permission pitfalls": "production keeps the old role permissions; insufficient permission, not permitted",
    "Database indexes":
      "speed up a slow query or list; composite index; a combination of two fields must be unique, prevent duplicates",
    "Every fieldtype": "list of all available field types",
    "Choosing a fieldtype":
      "maximum length of text, value too long or truncated; which type for money, decimals, rich text, images, passwords; default date",
    "Common field":
      "show, hide or require a field conditionally on another field's value; computed field that is not stored; reserved or invalid fieldname; field cannot change once set",
    Pitfalls: "my doctype disappeared after migrating; mandatory or read only is not enforced on the server",
    "A submittable parent": "example JSON for a child table and its parent",
    "Row totals":
      "sum child rows into a grand total; quantity times rate; keep status in step with docstatus; append a child row in Python",
    "A tree": "nested categories or groups with parent and children",
    "A virtual": "doctype with no database table, backed by an external service",
  },
  "frappe-naming": {
    "Every autoname":
      "use a field's value as the ID or primary key; naming options; let the user type the ID; auto increment or UUID IDs",
    "Naming series":
      "number documents sequentially with a prefix, year or month; counter starts again every year; change the next or starting number; separate numbering by branch or company",
    "A custom name":
      "generate the ID in Python from several fields; choose the series conditionally; which naming rule wins",
    Renaming: "change the ID of an existing record; merge two records; show the title instead of the ID",
    Pitfalls: "records get strange random characters as IDs; gaps in numbering; duplicate entry error on insert",
  },
  "frappe-lifecycle": {
    "Choosing a hook":
      "where to put code, which event to use; run only once when a record is first created; prevent deletion; set a default on the server",
    "The order":
      "which hook comes first; sequence of events when saving, submitting, cancelling, deleting or amending; does the controller or doc_events run first",
    "validate against":
      "calculated value is not saved; does an error after saving undo it; before or after the database write",
    "docstatus, submit":
      "meaning of 0, 1, 2; edit a field after submission; reverse ledger or stock effects when cancelled; unsubmit, back to draft; amend",
    Pitfalls:
      "validate each row of a child table on the server; child controller's methods are not called; tell whether a document is new inside a hook; field is empty again after refreshing",
    "When a linked": "cannot cancel or delete because it is linked with another document; skip the link check",
    "Events of a document": "list of all controller hooks; run code when printing, loading or renaming",
  },
  "frappe-controllers": {
    "Controller or Server":
      "app code or a script in the UI; import is not allowed in a server script; server scripts are disabled",
    Collecting:
      "report all problems together instead of one at a time; reject a save with a message; validate every row; warn without blocking",
    Detecting: "act only when the status or a field changes; compare with the value before the edit",
    "save, db_set":
      "update one field without running validation or hooks; maximum recursion depth exceeded; update another document from a hook",
    Flags:
      "bypass permissions, mandatory fields or validation from a script; share a variable between hooks; skip my hook during data import or migrate",
    Transactions:
      "is a manual commit needed or safe; email or external call goes out although the save failed; partial data after an error; changes from the console or a GET request are not saved; what was written before a throw is gone from the database",
    "Background jobs":
      "saving takes too long, the request times out; run later without blocking the user; send email or sync after save; job never starts",
    Whitelisted:
      "expose a Python function as a REST endpoint; who may call it, secure it; argument arrives as a string; call a controller method from JavaScript",
    Pitfalls: "too many database queries in a loop, N+1; common mistakes and anti-patterns in controllers",
    "Scheduled tasks":
      "run a function every few minutes, every hour or every night at a set time; recurring or periodic job",
    "Keeping a log": "a record written before an error is never in the database; audit a failed attempt; debug output",
    "Reading, creating":
      "create another document automatically from a hook; copy items from one document to another; query the database; get_all or get_list",
    "Base classes": "inherit from another class; reuse code across doctypes; call the parent's method",
    "Type annotations": "IDE autocomplete for fields; what is the auto-generated TYPE_CHECKING block",
  },
  "frappe-extending-apps": {
    "Which route":
      "change standard behaviour without touching core code; survive upgrades; replace an ERPNext function, monkey patch",
    doc_events:
      "add my own validation or logic to a standard doctype; run one function whenever any document of any doctype is saved; handler signature",
    "Override or": "change a method of a standard controller; two apps customise the same class, which wins",
    "Scripts through": "add JavaScript or a button to a standard form from my app; include CSS or JS globally",
    Shipping:
      "add a field to a standard ERPNext doctype without touching its code; put Customize Form changes in git, move them to another site; make a standard field mandatory or relabel it",
  },
  "frappe-list-views": {
    "Every listview":
      "all options of the list script; format or style a column's cells with HTML; hide the ID column; change where a row click or the Add button goes",
    Indicators: "coloured status label in the list; which colours exist; click the badge to filter",
    "Default filters": "open the list already filtered; show only my records by default; change default sorting",
    "Where a button": "add a button to each row of the list, or to the top of the list page",
    "The listview object": "get the checked rows; set or read filters from code; reload the list",
    "Bulk actions": "select several records and approve or update them all at once; names parameter is a string",
    Pitfalls: "my list script or listview_settings file is not loaded, or has no effect",
    "Adding to another": "extend a standard ERPNext list without losing its existing settings",
  },
  "frappe-grid-buttons": {
    "Which kind": "add an action button to each line of the items table; button above or below a child table",
    "How a grid chooses":
      "only some columns show in the child table, one is missing; maximum number of columns; column width",
    "How a grid draws": "custom HTML or formatter in a child table's cell; click opens the row editor",
    "The row's data": "know which row was clicked; what are cdt and cdn; send the row to a Python method securely",
  },
  "frappe-form-scripts": {
    "Where a handler": "which file does client code belong in; several scripts for one form; client script or app file",
    "Form events":
      "run JavaScript when the form opens or a field changes; setup, onload or refresh; stop saving from the browser",
    "Child table events": "recalculate in the browser when a row's quantity changes, or a row is added or deleted",
    Pitfalls:
      "form is dirty right after loading; assigning to frm.doc does not update the UI; my client script does not run",
    "Filtering a Link":
      "limit a link's choices by another field's value; dependent dropdown; filter a link in a child table by a parent field; get_query",
    "Custom buttons":
      "add a button at the top of the form; call Python from JavaScript and use the result; fetch a value from the server; open a dialog",
    "Changing fields":
      "make a field read only, hidden or mandatory from JavaScript; fill a child table from a script; dynamic select options; hide the Add Row button",
  },
  "frappe-testing": {
    "Which base": "what should my test class inherit from",
    "Writing a test":
      "assert that saving raises an error; unit test a validation, hook or permission; test as another user; mock",
    "Running tests": "command to run one test, one doctype or the whole app",
    "Test data": "clean up between tests; test fixtures and dependencies",
  },
  "frappe-applying-changes": {
    "Which command":
      "my edit is not showing or not picked up, the old behaviour remains; do I need to migrate, build, restart or clear cache",
    "What bench migrate":
      "edited JSON is not synced; must I bump the modified timestamp; desk changes are not written to files",
    Patches: "one-off script to backfill existing records; rename a field without losing data",
  },
};
