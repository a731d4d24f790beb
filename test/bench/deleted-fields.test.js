import { expect, test } from "vitest";
import { importSource } from "../../scripts/lib/import-source.js";
import { lay } from "../migration/states.js";
import { scratchBench } from "../support/bench.js";

const [{ openBench }, { customFieldsOf }] = await importSource("bench/open.ts", "bench/schemas/customisations.ts");

const make = 'create_custom_field("Depot Item", {"fieldname": "shelf", "fieldtype": "Data"})';
const drop = 'frappe.delete_doc("Custom Field", "Depot Item-shelf")';

function hasShelf(state) {
  const { root } = scratchBench();
  lay(root, {}, state);
  return customFieldsOf(openBench({ root }), "Depot Item").some(({ field }) => field.fieldname === "shelf");
}

test.each([
  drop,
  'frappe.delete_doc_if_exists("Custom Field", "Depot Item-shelf")',
  'frappe.db.delete("Custom Field", {"dt": "Depot Item", "fieldname": "shelf"})',
  'delete_custom_fields({"Depot Item": [{"fieldname": "shelf"}]})',
  `if frappe.db.exists("Custom Field", "Depot Item-shelf"):\n    ${drop}`,
  `if not frappe.db.exists("Custom Field", "Depot Item-shelf"):\n    return\n${drop}`,
  'for field in ("bay", "shelf"):\n    frappe.delete_doc("Custom Field", f"Depot Item-{field}")',
  'name = frappe.db.get_value("Custom Field", {"dt": "Depot Item", "fieldname": "shelf"})\nif name:\n    frappe.delete_doc("Custom Field", name, force=True)',
])("a patch's Custom Field is gone after %j", (code) => {
  expect(hasShelf({ post: { add_shelf: make, tidy: code } })).toBe(false);
});

test("a line of patches.txt deletes one too", () => {
  const list = `courier.patches.add_shelf\nexecute:${drop}\n`;
  expect(hasShelf({ post: { add_shelf: make }, "patches.txt": list })).toBe(false);
});

test.each(
  Object.entries({
    "is deleted first": { pre: { tidy: drop }, post: { add_shelf: make } },
    "is made again": { post: { add_shelf: make, tidy: drop, again: make } },
    "is deleted and made in one patch": { post: { add_shelf: make, tidy: `${drop}\n${make}` } },
    "is deleted from another DocType": { post: { add_shelf: make, tidy: drop.replace("Item", "Zone") } },
    "is deleted on some sites": { post: { add_shelf: make, tidy: `if frappe.conf.small:\n    ${drop}` } },
    "an install makes too": {
      post: { add_shelf: make, tidy: drop },
      "hooks.py": 'after_install = "courier.patches.add_shelf.execute"',
    },
  }),
)("one that %s stays", (_, state) => {
  expect(hasShelf(state)).toBe(true);
});
