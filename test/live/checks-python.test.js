import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { plant } from "./support/faults.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const MODULE = "apps/courier/courier/events/depot_order.py";
const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const RUN = 'frappe.get_attr("courier.events.depot_order.run")()';

/** Adds `run`, with these lines, and `job`. */
const running = (...lines) => ({
  [MODULE]: (text) =>
    `${text}\nimport frappe\ndef job(van, event="default"): return event\ndef run():\n\t${lines.join("\n\t")}\n`,
});

/** Runs `run`, then the job that it queued, as a worker would but in this process. */
const RUN_JOB = `
from unittest.mock import patch
from frappe.utils import background_jobs
with patch("rq.Queue.enqueue_call") as queued:
	${RUN}
background_jobs.execute_job(**{**queued.call_args.kwargs["kwargs"], "is_async": False})`;

test.for([
  ["undefined-name", "a name", ["return flt(1)"], /NameError: name 'flt'/],
  ["undefined-name", "a local", ["frappe.flags.seen = 1", "import frappe.utils"], /UnboundLocalError/],
  ["unresolved-import", "a member", ["from frappe.utils import fltt"], /ImportError: cannot import name 'fltt'/],
  ["unresolved-import", "a module", ["import depot.nowhere"], /ModuleNotFoundError/],
  ["unknown-module-attribute", "of frappe", ["frappe.throww(1)"], /AttributeError: module 'frappe'/],
  ["unknown-module-attribute", "of frappe.db", ['frappe.db.get_valu("User")'], /AttributeError: .*'get_valu'/],
  ["unresolved-dotted-path", "get_attr", ['frappe.get_attr("courier.hooks.gone")'], /AttributeError: .*'gone'/],
  ["missing-template", "a path", ['frappe.render_template("courier/gone.html")'], /TemplateNotFound/],
  ["call-signature", "a function", ['frappe.throw("a", titel="b")'], /TypeError: .*'titel'/],
  ["call-signature", "get_all", ['frappe.get_all("User", as_dict=1)'], /TypeError: .*'as_dict'/],
  ["call-signature", "frappe.db", ['frappe.db.exists("User", filters={})'], /TypeError: .*'filters'/],
  [
    "log-error-order",
    "an exception",
    ["try: 1 / 0", 'except ZeroDivisionError as error: frappe.log_error(error, "Failed")'],
    /TypeError: argument of type 'ZeroDivisionError'/,
  ],
])("%s, %s: the line raises", async ([rule, , lines, error]) => {
  await plant(site, { rule, files: running(...lines) });
  await expect(site.python(RUN)).rejects.toThrow(error);
});

test("call-signature: a method of Document raises", async () => {
  const method = "def recount(self): self.save(ignore_permission=True)";
  await plant(site, { rule: "call-signature", files: { [CONTROLLER]: (text) => text.replace("pass", method) } });
  await expect(site.python('frappe.new_doc("Van Route").recount()')).rejects.toThrow(
    /TypeError: .*'ignore_permission'/,
  );
});

test.for([
  ["unresolved-dotted-path", 'frappe.enqueue("courier.events.depot_order.gone")', /AttributeError: .*'gone'/],
  ["unresolved-dotted-path", 'frappe.enqueue_doc("User", "Guest", "gone")', /AttributeError: .*'gone'/],
  ["enqueue-arguments", "frappe.enqueue(job, van=1, vans=2)", /TypeError: .*'vans'/],
])("%s: %s is queued, and the job fails", async ([rule, line, error]) => {
  await plant(site, { rule, files: running(line) });
  await expect(site.python(RUN_JOB)).rejects.toThrow(new RegExp(`execute_job[^]*${error.source}`));
});

test.for([
  ["keeps event for itself", 'frappe.enqueue(job, van=1, event="mine")', RUN_JOB],
  ["drops an unknown keyword with now=True", "return frappe.enqueue(job, van=1, vans=2, now=True)", RUN],
])("enqueue-arguments: enqueue %s", async ([, line, code]) => {
  await plant(site, { rule: "enqueue-arguments", level: "warning", files: running(line) });
  expect(await site.python(code)).toBe("default");
});

test("last-doc-never-none: get_last_doc raises", async () => {
  const files = running('return frappe.get_last_doc("User", {"name": "nobody"}) or None');
  await plant(site, { rule: "last-doc-never-none", level: "info", files });
  await expect(site.python(RUN)).rejects.toThrow(/DoesNotExistError/);
});

test("log-error-order: the message becomes the title", async () => {
  const files = running('return frappe.log_error(str(404), "Failed").method');
  await plant(site, { rule: "log-error-order", level: "info", files });
  expect(await site.python(RUN)).toBe("404");
});
