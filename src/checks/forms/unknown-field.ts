import type { Node } from "@babel/types";
import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { fieldnamesOf, findField } from "../../bench/schemas/effective.js";
import { didYouMean } from "../../bench/spelling.js";
import { unlessRefused } from "../../files/refusal.js";
import { once } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { WORKFLOW_FIELD } from "../../framework/form-events.js";
import { endOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import type { Problem } from "../rule.js";
import { enclosing, type DeskCall } from "./subjects.js";

const FIELD_TEST = /fields_dict|has_field|get_field|get_docfield/;

/** Whether a site may have the field: an app can add one to another app's DocType in code that cannot be followed. */
export function mayHaveField(app: App, doctype: DocType, fieldname: string): boolean {
  if (findField(doctype, fieldname) || fieldname === WORKFLOW_FIELD) return true;
  return doctype.app !== app && fieldnamesInCode(app).has(fieldname);
}

/** Whether the call is made only after a test of the form's fields, as for one that an optional app adds. */
export function isGuarded({ source, call }: DeskCall): boolean {
  return enclosing(call).some(
    (node) => node.type === "IfStatement" && FIELD_TEST.test(source.text.slice(startOf(node.test), endOf(node.test))),
  );
}

/** The problem with a string that names a field which is not there. `effect` says what Frappe does then. */
export function unknownField(app: App, doctype: DocType, name: Node, effect: string): Problem[] {
  const fieldname = stringOf(name);
  if (!fieldname || mayHaveField(app, doctype, fieldname)) return [];
  const known = fieldnamesOf(doctype);
  const fix = `Correct the name, or ship the field if it was made on a site.${didYouMean(fieldname, known)}`;
  return [{ offset: startOf(name), message: `${doctype.name} has no field "${fieldname}", so ${effect}.`, fix }];
}

const fieldnamesIn = digestOf(({ text }) =>
  text.includes("insert_after")
    ? [...text.matchAll(/fieldname["']?\s*[:=]\s*["'](\w+)/g)].map((match) => match[1])
    : [],
);

const fieldnamesInCode = once((app: App) => {
  const modules = app.allFiles.filter((path) => path.endsWith(".py"));
  return new Set(modules.flatMap((path) => unlessRefused(() => fieldnamesIn(app.files, path)) ?? []));
});
