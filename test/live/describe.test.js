import { expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();

const DOCTYPES = ["Depot Order", "Depot Order Line", "Depot Item", "Depot Zone", "Depot Settings", "Van Route", "ToDo"];

async function describedFields(doctype) {
  const answer = await site.ok("describe_doctype", { doctype });
  const lines = answer.slice(answer.indexOf("\nFields")).matchAll(/^ +(\w+): ([A-Z]\w*(?: [A-Z]\w*)*)/gm);
  return [...lines].map(([, name, type]) => [name, type]).filter(([, type]) => !type.endsWith(" Break"));
}

test.for(DOCTYPES)("describe_doctype gives the fields of %s as frappe.get_meta does", async (doctype) => {
  const fields = await site.python(
    `[[f.fieldname, f.fieldtype] for f in frappe.get_meta(doctype).fields if not f.fieldtype.endswith(" Break")]`,
    { doctype },
  );
  expect(fields).not.toEqual([]);
  expect(await describedFields(doctype)).toEqual(fields);
});

test("a user who is added for a test has only the roles that were asked for", async () => {
  const user = await site.addUser("visitor@example.com", []);
  expect(await site.python("frappe.get_roles(user)", { user })).not.toContain("System Manager");
});

test("after a migrate, a user's form shows the customisations that describe_doctype names", async () => {
  const answer = await site.ok("describe_doctype", { doctype: "Depot Order" });
  await site.migrate();
  const page = await site.page(await site.addUser("clerk@example.com", ["System Manager"]));
  await page.goto("/app/depot-order/new");
  await page.waitForSelector("[data-fieldname=delivery_address] textarea");
  const label = await page.innerText(".form-layout [data-fieldname=due_date] label");
  expect(answer).toContain(`due_date: Date "${label.trim()}"`);
  expect(page.errors).toEqual([]);
});
