import { basename, dirname } from "node:path";
import type { App } from "../../bench/bench.js";
import { isSet, type DocType, type Field } from "../../bench/schemas/doctype.js";
import type { Change } from "../../files/change.js";
import { contentsOf, treeOf, type TreeEntry } from "../../files/git.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { hasColumn } from "../../framework/fieldtypes.js";
import { jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { calleeOf, literalOf } from "../../syntax/python/expressions.js";
import { argumentOf } from "../../syntax/python/outline.js";
import { parsePython } from "../../syntax/python/tree.js";
import { textOf } from "../../syntax/python/values.js";
import { variablesAfter } from "../../syntax/python/variables.js";
import { hasDeletion, patchFilesOf } from "../shared/patch-history.js";

/** The removal of an app's own field leaves no patch, so some of its recent commits are looked at. */
const RECENT = ["HEAD", "HEAD~1", "HEAD~2", "HEAD~4", "HEAD~8", "HEAD~16", "HEAD~32"];

/** Says where a new field takes the name of an earlier one. Frappe never drops a column. */
export function warnOfFormerName(change: Change, app: App, doctype: DocType, field: Field): void {
  const { fieldname, fieldtype } = field;
  if (!hasColumn(fieldtype) || isSet(field.is_virtual) || doctype.isVirtual) return;
  const renaming = patchFilesOf(app).findLast((path) =>
    unlessRefused(() => renames(app, path, doctype.name, fieldname)),
  );
  const advice = "Choose another fieldname, unless you want those values back.";
  const effect = `the new field shows its old values, and migrate fails if they are no ${fieldtype}`;
  if (renaming)
    change.warn(
      `${app.bench.at({ path: renaming })} renames an earlier ${fieldname}. A site that has yet to run it takes the new field for that one; on any other where the column is left, ${effect}. ${advice}`,
    );
  else if (
    doctype.app === app
      ? recentNames(doctype).has(fieldname)
      : hasDeletion(app, "Custom Field", [doctype.name, fieldname])
  )
    change.warn(
      `${doctype.name} had a field ${fieldname} before. On a site that still has its column, ${effect}. ${advice}`,
    );
}

/** By Frappe's `rename_field`, or as our own patches do it. */
function renames(app: App, path: string, doctype: string, fieldname: string): boolean {
  const source = app.files.open(path);
  if (!source.text.includes(fieldname) || !source.text.includes(doctype)) return false;
  const module = parsePython(source);
  const variables = variablesAfter(module);
  if (textOf(variables.get("DOCTYPE")) === doctype && textOf(variables.get("OLD")) === fieldname) return true;
  return module
    .findAll("call")
    .filter((call) => calleeOf(call).endsWith("rename_field"))
    .some(
      (call) =>
        literalOf(argumentOf(call, 0, "doctype")) === doctype &&
        literalOf(argumentOf(call, 1, "old_fieldname")) === fieldname,
    );
}

const recentNames = once(({ schemaFile }: DocType): Set<unknown> => {
  const folder = dirname(schemaFile);
  const versions = new Map<string, TreeEntry>();
  for (const ref of RECENT) {
    const entry = unlessRefused(() => treeOf(folder, ref))?.find(({ route }) => route === basename(schemaFile));
    if (!entry) break;
    versions.set(entry.id, entry);
  }
  const texts = unlessRefused(() => contentsOf(folder, [...versions.values()])) ?? [];
  const fields = texts.flatMap((bytes) =>
    objectsIn(unlessRefused(() => jsonObject(new Source(schemaFile, bytes.toString())))?.fields),
  );
  return new Set(fields.map(({ fieldname }) => fieldname));
});
