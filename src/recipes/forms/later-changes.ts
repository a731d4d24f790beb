import type { Node } from "@babel/types";
import type { DocType } from "../../bench/schemas/doctype.js";
import { fieldnamesOf } from "../../bench/schemas/effective.js";
import type { Located } from "../../bench/scripts/desk-scripts.js";
import { formControllerOf } from "../../bench/scripts/form-classes.js";
import { subjectOf, undoes, type Setting } from "../../bench/scripts/form-settings.js";
import { controllerRequest, controllerSteps, handlerSteps } from "../../bench/scripts/form-steps.js";
import type { Target } from "../../bench/target.js";
import { LOADING_EVENTS } from "../../framework/form-settings.js";
import { js, lines, parseBody, type Code } from "../../syntax/javascript/code.js";
import { dottedName, isCall, keyOf, nodesOf, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { afterController } from "./after-controller.js";
import type { Firing } from "./events.js";
import { withRow } from "./handlers.js";

// What undoes new code only once the user changes a field.

/** Where another app's handler or the form's class makes one of the settings anew. */
export function undoneOnChange(target: Target, event: string, settings: readonly Setting[]): string[] {
  const { app, doctype } = target;
  const lasting = settings.filter(({ kind }) => kind !== "button");
  if (lasting.length === 0 || !doctype || !LOADING_EVENTS.includes(event)) return [];
  const controller = formControllerOf(app.bench, target.name);
  const changes = fieldnamesOf(doctype).flatMap((field) =>
    [...handlerSteps(controller, field), ...controllerSteps(controller, field)]
      .filter(({ source }) => !app.holds(source.path))
      .map((step) => ({ field, step })),
  );
  return lasting.flatMap((setting) => {
    const found = changes.filter(({ step }) => undoes(step.setting, setting));
    const [first] = found;
    if (!first) return [];
    const fields = [...new Set(found.map(({ field }) => field))].join(", ");
    return `${placeOf(target, first.step)} sets ${subjectOf(setting)} again when one of these changes: ${fields}. Add the same code for those events too.`;
  });
}

/** Where the class answers the same change with a request, whose result it writes into the document's own fields. */
export function overwrittenValues(target: Target, { event, tables, hasRow }: Firing, code: Code): string[] {
  const changed = tables ? tables[0]?.child : target.doctype;
  if (!changed || !fieldnamesOf(changed).includes(event)) return [];
  const isStandard = (doctype: DocType, name: string): boolean =>
    doctype.fields.some((each) => each.fieldname === name);
  const fields = nodesOf(parseBody(code.text))
    .flatMap((node) => (tables && !isModelCall(node) ? [] : fieldsSetBy(node)))
    .filter((name) => name !== event && isStandard(changed, name));
  const request = fields.length > 0 && controllerRequest(formControllerOf(target.app.bench, target.name), event);
  if (!request) return [];
  const body = hasRow ? lines(js`const [, cdt, cdn] = args;`, withRow(code)) : code;
  return [
    `The form's controller class handles ${event} after this code, and asks the server (${placeOf(target, request)}). ` +
      `The answer may overwrite ${[...new Set(fields)].join(", ")}. If it does, put this in setup instead:\n` +
      afterController(event, body).text,
  ];
}

function isModelCall(node: Node): boolean {
  return isCall(node) && dottedName(node.callee) === "frappe.model.set_value";
}

function fieldsSetBy(node: Node): string[] {
  if (!isCall(node) || keyOf(node.callee) !== "set_value") return [];
  const named = node.arguments[isModelCall(node) ? 2 : 0];
  const names = named?.type === "ObjectExpression" ? named.properties.map(keyOf) : [stringOf(named)];
  return names.filter((name) => name !== undefined);
}

function placeOf({ app }: Target, { source, node }: Located): string {
  return app.bench.at(source.placeAt(startOf(node)));
}
