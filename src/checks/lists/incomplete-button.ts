import type { Node } from "@babel/types";
import { dropdownEntries, membersBehind } from "../../bench/scripts/list-fields.js";
import type { ListSettings, Setting } from "../../bench/scripts/list-settings.js";
import { BUTTON_MEMBERS } from "../../framework/list-view.js";
import { constantOf, isFunction } from "../../syntax/javascript/bindings.js";
import { dottedName, keyOf, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Problem, Rule } from "../rule.js";
import { settings } from "./examples.js";
import { propertiesAssigned, type ListScript } from "./subject.js";

export const incompleteButton: Rule<ListScript> = {
  id: "list-incomplete-button",
  level: "error",
  description:
    "A row `button` lacks one of its four functions, so the list draws no rows or the click fails; or a `dropdown_button` lacks its buttons or has a function for a label.",
  example: {
    file: IN.list,
    wrong: settings(
      'button: {\n    show: () => true,\n    get_label: () => __("Open"),\n    action: (doc) => frappe.set_route("Form", "Van Route", doc.name),\n},',
    ),
    right: settings(
      'button: {\n    show: () => true,\n    get_label: () => __("Open"),\n    get_description: (doc) => doc.name,\n    action: (doc) => frappe.set_route("Form", "Van Route", doc.name),\n},',
    ),
  },

  *check({ app, list }) {
    for (const setting of list.settings) {
      if (setting.key === "button") yield* buttonFaults(list, setting);
      if (setting.key === "dropdown_button" && app.bench.version >= 16) yield* dropdownFaults(list, setting);
    }
  },
};

function* buttonFaults(list: ListSettings, button: Setting): Iterable<Problem> {
  const missing = missingFrom(list, button.value, BUTTON_MEMBERS);
  if (missing.length > 0) {
    const outcome = missing.join() === "action" ? "a click on it fails" : "the list draws no rows";
    const message = `The button has no ${missing.join(" or ")}, so ${outcome}.`;
    yield { offset: startOf(button.node), message, fix: `Give it ${BUTTON_MEMBERS.join(", ")}, each a function.` };
  }
  for (const { key, node, value } of membersBehind(button.value)) {
    if (!BUTTON_MEMBERS.includes(key) || !isPlainValue(constantOf(value))) continue;
    const message = `Frappe calls the button's ${key}, which is not a function, and fails.`;
    yield { offset: startOf(node), message, fix: `Write ${key}: (doc) => …` };
  }
}

function* dropdownFaults(list: ListSettings, dropdown: Setting): Iterable<Problem> {
  if (missingFrom(list, dropdown.value, ["buttons"]).length > 0) {
    const message = "The dropdown has no buttons, so the list draws no rows.";
    yield { offset: startOf(dropdown.node), message, fix: "Add buttons: [{ get_label, action }]." };
  }
  for (const { key, node, value } of [dropdown.value, ...dropdownEntries(dropdown.value)].flatMap(membersBehind)) {
    if (key !== "get_label" || !isFunction(constantOf(value))) continue;
    const message = "A dropdown's get_label is not called, so each row shows this function's source.";
    yield { offset: startOf(node), message, fix: 'Give it a string: get_label: __("…").' };
  }
}

/** None where the object may get members from elsewhere: a spread, or a later assignment. */
function missingFrom(list: ListSettings, given: Node, wanted: readonly string[]): string[] {
  const object = constantOf(given);
  const keys = object.type === "ObjectExpression" ? object.properties.map(keyOf) : [undefined];
  if (keys.includes(undefined)) return [];
  const assigned = propertiesAssigned(list);
  return wanted.filter((key) => !keys.includes(key) && !assigned.includes(key));
}

function isPlainValue(value: Node): boolean {
  return value.type.endsWith("Literal") || (value.type === "CallExpression" && dottedName(value.callee) === "__");
}
