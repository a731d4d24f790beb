import { REMOVED_NAMES, removalOf } from "../../framework/upgrades/names.js";
import { argumentsOf } from "../../syntax/python/expressions.js";
import { dottedName } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import type { PythonFile } from "../python/python-file.js";
import { problemsFor } from "../python/severity.js";
import type { Repair, Rule } from "../rule.js";
import { attributesOf, effectAt, importsOfGone, removalIfUnused, type Imported } from "./imported.js";
import { replacing } from "../fix/python-edits.js";
import { advised, appliesUnseen } from "./step.js";

export const removedName: Rule<PythonFile> = {
  id: "removed-name",
  level: "error",
  description:
    "Python uses a module, a function or a method of `frappe.db` that v15 or v16 took away, such as " +
    "`frappe.db.set`. Where that Frappe is on the bench, `unresolved-import` and `unknown-module-attribute` say so instead.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def country_of(address):
          return frappe.sessions.get_geo_ip_country(address)`,
    right: `
      import frappe

      def country_of(user):
          return frappe.defaults.get_user_default("country", user)`,
  },

  *check(file) {
    const { app } = file;
    if (!appliesUnseen(app, 15) && !appliesUnseen(app, 16)) return;
    for (const use of [
      ...importsOfGone(file, (path) => removalOf(path) !== undefined),
      ...attributesOf(file).filter(({ path }) => REMOVED_NAMES.has(path)),
    ]) {
      const removal = removalOf(use.path);
      if (!removal || !appliesUnseen(app, removal.version)) continue;
      const { version, path, renamed, advice = "Do without it, or keep a copy of it in the app." } = removal;
      const unused = removalIfUnused(file, use);
      const fix = unused ? "Remove the import, which nothing here uses." : renamed ? `Write ${renamed}.` : advice;
      yield* problemsFor(file, {
        node: use.node,
        raises: /\b(Import|ModuleNotFound|Attribute)Error\b/,
        message: `v${version} has no ${path}, so this raises ${use.statement ? "ImportError" : "AttributeError"}.`,
        repair:
          unused ?? (renamed ? renaming(file, use, renamed) : path === "frappe.db.set" ? dbSet(use.node) : undefined),
        ...advised(app, version, fix, { effect: effectAt(file, use.node), mustWait: !unused && removal.mustWait }),
      });
    }
  },
};

function renaming({ symbols }: PythonFile, { node, statement }: Imported, renamed: string): Repair | undefined {
  const reads = [...symbols.reads.values()];
  const isRebound = statement !== undefined && !node.field("alias");
  if (isRebound && reads.some(({ name }) => name === renamed)) return undefined;
  const uses = isRebound ? reads.filter(({ name }) => name === node.text).map((read) => read.node) : [];
  return { safety: "safe", splices: [node.field("name") ?? node, ...uses].map((each) => replacing(each, renamed)) };
}

function dbSet(attribute: PyNode): Repair | undefined {
  const call = attribute.parent?.role === "function" ? attribute.parent.parent : undefined;
  const [doc, field, value, other] = call ? argumentsOf(call) : [];
  if (!call || !doc || !dottedName(doc) || !field || !value || other || value.type === "keyword_argument")
    return undefined;
  return { safety: "safe", splices: [{ start: call.start, end: field.start, text: `${doc.text}.db_set(` }] };
}
