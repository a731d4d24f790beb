import type { Node } from "@babel/types";
import { registrationsIn } from "../../bench/scripts/form-scripts.js";
import { membersBehind } from "../../bench/scripts/list-fields.js";
import { NOT_FIRED, NOT_IN_USE } from "../../framework/desk-api.js";
import { wordOf, type Word } from "../../syntax/javascript/values.js";
import type { DocTypes } from "../reference.js";
import { wordsOf, type Collector, type Site } from "./collector.js";
import { formAt, formOfRegistration, isController, registeredOn } from "./infer/forms.js";
import { tableOfEvent, withRows } from "./schema.js";

// Handlers that are named after a field. Any other name may be a helper's, so it is no reference.

export function collectRegistrations(found: Collector): void {
  const { script } = found;
  for (const registration of registrationsIn(script.source)) {
    const { call } = registration;
    const [name, second, third] = call.arguments;
    const site = { at: call, via: "frappe.ui.form.on", outcome: NOT_FIRED };
    for (const word of wordsOf(name)) found.doctype(word, { ...site, outcome: NOT_IN_USE });
    const events = third || !second ? wordsOf(second) : membersBehind(second).flatMap(({ node }) => wordOf(node) ?? []);
    const [doctypes, form] = [registeredOn(script, registration), formOfRegistration(script, registration)];
    for (const word of events) collectEvent(found, word, doctypes, form, site);
  }
}

export function collectMethod(found: Collector, method: Extract<Node, { type: "ClassMethod" }>): void {
  const word = wordOf(method);
  if (word && isController(found.script, method)) controllerHandler(found, word, formAt(found.script, method), method);
}

/** A controller's method runs for a field of that name in the form, and in any of its tables. */
export function controllerHandler(found: Collector, word: Word, form: DocTypes, at: Node): void {
  collectEvent(found, word, withRows(found.script.bench, form), form, { at, via: "cscript", outcome: NOT_FIRED });
}

export function collectEvent(found: Collector, word: Word, doctypes: DocTypes, form: DocTypes, site: Site): void {
  found.existingField(word, doctypes, site);
  const event = tableOfEvent(found.script.bench, form, word.name);
  if (event) found.existingField({ name: event.table, start: word.start + event.offset }, form, site);
}
