import { join } from "node:path";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf, type FileView } from "../../files/view.js";
import { jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { detectVersion } from "../apps/version.js";
import type { App, Bench } from "../bench.js";
import { toField, type Field } from "../schemas/doctype.js";

// Frappe adds to a major version for years. Its own files say what a release has, better than any table can.

/** The bench's Frappe, if it is a whole one and the version that is meant. */
const frappeOf = once((bench: Bench): App | undefined => {
  const frappe = detectVersion(bench).isOnDisk ? bench.findApp("frappe") : undefined;
  return frappe?.files.isFile(join(frappe.packageDir, schemaPath("core", "docfield"))) ? frappe : undefined;
});

export function schemaPath(module: string, slug: string): string {
  return `${module}/doctype/${slug}/${slug}.json`;
}

/** A digest of a file in Frappe's package. Undefined where the tables must serve. */
export function fromFrappe<T>(
  bench: Bench,
  file: string,
  digest: (files: FileView, path: string) => T | undefined,
): T | undefined {
  const frappe = frappeOf(bench);
  return frappe && unlessRefused(() => digest(bench.files, join(frappe.packageDir, file)));
}

/** By fieldname. */
export const fieldsAt = digestOf(
  (source): ReadonlyMap<string, Field> =>
    new Map(
      objectsIn(jsonObject(source).fields)
        .map(toField)
        .map((field) => [field.fieldname, field]),
    ),
);

const hooksReadAt = digestOf(
  ({ text }): string[] => text.match(/(?<=get_hooks\(\s{0,20}(?:hook=)?["'])\w+/g) ?? [],
  "hooks read",
);

/** The hooks that Frappe asks for by name. It reads all of Frappe, so ask it last. */
export const hooksReadByFrappe = once((bench: Bench): ReadonlySet<string> | undefined => {
  const frappe = frappeOf(bench);
  const code = frappe
    ?.filesOutside("public", "patches", "tests")
    .filter((path) => path.endsWith(".py") && !/(^|\/)test_/.test(slashed(frappe.packageDir, path)));
  return code && new Set(code.flatMap((path) => unlessRefused(() => hooksReadAt(bench.files, path)) ?? []));
});
