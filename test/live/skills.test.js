import { appendFileSync, mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { libraryWith, SECTIONS } from "../skills/examples.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const MEMBER = "member@example.com";

/** The pages whose examples use files of their own, and so can stand in one app together. */
const PAGES = /frappe-(records|app-hooks)\/|\/(patches|queries|utilities|related-documents)\.md|: Row totals/;
const sections = SECTIONS.filter(({ name }) => PAGES.test(name));

/** The site has no app `library`, so its files go into `courier`. */
const moved = (text) => text.replaceAll("library", "courier");

function append(name, text) {
  const path = join(site.root, moved(name));
  mkdirSync(dirname(path), { recursive: true });
  appendFileSync(path, `\n${moved(text)}`);
}

const NEW_LOAN = `
    def new_loan(**more):
        rows = [{"book": "1", "days": 10}, {"book": "2", "days": 30}]
        return frappe.get_doc({"doctype": "Book Loan", "member": "${MEMBER}", "items": rows, **more}).insert()
`;
const python = (code) => site.python(NEW_LOAN + code);

beforeAll(async () => {
  const examples = sections.flatMap(({ files }) => Object.entries(files));
  const isHooks = ([path]) => path.endsWith("/hooks.py");
  const files = Object.entries(libraryWith(Object.fromEntries(examples))).filter((file) => !isHooks(file));
  for (const [path, text] of [...files, ...examples.filter(isHooks)]) append(path, text);

  await site.ok("write_record", {
    app: "courier",
    doctype: "Report",
    name: "Open Loans",
    values: { ref_doctype: "Book Loan", report_type: "Script Report" },
  });
  for (const [tool, input] of sections.flatMap(({ calls }) => calls)) await site.ok(tool, { ...input, app: "courier" });
  await site.migrate();
  await site.addUser(MEMBER, ["System Manager"]);
  await python(`
    from frappe.model.workflow import apply_workflow
    from frappe.utils import add_days, today
    for isbn in "12":
        frappe.get_doc({"doctype": "Book", "isbn": isbn, "title": "Title " + isbn, "daily_fee": 1}).insert()
    for due in (add_days(today(), -3), add_days(today(), 2), None):
        apply_workflow(new_loan(due_date=due).as_dict(), "Approve")`);
}, 600_000);

const LOANS = `
    late, soon, undated = frappe.get_all("Book Loan", {"docstatus": 1}, pluck="name", order_by="name asc", limit=3)`;

test("the job is scheduled, and passes over a loan with no date, which < alone would match", async () => {
  const seen = await python(`${LOANS}
    from frappe.utils import today
    frappe.get_attr("courier.tasks.flag_overdue")()
    [
        frappe.db.get_value("Scheduled Job Type", {"method": "courier.tasks.sync_catalogue"}, "cron_format"),
        frappe.get_all("Comment", {"content": "Overdue"}, pluck="reference_name") == [late],
        undated in frappe.get_all("Book Loan", {"due_date": ("<", today())}, pluck="name"),
    ]`);
  expect(seen).toEqual(["30 6 * * 1-5", true, true]);
});

test("the queries and reports give the right rows", async () => {
  const seen = await python(`${LOANS}
    from frappe.desk.query_report import run
    from frappe.desk.search import search_widget
    from courier.duplicates import refuse_second_loan
    from courier.statistics import fees_by_book, fees_of
    refuse_second_loan(frappe.get_doc("Book Loan", late))
    try:
        refuse_second_loan(frappe._dict(frappe.get_doc("Book Loan", late).as_dict(), name="other"))
        refused = False
    except frappe.DuplicateEntryError:
        refused = True
    found = search_widget("Book", "le 2", query="courier.search.free_books") or frappe.response["values"]
    {
        "fees": sorted([row.book, float(row.fees)] for row in fees_by_book("${MEMBER}")),
        "sums": [float(fees_of("${MEMBER}")), fees_of("Guest")],
        "reports": [len(run(name, {"member": "${MEMBER}"})["result"]) for name in ("Open Loans", "Loans of a Member")],
        "by_row": len(frappe.get_all("Book Loan", [["Book Loan Item", "book", "=", "1"]], distinct=True)),
        "found": [list(row) for row in found],
        "refused": refused,
    }`);
  expect(seen).toEqual({
    fees: [
      ["1", 30],
      ["2", 90],
    ],
    sums: [120, 0],
    reports: [3, 3],
    by_row: 3,
    found: [["2", "Title 2"]],
    refused: true,
  });
});

test("the print format, the Jinja method, the translation and the portal page render", async () => {
  const [slip, method, german, page] = await python(`${LOANS}
    from frappe.utils import set_request
    from frappe.website.serve import get_response_content
    set_request(method="GET", path="/catalogue")
    [
        frappe.get_print("Book Loan", late, "Loan Slip"),
        frappe.render_template("{{ days_late(doc.due_date) }}", {"doc": frappe.get_doc("Book Loan", late)}),
        frappe._("Return", lang="de", context="Book Loan"),
        get_response_content("catalogue"),
    ]`);
  expect(slip).toMatch(/2\. 2: .*30\.00/);
  expect([method, german]).toEqual(["3", "Rückgabe"]);
  expect(page).toContain("<p>Title 2</p>");
});

test("mail is queued with its attachment, the reminder finds its loan, and the assignment is made", async () => {
  const seen = await python(`${LOANS}
    from courier.assignments import ask_to_chase
    from courier.exports import attach_list
    from courier.mail import send_slip
    account = {"email_id": "desk@example.com", "name": "Desk", "enable_outgoing": 1, "default_outgoing": 1}
    frappe.get_doc({"doctype": "Email Account", **account}).db_insert()
    loan = frappe.get_doc("Book Loan", late)
    frappe.db.set_single_value("Print Settings", "send_print_as_pdf", 0)
    send_slip(loan)
    queued = frappe.db.get_value("Email Queue", {"reference_name": late, "message": ("like", "%Your loan%")}, "status")
    ask_to_chase(loan, "${MEMBER}")
    file = attach_list(loan)
    content = file.get_content()
    file.delete()
    [
        queued,
        [doc.name for doc in frappe.get_doc("Notification", "Loan Due Soon").get_documents_for_today()] == [soon],
        frappe.db.get_value("ToDo", {"reference_name": late}, "allocated_to"),
        content,
    ]`);
  expect(seen).toEqual(["Not Sent", true, MEMBER, "1\n2"]);
});

test("the mapper, the connections, the override and the install hook work", async () => {
  const seen = await python(`${LOANS}
    import json
    from frappe.desk.notifications import get_open_count
    from frappe.handler import execute_cmd
    from frappe.model.mapper import map_docs
    from frappe.utils import set_request
    set_request(method="POST", path="/api/method/frappe.client.get_count")
    both = map_docs("courier.renewals.make_renewal", json.dumps([late, soon]), frappe.new_doc("Book Loan").as_json())
    counts = get_open_count("Book", "1")["count"]
    frappe.flags.read_only = False
    frappe.db.set_value("Book", "1", "on_loan", 1)
    frappe.local.form_dict = frappe._dict(doctype="Book")
    [
        [row.book for row in both.items],
        both.due_date,
        counts["external_links_found"][0]["count"],
        execute_cmd("frappe.client.get_count"),
        frappe.get_meta("User").has_field("shelf_mark"),
        [bool(frappe.db.exists("Role", name)) for name in ("Archivist", "Librarian")],
    ]`);
  expect(seen).toEqual([["1", "1"], null, 3, 1, true, [true, true]]);
});

test("the workflow's condition holds, and a rejection can be told from its hook", async () => {
  const seen = await python(`
    from frappe.model.workflow import apply_workflow, get_transitions
    from courier.approvals import note_rejection
    loan = new_loan(items=[{"book": "2", "days": 600}])
    actions = [row.action for row in get_transitions(loan)]
    note_rejection(apply_workflow(loan.as_dict(), "Reject"))
    [actions, frappe.db.count("Comment", {"content": "Loan refused"})]`);
  expect(seen).toEqual([["Reject"], 1]);
});

test("the patch fills the empty date, and one bad name does not stop the batch", async () => {
  const seen = await python(`${LOANS}
    from frappe.utils import date_diff, today
    from courier.patches.fill_due_dates import execute
    from courier.returns import close_loans
    execute()
    close_loans([late, "missing", soon])
    [
        date_diff(frappe.db.get_value("Book Loan", undated, "due_date"), today()),
        frappe.db.count("Book Loan", {"status": "Returned"}),
        frappe.db.count("Error Log", {"method": "Loan not closed"}),
    ]`);
  expect(seen).toEqual([14, 2, 1]);
});
