import { expect, test } from "vitest";
import { liveSite } from "./support/site.js";

const site = await liveSite();

/** Runs the answer's own JavaScript in the form. */
function callFrom(page, answer) {
  const [script] = /const \{ message \}.*/.exec(answer);
  return page.evaluate(
    `(async (frm, qty, rows, rush) => { ${script} return message; })(cur_frm, 2.5, [1, "é"], false)`,
  );
}

test("the call in each answer reaches its method with typed arguments, and permission is checked", async () => {
  const request = {
    doctype: "Depot Order",
    parameters: ["qty: float", "rows: list", "rush: bool = True"],
    code: "return [doc.customer, qty * 2, rows, rush]",
  };
  const answers = [
    await site.ok("add_whitelisted_method", { ...request, name: "quote", methods: ["POST"] }),
    await site.ok("add_whitelisted_method", { ...request, name: "peek", methods: ["GET"] }),
    await site.ok("add_whitelisted_method", { ...request, name: "quote", app: "courier" }),
  ];
  await site.reload();
  const name = await site.python('frappe.get_doc(dict(doctype="Depot Order", customer="C")).insert().name');
  const page = await site.page();
  await page.goto(`/app/depot-order/${name}`);
  await page.waitForFunction("window.cur_frm?.doc?.customer");
  for (const answer of answers) expect(await callFrom(page, answer)).toEqual(["C", 5, [1, "é"], false]);

  const args = { qty: 2.5, rows: [1], rush: false };
  const [, url] = /REST: GET (\S+),/.exec(answers[1]);
  const response = await page.request.get(
    `${url.replace("<name>", name)}&args=${encodeURIComponent(JSON.stringify(args))}`,
  );
  expect((await response.json()).message).toEqual(["C", 5, [1], false]);

  const user = await site.addUser("outsider@example.com", []);
  const call = 'frappe.call("courier.events.depot_order.quote", name=name, qty=1, rows="[]")';
  await expect(site.python(call, { name }, { user })).rejects.toThrow("PermissionError");
});

test("generated tests pass: standard, submittable, child, single, tree, virtual, and every fieldtype required", async () => {
  const plain =
    "Attach,Attach Image,Autocomplete,Barcode,Check,Code,Color,Currency,Data,Date,Datetime,Duration,Float,Geolocation,HTML Editor,Icon,Int,JSON,Long Text,Markdown Editor,Password,Percent,Phone,Rating,Read Only,Signature,Small Text,Text,Text Editor,Time";
  const fields = [
    ...plain.split(",").map((fieldtype) => ({ fieldtype })),
    ...["Email", "Name", "Phone", "URL"].map((options) => ({
      fieldtype: "Data",
      options,
      unique: Number(options !== "Phone"),
    })),
    { fieldtype: "Select", options: "\nIt's\nB" },
    { fieldtype: "Link", options: "Depot Zone" },
    { fieldtype: "Link", options: "DocType", fieldname: "kind" },
    { fieldtype: "Dynamic Link", options: "kind" },
    { fieldtype: "Table", options: "Depot Order Line" },
  ].map((field, index) => ({ fieldname: `f${index}`, label: `F ${index}`, reqd: 1, ...field }));
  await site.ok("create_doctype", { app: "depot", name: "Depot Sampler", autoname: "prompt", fields });
  const plainFields = fields.filter(({ fieldtype }) => fieldtype !== "Table");
  await site.ok("create_doctype", { app: "depot", name: "Depot Feed", kind: "virtual", fields: plainFields });
  const doctypes = [
    "Depot Sampler",
    "Depot Feed",
    "Depot Item",
    "Depot Order",
    "Depot Order Line",
    "Depot Settings",
    "Depot Zone",
  ];
  for (const doctype of doctypes) await site.ok("add_controller_test", { doctype, name: "test_generated" });
  await site.ok("add_controller_test", {
    doctype: "Depot Order",
    name: "test_draft",
    code: "self.assertEqual(doc.docstatus, 0)",
  });
  await site.migrate();

  // The generated tests need none of Frappe's own test records, which v16 makes only on demand.
  const { passed, output } = await site.runTests(
    "--app",
    "depot",
    ...(site.version < 16 ? ["--skip-test-records"] : []),
  );
  expect(passed, output).toBe(true);
  // Besides these there are test_draft, and the one that each new DocType comes with.
  expect(output).toContain(`Ran ${doctypes.length + 3} tests`);
});
