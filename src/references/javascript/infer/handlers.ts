import type { Node } from "@babel/types";
import { findDocType } from "../../../bench/schemas/doctypes.js";
import { registrationsIn, type Registration } from "../../../bench/scripts/form-scripts.js";
import { dropdownEntries, membersBehind } from "../../../bench/scripts/list-fields.js";
import { listSettingsIn, type ListSettings, type Setting } from "../../../bench/scripts/list-settings.js";
import { once } from "../../../files/once.js";
import type { Source } from "../../../files/source.js";
import { formEventsIn } from "../../../framework/form-events.js";
import type { FunctionNode } from "../../../syntax/javascript/bindings.js";
import { namesOf } from "../../../syntax/javascript/definitions.js";
import { dottedName } from "../../../syntax/javascript/parse.js";
import { unionOf, type DocTypes } from "../../reference.js";
import { having, tableOfEvent, withRows } from "../schema.js";
import type { Script } from "../script.js";
import { guessed, NOTHING, OTHER, type Type } from "../types.js";
import { doctypesNamedBy } from "./expressions.js";
import { formAt, formOfRegistration, isController, registeredOn } from "./forms.js";

// What the desk gives the functions that a script hands to it. `isCalled` says that the script also calls one itself.

/** `entry` is a member of an object of handlers, or the last argument of a registration. */
export function givenToHandler(script: Script, entry: Node, position: number, isCalled: boolean): Type | undefined {
  const handlers = handlersIn(script.source).get(entry);
  if (!handlers) return undefined;
  const { bench } = script;
  const fired = handlers.flatMap(({ registration, event }): DocTypes[] => {
    const doctypes = registeredOn(script, registration);
    const isEvent = formEventsIn(bench.version).some(({ name }) => name === event) || having(bench, doctypes, event);
    if (isCalled && !isEvent) return [];
    if (position === 0) return [formOfRegistration(script, registration)];
    const isRow = doctypes.names.every((name) => findDocType(bench, name)?.isChild !== false);
    return [isEvent || isRow ? doctypes : guessed(doctypes)];
  });
  if (fired.length === 0) return NOTHING;
  return position > 1 ? OTHER : { kind: position === 0 ? "form" : "name", doctypes: unionOf(fired) };
}

/** A controller's method is fired by its name alone, with `(doc, cdt, cdn)`, for the form and for any of its rows. */
export function givenToController(
  script: Script,
  method: FunctionNode,
  position: number,
  isCalled: boolean,
): Type | undefined {
  const parameter = dottedName(method.params[position]) ?? "";
  const isExpected = position === 0 ? parameter === "doc" : position === 1 && /^(c?dt|doctype)$/.test(parameter);
  if (!isExpected || !isController(script, method)) return undefined;
  const { bench } = script;
  const [form, event] = [
    formAt(script, method.body),
    namesOf(method).key?.replace(/^custom_(?=refresh|validate|onload)/, "") ?? "",
  ];
  const isOfForm =
    formEventsIn(bench.version).some(({ name }) => name === event) || event.endsWith("_on_form_rendered");
  const fired = isOfForm
    ? form
    : (having(bench, withRows(bench, form), event) ?? tableOfEvent(bench, form, event)?.rows);
  if (position === 0) return fired || !isCalled ? { kind: "document", doctypes: form, origin: "form" } : undefined;
  return fired && { kind: "name", doctypes: fired };
}

export function givenToListSetting(script: Script, value: Node, position: number): Type | undefined {
  const callback = listCallbacksIn(script.source).get(value);
  if (!callback) return undefined;
  if (callback.position !== position) return OTHER;
  const doctypes = doctypesOfList(script, callback.list);
  return callback.isGivenView ? { kind: "listview", doctypes } : { kind: "document", doctypes, origin: "list" };
}

export function doctypesOfList(script: Script, { doctype, nameNode }: ListSettings): DocTypes {
  return doctype === undefined ? doctypesNamedBy(script, nameNode) : { names: [doctype], certainty: "exact" };
}

const handlersIn = once((source: Source) => {
  const handlers = new Map<Node, { registration: Registration; event: string }[]>();
  const add = (entry: Node | undefined, registration: Registration, event: string): void => {
    if (entry) handlers.set(entry, [...(handlers.get(entry) ?? []), { registration, event }]);
  };
  for (const registration of registrationsIn(source)) {
    const [, second, third] = registration.call.arguments;
    if (third) add(third, registration, registration.handlers[0]?.event ?? "");
    else if (second) for (const { node, key } of membersBehind(second)) add(node, registration, key);
    // A handler whose name is computed.
    for (const node of registration.object?.properties ?? []) if (!handlers.has(node)) add(node, registration, "");
  }
  return handlers;
});

const listCallbacksIn = once((source: Source) => {
  const callbacks = listSettingsIn(source).flatMap((list) =>
    list.settings.flatMap((setting) => {
      const isGivenView = setting.key === "onload" || setting.key === "refresh";
      const position = setting.key === "formatters" ? 2 : 0;
      return (isGivenView ? [setting] : givenRow(setting)).map(
        ({ value }) => [value, { list, position, isGivenView }] as const,
      );
    }),
  );
  return new Map(callbacks);
});

function givenRow(setting: Setting): Setting[] {
  const { key, value } = setting;
  if (key === "get_indicator" || key === "get_form_link") return [setting];
  if (key === "formatters" || key === "button") return membersBehind(value);
  return key === "dropdown_button" ? dropdownEntries(value).flatMap(membersBehind) : [];
}
