import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const CONTROLLER = doctypeFile("courier", "van_route", ".py");
const BASE = "from frappe.model.document import Document\n\nclass Base(Document):\n\tdef mileage(self):\n\t\tpass\n";

test.each([
  ["a plain import", { [CONTROLLER]: "from courier.base import (\n\tBase,\n)\nclass VanRoute(Base): pass\n" }],
  ["an alias", { [CONTROLLER]: "from courier.base import Base as Other\nclass VanRoute(Other): pass\n" }],
  ["a relative import", { [CONTROLLER]: "from ....base import Base\nclass VanRoute(Base): pass\n" }],
  ["a module's name", { [CONTROLLER]: "import courier.base\nclass VanRoute(courier.base.Base): pass\n" }],
  ["a class that is only imported", { [CONTROLLER]: "from courier.base import Base as VanRoute\n" }],
  ["an override", { "apps/courier/courier/hooks.py": 'override_doctype_class = {"Van Route": "courier.base.Base"}\n' }],
])("a field that hides a method is refused, where the method comes through %s", async (_, files) => {
  const { refused } = await served({ "apps/courier/courier/base.py": BASE, ...files });
  const add_fields = [{ fieldname: "mileage", fieldtype: "Int", label: "Mileage" }];
  expect(await refused("update_doctype", { doctype: "Van Route", add_fields })).toContain(
    "hides the method Base.mileage",
  );
});
