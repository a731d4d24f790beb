export const DESK = {
  "frappe-form-scripts": {
    "Where a handler": "which file does client code belong in; several scripts for one form; client script or app file",
    "Form events":
      "run JavaScript when the form opens or a field changes; setup, onload or refresh; stop saving from the browser; clear or reset a field when another changes; set a value when a new form loads; validate in the browser; calculate a field live",
    "Child table events": "recalculate in the browser when a row's quantity changes, or a row is added or deleted",
    Pitfalls:
      "form is dirty right after loading; assigning to frm.doc does not update the UI; my client script does not run",
    "Filtering a Link":
      "limit a link's choices by another field's value; show or list only the records of the selected category, company or department; dependent dropdown; filter a link in a child table by a parent field; get_query; apply a filter on a link field; show only active, enabled or submitted records in a dropdown; exclude values already chosen; only show the records that match or belong to what was chosen; filter a field in each row by another field of that row; users should only be able to pick some records",
    "Custom buttons":
      "add a button at the top of the form; call Python from JavaScript and use the result; fetch a value from the server; get a value from settings or another doctype in a client script; open a dialog; show a button on a form only when it is saved, submitted or in some status; hide the button once the next document is created; group buttons in a dropdown; remove or hide a button; autofill fields from a server call; reload the form after a call",
    "Changing fields":
      "make a field read only, hidden or mandatory from JavaScript; fill a child table from a script; dynamic select options; hide the Add Row button; populate child rows from a template or another document when a link is selected; clear a table; hide a column or make it read only in the child table; stop deleting rows; toggle fields by role or status; hide and unhide or show fields on a form; change a label dynamically; fill a select's options with values from the server or with another doctype's fields; show a note or hint under a field from a script",
    "Which message":
      "show a success message or toast; warn the user without blocking; display a notice or headline at the top of the form; clickable link in a message; message is repeated",
    "A dialog with":
      "open a popup or modal to collect input from a button; ask for a reason or remarks; table inside a dialog; filter a link field in a dialog box; show results in a dialog for the user to pick or choose from",
    "Asking for": "are you sure prompt; confirm before submitting or cancelling; wait for the user's answer",
    Progress:
      "loading spinner while a call runs; prevent clicking twice; screen stays frozen; push an update to the browser by socket; notify when a background job is done; connect to the websocket from a frontend",
    "Custom HTML":
      "render HTML in a form field; change a button's colour; make the entire form read only; hide the save button; redirect or navigate to another page; open a filtered list from a button; button opens my custom page; tell the form something from the server when it loads; show a table or details in an HTML field; show stored data, a history or a summary nicely formatted on the form",
    "A form's state":
      "run only on a new or unsaved form; save or submit the form from a script; get the selected rows of a child table; call one handler from another",
    "Reading and writing":
      "create, update or fetch another document from a client script; wait for frappe.call to return; catch a server error in the browser",
    "Formatting, shortcuts":
      "format a number as currency in JavaScript; use a third party JS library; customise quick entry; do something on a key press; a button that copies a link or text",
    "A Create button":
      "make one document from another with a button; add a Create option or action to a doctype's form; convert a record into another doctype, carrying fields and items; carry a custom field over to the next document; field is not copied when mapping; get_mapped_doc; change the values when a document is made from another; set a field on an invoice from its order",
    "Opening a prefilled":
      "open a new document with values already filled; get items from another document; select several documents in a dialog and add their rows",
    Connections:
      "show related or linked records with counts on a form; add my doctype to a standard doctype's dashboard; dashboard link uses a different fieldname",
    "Replacing or":
      "override a standard JavaScript function or event; stop the core form's handler from running; unbind an event; change what a standard button does; stop ERPNext's form from changing or fetching values automatically",
    "Fetching values":
      "fill a child table when a link is selected; when an item is entered in a row, fetch its details and set them on the row; load rows from a template; autofill fields from the selected record; look up a price or another value for the row in JavaScript and set the rate",
    "A child table's rows":
      "copy a parent's value to all rows; remove rows in JavaScript; make a child table's field read only or mandatory; default value for a new row",
    "Defaults and checks":
      "set a default value when a new form opens; validate a date in a client script; reset dependent fields; compute a value from two fields on the form; make a field read only after saving; work out a date or an amount as the user fills in the form",
    "A form's sidebar":
      "hide the comments, activity or sidebar of a form; switch to a tab or expand a section from a script",
    "Widgets in":
      "render a table, chart or template in an HTML field; let users define filter conditions; click handler in custom HTML; capture GPS location; walkthrough for a form",
  },
  "frappe-list-views": {
    "Every listview":
      "all options of the list script; format or style a column's cells with HTML; hide the ID column; change where a row click or the Add button goes",
    Indicators: "coloured status label in the list; which colours exist; click the badge to filter",
    "Default filters": "open the list already filtered; show only my records by default; change default sorting",
    "Where a button":
      "add a button to each row of the list, or to the top of the list page; a button on the list that opens a dialog or starts an import; hide the add button",
    "The listview object": "get the checked rows; set or read filters from code; reload the list",
    "Bulk actions": "select several records and approve or update them all at once; names parameter is a string",
    Pitfalls: "my list script or listview_settings file is not loaded, or has no effect",
    "Adding to another":
      "extend a standard ERPNext list without losing its existing settings; change all list views at once",
    "Calendar and": "show appointments in a calendar; calendar events have the wrong time; customise the tree view",
  },
  "frappe-grid-buttons": {
    "Which kind": "add an action button to each line of the items table; button above or below a child table",
    "How a grid chooses":
      "only some columns show in the child table, one is missing; maximum number of columns; column width; show a field as a column in the child table",
    "How a grid draws": "custom HTML or formatter in a child table's cell; click opens the row editor",
    "The row's data": "know which row was clicked; what are cdt and cdn; send the row to a Python method securely",
  },
};
