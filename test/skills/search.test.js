import { expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { skillFiles } from "../../scripts/lib/skills.js";
import { scratchFolder } from "../support/bench.js";
import { serverOn } from "../support/server.js";

/** What goes wrong for app developers, and a piece of the answer. */
const SYMPTOMS = [
  ["I added a button to the Sales Order list and the stock statuses are gone", "chain `onload`"],
  ["my listview_settings file has no effect", "misspelt"],
  ["can't change the red Draft badge in the list", "has_indicator_for_draft"],
  ["get_indicator is not being called", "Don't Override Status"],
  ["doctype_js doesn't load for a doctype I made in the UI", "marked `custom`"],
  ["can I use * in doctype_js for all forms", "Only exact names"],
  ["ES module import in my doctype's js file throws", "not bundled"],
  ["validate on my child table class is not executed", "Loop over the rows in the parent's hook"],
  ["after_save isn't firing in python", "exists only in the browser"],
  ["validation doesn't happen when editing submitted doc", "before_update_after_submit"],
  ["I set status in on_submit but it doesn't persist", "already written"],
  ["tree hierarchy broke after I wrote on_update", "super().on_update()"],
  ["my override class stopped working after installing hrms", "last app's override"],
  ["doc event executes two times", "Two apps register it"],
  ["TypeError: takes 1 positional argument but 2 were given", "method=None"],
  ["nothing triggers when a line is deleted from the items table in js", "<table>_remove"],
  ["button field in child table only appears after clicking the row", "blank at rest"],
  ["grid download button gone once submitted", '`"top"`'],
  ["some doc_events in hooks.py silently don't run", "key is repeated"],
  ["deleted a custom field from the json but it's still there after migrate", "Sync never deletes"],
  ["app_include_js bundle 404", "not built"],
];

const QUESTIONS = [
  ["how do I get the previous value of a field", "get_doc_before_save"],
  ["restart invoice numbering every year", "restarts each year"],
  ["run slow api call asynchronously after submit", "enqueue_after_commit"],
  ["show newest records first in the list by posting date", "sort_field"],
  ["restrict the options in a link dropdown", "set_query"],
  ["make a field compulsory only when a checkbox is ticked", "mandatory_depends_on"],
  ["composite index on two columns", "on_doctype_update"],
  ["unit tests leave data behind", "rolled back once"],
  ["do I need bench build after editing js?", "No build"],
  ["infinite loop when saving", "without end"],
  ["hasValueChanged", "has_value_changed"],
  ["whitelsted method permisions", "check_permission"],
  ["make a task when a ticket is closed", "Create a follow-up document"],
  ["the discount cannot be greater than the price", "frappe.throw"],
  ["disabled suppliers are still in the dropdown", "set_query"],
  ["override get_unmarked_days of Salary Slip", "override_doctype_class"],
  ["rerun a patch that has already run", "run-patch"],
  ["export only my own custom fields", "export-fixtures"],
  ["add a date filter to my report", "frappe.query_reports"],
  ["show the amount in words on the printout", "money_in_words"],
  ["put a report on the workspace", "is_query_report"],
  ["mark things as expired every night", "scheduler_events"],
  ["do something when a request is approved", "apply_workflow"],
  ["mail the PDF to the customer on submit", "attach_print"],
  ["add German translations", "de.csv"],
  ["sum a column over submitted documents with a join", "frappe.qb"],
  ["clean up when the app is uninstalled", "before_uninstall"],
  ["popup that asks for a reason", "frappe.ui.Dialog"],
  ["button that makes an invoice from this order", "open_mapped_doc"],
  ["stop the standard js handler from running", "frappe.ui.form.off"],
  ["turn a server script into app code", "Before Save"],
  ["should this be a child table or its own doctype", "grow without limit"],
  ["How do I run a one-time script over all our suppliers when the app is updated?", "patches.txt"],
  ["How do I let people who are not logged in call my endpoint from the website?", "allow_guest"],
  ["My field sits in the wrong section although insert_after is right. How do I move it?", "Property Setter lists"],
  ["Where do my own debug messages go, and why is the file empty?", "setLevel"],
  ["How do I open a spreadsheet that is shipped inside my app?", "get_app_path"],
];

/** What commits of public apps set out to do. */
const TASKS = [
  ["How do I use CASE WHEN inside a SUM in a query?", "Case().when"],
  ["How do I find out whether a date is a holiday for an employee?", "is_holiday"],
  ["How do I override the Warranty Claim class to add a before_insert?", "override_doctype_class ="],
  ["How do I make a Currency field display in the company's currency?", "Company:company:default_currency"],
  ["How do I create a Journal Entry when a Purchase Invoice is submitted?", "debit_in_account_currency"],
  ["How do I create a Repack Stock Entry from code?", "s_warehouse"],
  ["How do I give each event its own public URL from a permalink field?", "has_web_view"],
  ["What is the difference between frappe.set_value and frappe.db.set_value?", "which loads and saves"],
  ["How do I filter Sales Orders by a list of external ids?", '("in", '],
  ["How do I clear a child table and rebuild it in validate?", 'doc.set("items", [])'],
  ["How do I create a simple master doctype named by one of its fields?", "field:title"],
  ["How do I read an API secret from a Password field that may be empty?", "raise_exception=False"],
  ["How do I show my own 404 page on the website?", "404.html"],
  ["How do I use a single date range filter in my report?", "DateRange"],
  ["My calendar shows appointments at the wrong time. How do I supply the start?", "get_events_method"],
  ["Stop a student from enrolling twice in the same program and year", "refuse_second_loan"],
  ["Only show the templates that match the employee's department", "set_query"],
  ["Which Sales Order does a Delivery Note row belong to?", "against_sales_order"],
  ["frappe.get_traceback", "frappe.log_error"],
  ["with_doctype", "frappe.model.with_doctype"],
];

/** Outside any app, since the skills need none. */
async function searcher() {
  const server = await serverOn({ root: scratchFolder(), state: scratchFolder() });
  return { ...server, search: (query) => server.ok("search_skills", { query }) };
}

test("symptoms and questions in everyday words find their answer", async () => {
  const { search } = await searcher();
  for (const [question, answer] of [...SYMPTOMS, ...QUESTIONS, ...TASKS])
    expect.soft(await search(question), question).toContain(answer);
});

test("an answer is whole sections, each under a URI that can be read, in under 10,000 characters", async () => {
  const { search, client } = await searcher();
  const headings = skillFiles().flatMap(({ text }) => text.match(/(?<=^## ).*/gm));
  for (const question of [...headings, headings.join(" ").repeat(20)]) {
    const answer = await search(question);
    expect(answer.length).toBeLessThan(10000);
    const quotes = [...answer.matchAll(/^From (\S+)\n([^]*?)(?=\n\n---\n|(?![^]))/gm)];
    expect(quotes.length, question).toBeGreaterThan(0);
    for (const [, uri, section] of quotes) {
      const { text } = (await client.readResource({ uri })).contents[0];
      const sections = text.replace(/^---\n[^]*?\n---\n|^<!--.*\n/gm, "").split(/^(?=## )/m);
      expect(sections.map((each) => each.trim())).toContain(section);
    }
  }
});

test.each(["how do I bake sourdough bread", "kubernetes ingress certificate renewal", "???", "how do I"])(
  "it says that nothing fits %j, and lists the skills",
  async (question) => {
    const answer = await (await searcher()).search(question);
    expect(answer).toMatch(/^Nothing in the skills matches/);
    expect(answer.match(/skill:\/\//g)).toHaveLength(skillFiles().length);
  },
);

test.each([
  "deploy a react app on aws",
  "how do I enable two factor authentication for users",
  "How do I configure nginx for a custom domain with SSL?",
  "My Vue component doesn't rerender when the Pinia store changes. What is wrong?",
  "How do I build a Docker image that contains my app?",
])("it owns up to a loose match for %j, and gives the contents", async (question) => {
  const answer = await (await searcher()).search(question);
  expect(answer).toMatch(/^No section matches much[^]*\nFrom skill:/);
  expect(answer.match(/^skill:\/\//gm)).toHaveLength(skillFiles().length);
  expect(answer.length).toBeLessThan(10000);
});

test("it says when the sections cover only part of a question, and not when they cover it", async () => {
  const { search } = await searcher();
  const partial = await search("How do I add a filter to my script report that geocodes postcodes through Mapbox?");
  expect(partial).toMatch(/^These sections match only part[^]*## Report filters/);
  expect(partial).not.toContain("The skills cover");
  expect(await search("How do I add a filter to my script report?")).toMatch(/^From /);
});

test.each([
  ["reorder fields in Job Card", "Laying out a form"],
  ["add Job Applicant to the connections of Lab Test Template", "Connections"],
  ["number card for overdue tasks", "Number cards"],
])("the asker's own names in %j do not lead it astray", async (question, heading) => {
  expect(await (await searcher()).search(question)).toMatch(new RegExp(`^From \\S+\\n## ${heading}`));
});

test("each part of a question gets its section", async () => {
  const { search } = await searcher();
  const answer = await search("How do I add a button to a list view that lets the user upload a file?");
  expect(answer).toContain("listview.page.add_inner_button");
  expect(answer).toContain("frappe.ui.FileUploader");
  expect(answer).toMatch(/^From /);
});

test("excerpts come from other sections, word for word, and a row keeps its table's head", async () => {
  const { search, client } = await searcher();
  const answers = await Promise.all(TASKS.map(([question]) => search(question)));
  const excerpts = answers.flatMap((answer) => [
    ...answer.matchAll(/^Part of "(.*)" in (\S+)\n([^]*?)(?=\n\n---\n|(?![^]))/gm),
  ]);
  expect(excerpts.length).toBeGreaterThan(10);
  for (const { 1: heading, 2: uri, 3: excerpt, input } of excerpts) {
    const { text } = (await client.readResource({ uri })).contents[0];
    expect(input).not.toContain(`From ${uri}\n## ${heading}\n`);
    for (const line of excerpt.split("\n")) expect(text).toContain(line);
    for (const block of excerpt.split("\n\n")) expect(block).toMatch(/^[^|]|^\|.*\n\|---/);
  }
});

test("each everyday heading belongs to exactly one section", async () => {
  const [{ EVERYDAY }] = await importSource("search/everyday.ts");
  const headings = skillFiles().flatMap(({ text }) => text.match(/(?<=^## ).*/gm));
  expect(EVERYDAY.filter((start) => headings.filter((each) => each.startsWith(start)).length !== 1)).toEqual([]);
});

test("each set of phrasings belongs to exactly one section", async () => {
  const [{ PHRASINGS }] = await importSource("search/phrasings/index.ts");
  for (const [skill, phrasings] of Object.entries(PHRASINGS)) {
    const pages = skillFiles().filter(({ path }) => path.startsWith(`skills/${skill}/`));
    const headings = pages.flatMap(({ text }) => text.match(/(?<=^## ).*/gm));
    for (const start of Object.keys(phrasings))
      expect(
        headings.filter((heading) => heading.startsWith(start)),
        `${skill}: ${start}`,
      ).toHaveLength(1);
  }
});
