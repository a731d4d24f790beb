export const SERVER = {
  "frappe-lifecycle": {
    "Choosing a hook":
      "where to put code, which event to use; run only once when a record is first created; prevent deletion; set a default on the server; validate before submit; block submission or cancellation unless a condition holds; set a field automatically on save; run logic after submit, on cancel or on delete; clean up related records on delete",
    "The order":
      "which hook comes first; sequence of events when saving, submitting, cancelling, deleting or amending; does the controller or doc_events run first",
    "validate against":
      "calculated value is not saved; does an error after saving undo it; before or after the database write",
    "docstatus, submit":
      "meaning of 0, 1, 2; edit a field after submission; reverse ledger or stock effects when cancelled; unsubmit, back to draft; amend; update a submitted document; not allowed to change after submission; cancel the linked documents too; reset a status on cancel",
    Pitfalls:
      "validate each row of a child table on the server; child controller's methods are not called; tell whether a document is new inside a hook; field is empty again after refreshing",
    "When a linked": "cannot cancel or delete because it is linked with another document; skip the link check",
    "Events of a document": "list of all controller hooks; run code when printing, loading or renaming",
  },
  "frappe-controllers": {
    "Controller or Server":
      "app code or a script in the UI; import is not allowed in a server script; server scripts are disabled",
    Collecting:
      "report all problems together instead of one at a time; reject a save with a message; validate every row; warn without blocking; add a validation that throws an error; validate a business rule before a document is saved or submitted; prevent saving when a value is invalid or exceeds a limit; duplicate rows in a child table; require a field on the server under a condition; error message with the row number; custom exception class; error message with a link to a document; only allow it when two values match or are the same; check a row's value against the linked master; a value must be given when a box is ticked; enforce a minimum or maximum; users may only do this if a condition holds",
    Detecting:
      "act only when the status or a field changes; compare with the value before the edit; prevent editing a document once it is closed or approved",
    "save, db_set":
      "update one field without running validation or hooks; maximum recursion depth exceeded; update another document from a hook; write to the database without validation; set a field on a submitted document from code",
    Flags:
      "bypass permissions, mandatory fields or validation from a script; share a variable between hooks; skip my hook during data import or migrate; ignore permissions when inserting or saving; permission error when code creates a document; stop my hook from firing when my own code saves the document; detect whether a test, migrate or import is running",
    Transactions:
      "is a manual commit needed or safe; email or external call goes out although the save failed; partial data after an error; changes from the console or a GET request are not saved; what was written before a throw is gone from the database",
    "Background jobs":
      "saving takes too long, the request times out; run later without blocking the user; send email or sync after save; job never starts; process many records in the background; move a heavy function to a queue; avoid enqueuing the same job twice; job timeout",
    Whitelisted:
      "expose a Python function as a REST endpoint; who may call it, secure it; argument arrives as a string; call a controller method from JavaScript; write an API for a mobile app or frontend; allow guests; add a permission check to an endpoint; type hints on arguments",
    Pitfalls:
      "too many database queries in a loop, N+1; common mistakes and anti-patterns in controllers; another user changed the document since I loaded it, concurrent edits; my validate or on_submit method never runs",
    "Keeping a log":
      "a record written before an error is never in the database; audit a failed attempt; debug output; log an exception to the error log; catch an error and carry on; log_error title too long",
    "Reading, creating":
      "create another document automatically from a hook; copy items from one document to another; query the database; get_all or get_list; auto create and submit a document when another is submitted; update the status of the linked document; make a record only if it does not exist; append or remove rows of a child table in Python; row numbers are out of sequence; keep another record in step whenever this one is edited; update it if one exists, otherwise create it; duplicate or clone a document from code",
    "Errors on insert":
      "creating a document from code, an import or an integration fails; text is too long for a field; value is missing; linked record is not found; invalid select value; object has no attribute",
    "Addresses and":
      "get a customer's or company's primary address, phone or email; create and link an address or contact; which customers or suppliers an address or contact is linked to; billing or shipping address; fill in the address when a customer is selected",
    "Paging, sorting":
      "pagination with page size and offset in an API; search, sort and total count of results; search API that matches text in several fields",
    Attachments:
      "let users attach or upload multiple files, images or photos; rename, move, copy or delete an attached file; maximum upload size; private image is not visible to guests",
    "The REST API":
      "return a JSON error with a status code from an endpoint; read the POST payload; create or fetch records from an external system, a mobile app or a frontend",
    "Base classes": "inherit from another class; reuse code across doctypes; call the parent's method",
    "Type annotations": "IDE autocomplete for fields; what is the auto-generated TYPE_CHECKING block",
    "Which query":
      "read a value from another doctype or from settings in Python; get_value, get_all or get_list; check whether a record exists; count records; get the last or most recent record; bulk update or delete records; get one field from a linked record without loading the document; fetch several fields in one call; find or look up a record by several conditions",
    "Filters and":
      "exclude cancelled or draft documents from a query; records between two dates; or condition; null or empty value; filter by a child table's field; only submitted records; only where a field is set; not equal, not in; filter records by a list of names",
    "Joins, sums":
      "convert raw SQL to frappe.qb; sanitise user input in a query; join parent and child tables; aggregate, total or group by in a query; parameterise SQL against injection; optional where conditions",
    "Preventing duplicates":
      "allow only one record per person, day or source document; validate that no other record already exists; overlapping bookings, periods or time slots; race condition, lock a row; only one record may be the default or active; prevent two documents with the same number or reference; stop someone from registering, booking or applying twice for the same thing; check whether a value is already used in another document or its child table",
    "A Link's search":
      "custom server side query for a link field; limit a link's options by a child table, a role or a join; link search shows extra columns",
    "Query pitfalls":
      "NoneType error when the query returns nothing; only twenty results come back; optimise slow database calls",
    "Moving a Server": "convert or migrate a server script to app code; which hook matches a server script event",
    "Moving a Client": "convert or migrate a client script from the database to a js file in the app",
    "Dates, times":
      "convert a string or None to a number before arithmetic; calculate age, duration or the number of days between dates; add days or months to get an expiry or due date; end date must not be before start date; date cannot be in the past or future; cannot compare str and datetime.date; unsupported operand NoneType and float; could not convert string to float; rounding and precision errors; division by zero; timezone",
    "The current user":
      "check whether the user has a role; show a button or field only to some roles; get the logged in user; default company; assign a role from code; tell the frontend which roles the user has; list users with their roles",
    "Checking a value":
      "validate an email address, mobile number or ID with a regex; value must be positive or within a range; allow only some attachment formats; strip whitespace",
    Files:
      "attach a generated file or PDF to a document; parse an uploaded CSV, XML or Excel file; export data as a downloadable file; private or public attachments",
    "Calling an external":
      "integrate with a third party service; send an HTTP request; store API credentials or a secret; payment gateway callback; rate limit a public endpoint; log requests and responses; token authentication",
    Caching:
      "cache an expensive lookup in redis; cached value is stale; invalidate the cache; keep state between requests; store a job's progress or result in the cache",
    "Query builder functions":
      "null handling, conditional sum or distinct count in frappe.qb; sort or limit a qb query; pypika",
    "Raw SQL":
      "pass parameters to an SQL query and get dicts back; build where conditions from report filters; IN clause with a list; include rows that have no match; apply user permissions in SQL",
    "Speeding up":
      "improve performance; avoid loading the whole document; too many queries in a loop; insert or update many records in batches; submit in the background",
    "Child rows in":
      "get the child table rows of another document; reorder a child table; at least one row; copy rows from one table to another; update a child row after submit; read a table multiselect; set a default on each row in validate; only the rows that have a value; skip some rows; repayment schedule; merge duplicate rows",
    "A DocType's fields":
      "get the options of a select field in Python; check that a field or column exists; list the fields of a doctype; field metadata; read a field that only some doctypes have; offer the fields of a chosen doctype in a select; check whether a doctype already has a custom field",
    "Catching an":
      "try and except with a traceback in the error log; handle errors gracefully; suppress a message; value too big for the title of log_error",
    "Times, time":
      "convert a UTC or ISO timestamp; format a date as a string; compare two times; hours and minutes between check in and check out; day of the week; loop over dates; incorrect datetime value",
    "Text, JSON":
      "remove HTML tags; parse a JSON string; slug from a title; generate a unique token or OTP; evaluate an expression; format a number in Python",
    "Reading settings":
      "enable or disable a feature with a checkbox in settings; fall back to a default from settings; read an API key or secret; replace a hardcoded value with a setting; behave differently depending on a setting; set values in Website Settings or System Settings from code",
    "Creating users":
      "register a new user from the website; login API for a mobile app; generate API keys; reset a password; create a user for a record",
    "Saving a generated":
      "generate a QR code or barcode image and attach it to an invoice; store a base64 image; attach the PDF to the document; show an image on the form",
    "Syncing with":
      "pull orders or products from an external shop; avoid importing duplicates; retry failed API calls; refresh an expired access token; handle an HTTP error response; submit an e-invoice to a tax authority; generate XML",
    "Tags, comments":
      "add or restrict tags; get a document's comments, history or assignees; reset a field when a document is amended; record who submitted or approved a document; set the owner; create a calendar event",
  },
  "frappe-extending-apps": {
    "Which route":
      "change standard behaviour without touching core code; survive upgrades; replace an ERPNext function, monkey patch",
    doc_events:
      "add my own validation or logic to a standard doctype; run one function whenever any document of any doctype is saved; handler signature; run my function on validate or submit of an ERPNext doctype; two functions on the same event; register a hook in hooks.py; check, set or calculate something whenever a standard document is saved or submitted; reuse a handler for another doctype",
    "Override or":
      "change a method of a standard controller; two apps customise the same class, which wins; override one method of an ERPNext doctype's class; bypass or disable a standard validation; subclass the controller and call super; change how ERPNext calculates or posts something; alter the GL entries of a standard document; ERPNext or HRMS refuses something that we need to allow; switch off a core check",
    "Scripts through":
      "add JavaScript or a button to a standard form from my app; include CSS or JS globally; CSS for one form only",
    Shipping:
      "add a field to a standard ERPNext doctype without touching its code; put Customize Form changes in git, move them to another site; make a standard field mandatory or relabel it; add custom fields to a standard form or its item table; change a standard field's options, default or visibility with a property setter; hide a standard field; export customisations; add a checkbox or link field to a standard doctype from my app; add a new field, section, tab or table to an ERPNext form; store an extra value on a standard record; show a linked record's value on a standard form",
    "ERPNext's stock":
      "available stock or actual qty of an item; outstanding balance of a party; currency conversion; recalculate the grand total and taxes; post GL entries from my own doctype; check that an item is in stock in the warehouse; push stock levels to a shop; daily exchange rates from a bank; credit limit; opening and closing balance; current stock of each product",
    "Creating an invoice":
      "create a Sales Invoice, Sales Order, Purchase Invoice or Delivery Note in Python; make a credit note; apply a discount; posting date is overwritten; due date or payment schedule ignores the payment terms",
    "Creating a Journal":
      "post accounting entries with debit and credit rows on submit; record a payment against an invoice; allocate an advance; unallocated payments or credits of a party; bank entry over several accounts",
    "Creating a Stock":
      "move, issue or receive stock between warehouses from code; set the batch or serial no of a row",
    "An item's price":
      "get the selling rate of an item from a price list; UOM conversion; apply a tax template; VAT amount for each item; amount in company currency; create or update an Item Price",
    "A company's":
      "get the default company, account or cost center; create accounts and tax templates when a company is created; multi company configuration; regional localisation; is an account an asset or a liability; add an account to the chart of accounts",
    Employees:
      "get the employee of the current user; skip holidays and count working days; create attendance or a checkin; add a salary component; cannot import from erpnext.hr; half day attendance; shift timings; salary slip formula; allocate leave",
    "Changing a standard":
      "hide a custom field that I already created; update an existing custom field on installed sites; make a standard field mandatory, read only or hidden; add an option to a standard select field; add a field to the items table of a standard doctype; turn on a property of a standard doctype from my app; allow another value in a standard dropdown",
    Monkey: "replace a core Python function that is not whitelisted; patch a helper of ERPNext or Frappe",
    "Posting GL":
      "make general ledger entries when my document is submitted and reverse them on cancel; query the ledger without cancelled entries",
    "How ERPNext's":
      "find the sales order an invoice came from; update items on a submitted order; convert a lead, opportunity or quotation; run code when an invoice is paid or an order is completed; bank reconciliation; reference my doctype in a journal or payment entry; rows added through the Update Items button",
    "Creating customers":
      "create a customer, supplier or item from code or from a sync; generate the item code; create a project with tasks; get the components of a bill of materials; manufacturing",
    "Payment gateways": "integrate a payment provider; online payment link; customise the POS screen",
  },
  "frappe-app-hooks": {
    "Scheduled jobs":
      "run a function every few minutes, every hour or every night at a set time; recurring or periodic task; automatically mark records overdue or expired each day; change how often a job runs; disable a scheduled job",
    "When a scheduled":
      "scheduler is not running my task; one bad record stops the whole batch; trigger a scheduled job manually",
    "Install, migrate":
      "create custom fields, roles or default records when the app is installed; run code after every migrate; clean up on uninstall; create a property setter in code; fresh install fails; the same custom fields on several doctypes",
    "Filling in settings":
      "install fails because a doctype or record does not exist yet; set default values or rows in a single settings doctype; order of the install's steps",
    "App metadata":
      "bump the app's version for a release; change the app's title, publisher or licence; rename the app or a module; module not found",
    "Dotted paths":
      "what path to write in hooks.py or frappe.call for my function; ImportError, cannot import name; method is not found after moving a file",
    "File paths":
      "open or read a JSON, template or other file shipped in my app; absolute path of the site or of an uploaded file; base URL of the site; link to a document; static image; environment variable or site config",
    Logging:
      "write debug messages to my own log file; replace print statements; logger writes nothing; where are the logs",
    "Depending on":
      "declare the supported or compatible Frappe and ERPNext versions, for Frappe Cloud or the marketplace; my app needs another app; requirements.txt or pyproject; my app requires ERPNext or HRMS; check whether another app is installed; add a pip dependency; add a module to the app",
    Including:
      "load a global script or stylesheet; share JavaScript helpers between forms; one function that several form scripts need; style the login page; asset is not found; use an npm library in the desk; move inline styles to a stylesheet; dark theme; run JavaScript when the desk loads or on every route change",
    "Overriding a":
      "replace a standard API method or make function with my own version; monkey patch a core function; change what a standard create button maps",
    "Boot, login":
      "pass data to the client at startup; run code when a user logs in or out; middleware; delete old logs automatically; app logo and branding; let other apps extend mine; replace the Frappe logo, white label",
    "Making text":
      "wrap messages and labels for translation; translatable string with variables; text is not translated; localisation, i18n; translate a title in hooks.py",
    "Adding a language":
      "add German, French, Spanish or Arabic translations; translation csv or po file; rename a standard term everywhere",
    "Checking the Frappe":
      "which version is running; stay compatible with both v14 and v15; an import moved in the new version; behave differently on each version",
    "pyproject.toml":
      "create a new app; replace setup.py; app does not install with bench get-app; linter and formatter configuration",
    "Bench commands":
      "backup and restore; uninstall an app; enable developer mode; run a function from the command line; custom CLI command",
  },
  "frappe-testing": {
    "Which base": "what should my test class inherit from",
    "Writing a test":
      "assert that saving raises an error; unit test a validation, hook or permission; test as another user; mock; add a test case for a doctype or report; test that saving or submitting a document has some effect",
    "Running tests": "command to run one test, one doctype or the whole app; run the tests in GitHub Actions",
    "Test data":
      "clean up between tests; test fixtures and dependencies; one test breaks the others; tests fail since records are missing",
  },
};
