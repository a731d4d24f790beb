import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, usesOfChild } from "../../bench/schemas/effective.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { quote } from "../../syntax/python/strings.js";
import { firstOwnCheck } from "./own-checks.js";
import { Sample } from "./sample-document.js";
import { isStoredAsGiven } from "./sample-values.js";

/** Statements that leave a document in `doc`, saved unless it is virtual, and others that assert on it. */
export function sampleTest(change: Change, { name, doctype }: Target): { setup: string; assertions: string } {
  if (!doctype)
    throw new Refusal(
      `${name} cannot be seen, so its fields are unknown. Pass "code" that builds the document itself.`,
    );
  const sample = new Sample();
  const assertions = addDocument(sample, doctype);
  if (doctype.isVirtual)
    change.note(
      `${name} is virtual, so its controller decides what is stored. The test builds a document and does not insert it.`,
    );
  if (sample.borrowed.size > 0) change.note(borrowingNote(doctype, [...sample.borrowed]));
  const check = sample.saved.map(firstOwnCheck).find(Boolean);
  if (check)
    change.note(
      `The document meets the schema. If the check at ${doctype.bench.at(check)} or a later one refuses it, add the values.`,
    );
  return { setup: sample.statements.join("\n"), assertions: assertions.join("\n") };
}

cite("test_runner.py", "def run_tests_for_module", { until: 15 });
cite("tests/classes/integration_test_case.py", "make_test_records(cls.doctype)", { since: 16 });
function borrowingNote({ bench }: DocType, linked: readonly string[]): string {
  const [when, list] =
    bench.version >= 16
      ? ["a test in a DocType's folder", "EXTRA_TEST_RECORD_DEPENDENCIES"]
      : ["--doctype and --app", "test_dependencies"];
  return (
    `The test links to any existing ${linked.join(", ")}. The runner makes the test_records of linked DocTypes for ${when}; ` +
    `otherwise name them in the module's ${list}. One without test_records must be on the site already.`
  );
}

/** Gives the assertions. */
function addDocument(sample: Sample, doctype: DocType): string[] {
  if (doctype.isVirtual) return assertionsInMemory(doctype, sample.build("doc", doctype));
  return doctype.isChild ? saveRow(sample, doctype) : assertionsOn(doctype, sample.save("doc", doctype));
}

/** A row is saved with its parent. */
function saveRow(sample: Sample, child: DocType): string[] {
  const uses = usesOfChild(child.bench, child.name).flatMap(({ parent, field }) => {
    const doctype = findDocType(child.bench, parent);
    return doctype && !doctype.isVirtual && !doctype.isChild ? [{ doctype, field }] : [];
  });
  const use = uses.find(({ doctype }) => doctype.app === child.app) ?? uses[0];
  if (!use)
    throw new Refusal(
      `${child.name} is a child table that no DocType here uses, so no row of it can be saved. Pass "code".`,
    );
  sample.save("parent_doc", use.doctype, use.field);
  sample.statements.push(`doc = parent_doc.get(${quote(use.field.fieldname)})[0]`);
  return [`self.assertEqual(frappe.db.get_value(${quote(child.name)}, doc.name, "parent"), parent_doc.name)`];
}

function assertionsOn(doctype: DocType, values: ReadonlyMap<string, string>): string[] {
  const name = quote(doctype.name);
  const [field] = comparableFields(doctype, values);
  const given = field && values.get(field);
  const exists = doctype.isSingle
    ? `self.assertEqual(str(frappe.get_single(${name}).modified), str(doc.modified))`
    : `self.assertTrue(frappe.db.exists(${name}, doc.name))`;
  if (!field || !given) return [exists];
  const stored = doctype.isSingle
    ? `get_single_value(${name}, ${quote(field)})`
    : `get_value(${name}, doc.name, ${quote(field)})`;
  return [
    exists,
    `self.assertEqual(frappe.db.${stored}, ${given.includes("generate_hash") ? `doc.get(${quote(field)})` : given})`,
  ];
}

function assertionsInMemory(doctype: DocType, values: ReadonlyMap<string, string>): string[] {
  const held = comparableFields(doctype, values).map((field) => {
    const read = `doc.get(${quote(field)})`;
    const given = values.get(field) ?? "";
    return given.includes("generate_hash") ? `self.assertTrue(${read})` : `self.assertEqual(${read}, ${given})`;
  });
  return [`self.assertEqual(doc.doctype, ${quote(doctype.name)})`, ...held];
}

function comparableFields(doctype: DocType, values: ReadonlyMap<string, string>): string[] {
  const isComparable = (field: Field): boolean => isStoredAsGiven(field) && values.has(field.fieldname);
  return effectiveSchema(doctype)
    .fields.filter(isComparable)
    .map(({ fieldname }) => fieldname);
}
