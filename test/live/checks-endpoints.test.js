import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { plant } from "./support/faults.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const MODULE = "apps/courier/courier/endpoint.py";
const user = await site.addUser("nobody@example.com", []);
const route = await site.python('frappe.get_doc({"doctype": "Van Route", "van": "V1"}).insert().name');

const CALL = `
method = frappe.get_attr("courier.endpoint.run")
frappe.is_whitelisted(method)
frappe.call(method, text=text)`;

const call = (text, as = user) => site.python(CALL, { text }, { user: as });
const endpoint = (lines, options = "") =>
  `import subprocess\nimport frappe\n@frappe.whitelist(${options})\ndef run(text):\n\t${lines.join("\n\t")}\n`;

async function cure(rule, text) {
  writeFileSync(join(site.root, MODULE), text);
  expect(await site.ok("check_app", { rule })).not.toContain(`[${rule}]`);
  await site.reload();
}

test.for([
  {
    rule: "sql-injection",
    wrong: "len(frappe.db.sql(f\"select name from `tabVan Route` where van = '{text}'\"))",
    right: 'len(frappe.db.sql("select name from `tabVan Route` where van = %(van)s", {"van": text}))',
    text: "none' or 'a' = 'a",
    results: [1, 0],
  },
  {
    rule: "code-injection",
    wrong: "eval(text)",
    right: "frappe.parse_json(text)",
    text: "1 + 1",
    results: [2, expect.stringMatching(/JSONDecodeError/)],
  },
  {
    rule: "template-injection",
    wrong: 'frappe.render_template(f"Van {text}", {})',
    right: 'frappe.render_template("Van {{ text }}", {"text": text})',
    text: `{{ frappe.db.get_value("Van Route", "${route}", "van") }}`,
    results: ["Van V1", expect.stringContaining("Van {{")],
  },
  {
    rule: "shell-injection",
    wrong: 'subprocess.check_output(f"echo {text}", shell=True, text=True)',
    right: 'subprocess.check_output(["echo", text], text=True)',
    text: "a; echo b",
    results: ["a\nb\n", "a; echo b\n"],
  },
])("$rule: the argument is run, until it is cured", async ({ rule, wrong, right, text, results }) => {
  await plant(site, { rule, level: "warning", files: { [MODULE]: endpoint([`return ${wrong}`]) } });
  const before = await call(text);
  await cure(rule, endpoint([`return ${right}`]));
  expect([before, await call(text).catch(String)]).toEqual(results);
});

test.for([
  ["unchecked-write", user, ""],
  ["guest-write", "Guest", "allow_guest=True"],
])("%s: %s changes the document, until it is cured", async ([rule, caller, options]) => {
  const write = `frappe.db.set_value("Van Route", text, "van", "${rule}")`;
  await plant(site, { rule, level: "warning", files: { [MODULE]: endpoint([write], options) } });
  await call(route, caller);
  expect(await site.python(`frappe.db.get_value("Van Route", "${route}", "van")`)).toBe(rule);
  await cure(rule, endpoint(['frappe.has_permission("Van Route", "write", text, throw=True)', write]));
  await expect(call(route, caller)).rejects.toThrow(/PermissionError/);
  await call(route, "Administrator");
});
