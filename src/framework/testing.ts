import type { Import } from "../syntax/python/imports.js";
import { cite } from "./evidence.js";
import type { Version } from "./version.js";

cite("tests/utils.py", "class FrappeTestCase", { until: 15 });
cite("tests/classes/integration_test_case.py", "class IntegrationTestCase", { since: 16 });
/** The base class of a test that uses the database, and how Frappe's own template starts the test class's name. */
export function testCaseOf(version: Version): Required<Omit<Import, "alias">> & { readonly prefix: string } {
  return version >= 16
    ? { module: "frappe.tests", member: "IntegrationTestCase", prefix: "IntegrationTest" }
    : { module: "frappe.tests.utils", member: "FrappeTestCase", prefix: "Test" };
}

cite("utils/install.py", '"Administrator"');
/** A record that every site has, by DocType. */
export const STOCK_RECORDS: ReadonlyMap<string, string> = new Map([
  ["User", "Administrator"],
  ["Role", "System Manager"],
  ["DocType", "User"],
  ["Module Def", "Core"],
]);
