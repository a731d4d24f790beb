export const RECORDS = {
  "frappe-records": {
    "A standard file": "ship default or master data with the app; put something made in the UI into git; seed records",
    Fixtures:
      "export roles, workflows or custom fields as fixtures; export only my app's records; add a new role to the app",
    "How fixtures": "fixtures load in the wrong order; fixture overwrites data on migrate",
    "Removing or": "delete an obsolete report, workflow, print format or page from all sites; stop shipping a fixture",
    "Which kind of report": "create a new report; report from an SQL query; who can open a report, its roles",
    "A Script Report":
      "add or remove a column in a report; write a report in Python; exclude cancelled documents from a report; link or currency column; report ignores user permissions; create a report of the records that match a condition; build a new summary or register report",
    "Report filters":
      "add a filter to a report; from and to date filters with defaults; make a report filter mandatory; multiselect filter; highlight or colour rows and cells in a report; button in a report",
    "A report's total":
      "show totals at the bottom of a report; add a graph or summary cards to a report; hierarchical report; print a report",
    "Report pitfalls":
      "report is slow or times out; report shows duplicate rows or wrong totals; report is empty or crashes",
    "A custom print":
      "create or edit a print format; print child table rows; add a letterhead or logo; set the default print format; hide a field in print",
    "Values in":
      "format currency or dates in a print format; amount in words; fetch data from another doctype in a template; None is printed; running total in a loop",
    "Your own Jinja":
      "call a Python function from a print format; show a QR code or barcode; register a template filter; block printing",
    PDFs: "repeat the header on each page; page size and orientation; generate or download a PDF from code",
    "Print pitfalls": "PDF looks different from the print view; images are missing in the PDF; template error",
    "Adding a link":
      "create a workspace for my module; add a doctype or report to the workspace; remove a link from the workspace; rearrange the cards; onboarding steps for a module; desk menu",
    "Who sees":
      "restrict a workspace to some roles; hide a workspace; sidebar order and icon; module is missing from the desk",
    "Number cards":
      "show a count or KPI on the dashboard; add a graph to the workspace; card with a custom calculation",
    "An approval":
      "set up multi level approval; add a state or transition to a workflow; change which role can approve or reject; ship a workflow with the app; stop approving one's own document; the person who made or applied for it must not approve it; maker and checker",
    "Conditions on":
      "approval depends on the amount or a checkbox; only the assigned approver or manager may approve; skip a workflow step",
    "Running code when":
      "do something when a document is approved or rejected; create a document on approval; change the workflow state from Python; require a reason for rejection",
    "Sending an email":
      "send mail on submit with the PDF attached; use an email template; email everyone with a role; open the email composer; email a daily or weekly summary; schedule an email for later",
    "A Notification":
      "remind users some days before a due or expiry date; alert when a status changes; send an SMS or system notification automatically",
    Assigning:
      "assign a document or task to a user automatically; create or close a todo; in-app notification to a user or role; add a comment to the timeline",
    "Email pitfalls": "emails are not going out; notification does not fire, or is sent twice",
    "A Web Form": "public form for guests; client script or validation in a web form",
    "A portal":
      "add a public website page that lists records; customer portal; URL routing; serve a Vue or React app; redirect after login; show a part of a web page only on a condition",
    "A desk Page": "build a custom page or screen inside the desk",
    "Dynamic columns":
      "pivot report with monthly columns; group rows with subtotals; customise or override a standard ERPNext report; select rows in a report; ledger with a running balance; party column in a report",
    "Loops, conditions":
      "loop over items in a print format; group rows in Jinja; show a block only if a value exists; query records in a web template; print several copies",
    "Letter heads":
      "create a letter head with a header and footer; company logo in a print format; change the font or CSS of a print; thermal printer",
    Communications:
      "sent email does not show in the timeline; reply in the same thread; process a received email; send a text message",
    "A web page for": "publish documents on the website with their own URL; web view; slug",
    "Scripts, styles":
      "call the server from a portal page; read URL parameters in a web page; require login for a page; customise the login page; SEO; serve a Vue or React app",
  },
};
