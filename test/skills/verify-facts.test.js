import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { citationsIn } from "../../scripts/lib/skills.js";
import { scratchBench, scratchFolder } from "../support/bench.js";

const script = fileURLToPath(new URL("../../scripts/verify-facts.js", import.meta.url));
const verify = (...args) => spawnSync(process.execPath, [script, ...args], { encoding: "utf8" });

test("it names each cited file and symbol that a checkout lacks, for that checkout's version", () => {
  const naming = "def set_new_name(doc):\n\tpass\n\ndef getseries_of(key):\n\tpass\n";
  const bench = scratchBench({ "apps/frappe/frappe/model/naming.py": naming }, { version: 15 });
  const { status, stderr } = verify(bench.path("apps/frappe"));
  expect(status).toBe(1);
  expect(stderr).toContain("skills/frappe-naming/SKILL.md: frappe/model/naming.py has no getseries\n");
  expect(stderr).toContain("src: frappe/model/sync.py is gone");
  expect(stderr).not.toContain("has no set_new_name\n");
  expect(stderr, "cited for v16 only").not.toContain("integration_test_case.py");
});

test("it fails where a checkout has what is cited for later versions, or what the tables lack", () => {
  const frequency = { fieldname: "frequency", fieldtype: "Select", options: "All\nFortnightly" };
  const bench = scratchBench({
    "apps/frappe/frappe/model/document.py": "def discard(self):\n\tpass\n",
    "apps/frappe/frappe/core/doctype/docfield/docfield.json": "{}",
    "apps/frappe/frappe/core/doctype/scheduled_job_type/scheduled_job_type.json": JSON.stringify({
      fields: [frequency],
    }),
  });
  const { stderr } = verify(bench.path("apps/frappe"));
  expect(stderr).toContain("src: frappe/model/document.py has def discard, which is cited for other versions only");
  expect(stderr).toContain("tables: Frappe has the frequency fortnightly, which they lack");
  expect(stderr).toContain("tables: Frappe lacks the frequency hourly, which they have");
});

test("it refuses a folder that is not Frappe", () => {
  expect(verify(scratchFolder())).toMatchObject({ status: 2, stderr: expect.stringContaining("not a checkout") });
});

test("a citation gives its versions, and a malformed one is an error", () => {
  const read = (line) => citationsIn({ path: "page.md", text: `Source: ${line}\n` });
  expect(read("`frappe/a.py#x`, `frappe/b.py#y` (v15+), `frappe/c.py#z` (v14, v15), `frappe/d.js#w` (v16)")).toEqual([
    { file: "a.py", symbol: "x" },
    { file: "b.py", symbol: "y", since: 15 },
    { file: "c.py", symbol: "z", since: 14, until: 15 },
    { file: "d.js", symbol: "w", since: 16, until: 16 },
  ]);
  expect(() => read("`frappe/a.py`")).toThrow("not a citation");
});
