import type { Node } from "@babel/types";
import { findDocType } from "../../../bench/schemas/doctypes.js";
import { parentsOf } from "../../../bench/schemas/parents.js";
import { registrationsIn, type Registration } from "../../../bench/scripts/form-scripts.js";
import { once } from "../../../files/once.js";
import type { Source } from "../../../files/source.js";
import { isFunction } from "../../../syntax/javascript/bindings.js";
import { namesOf } from "../../../syntax/javascript/definitions.js";
import { dottedName, parentOf } from "../../../syntax/javascript/parse.js";
import { exactly, unionOf, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { narrowedForm } from "../guards.js";
import { loadedFor } from "../neighbours.js";
import { withRows } from "../schema.js";
import { inferOnce, type Script } from "../script.js";
import { guessed, partly } from "../types.js";
import { usesOfDefinition } from "../uses.js";
import { doctypesNamedBy } from "./expressions.js";

const NO_FORM = exactly();

/** The form that is open when the code at a node runs. */
export function formAt(script: Script, node: Node): DocTypes {
  const form = formAround(script, node);
  return narrowedForm(script, node, form.names.length > 0 ? form : UNKNOWN_DOCTYPE);
}

export function registeredOn(script: Script, { call }: Registration): DocTypes {
  const named = doctypesNamedBy(script, call.arguments[0]);
  if (named.names.includes("*")) return UNKNOWN_DOCTYPE;
  return named.names.length > 0 ? named : guessed(formsOfScript(script) ?? UNKNOWN_DOCTYPE);
}

/** Whether a function is a handler of the older style: one of `cscript`, or a method of a class that a form takes. */
export function isController(script: Script, method: Node): boolean {
  if (method.type !== "ClassMethod") return /(^|\.)cscript\.\w+$/.test(namesOf(method).path ?? "");
  const body = parentOf(method);
  const definition = body && parentOf(body);
  if (!definition || !("superClass" in definition)) return false;
  const names = [dottedName(definition.superClass), namesOf(definition).path];
  const isNamedSo = names.some((name) => /Controller$|^erpnext\.(payments|taxes_and_totals)$/.test(name ?? ""));
  return isNamedSo && (script.source.text.includes("frm") || names[0] !== undefined);
}

/** A row's handlers are given the form of the document that holds the row. */
export function formOfRegistration(script: Script, registration: Registration): DocTypes {
  const { bench } = script;
  const registered = registeredOn(script, registration);
  const forms = registered.names.map((name): DocTypes => {
    const isChild = findDocType(bench, name)?.isChild;
    if (isChild === false && !isHeldBy(script, name)) return exactly(name);
    const [own, parents] = [formsOfScript(script) ?? registeredHere(script), parentsOf(bench, name)];
    const here = parents.filter((parent) => own?.names.includes(parent));
    if (here.length > 0) return exactly(...here);
    if (isChild) return own ? guessed(unionOf([own, exactly(...parents)])) : exactly(...parents);
    return !own || own.names.includes(name) ? exactly(name) : guessed(own);
  });
  const form = unionOf(forms);
  if (registered.certainty === "exact") return form;
  return registered.certainty === "guess" ? guessed(form) : partly(form);
}

/** Whether the script's own form has a table of a DocType, which Frappe allows even of one that is no child. */
function isHeldBy(script: Script, name: string): boolean {
  const own = formsOfScript(script);
  return own !== undefined && !own.names.includes(name) && withRows(script.bench, own).names.includes(name);
}

const formsOfScript = once((script: Script): DocTypes | undefined => script.form ?? loadedFor(script, "form"));

/** The forms that a script registers handlers on by name, where nothing says for which it is loaded. */
const registeredHere = once(({ bench, source }: Script): DocTypes | undefined => {
  const names = registrationsIn(source).flatMap(({ doctype }) =>
    doctype && findDocType(bench, doctype)?.isChild === false ? [doctype] : [],
  );
  return names.length > 0 ? exactly(...new Set(names)) : undefined;
});

function formAround(script: Script, node: Node): DocTypes {
  for (let above = parentOf(node); above; above = parentOf(above)) {
    const place = above;
    const registration = registrationsBy(script.source).get(place);
    const isInHandlers = registration && (node.start ?? 0) >= (registration.call.arguments[0]?.end ?? 0);
    const isDefinition = place.type === "ClassExpression" || place.type === "ClassDeclaration" || isFunction(place);
    if (!isInHandlers && !isDefinition) continue;
    const form = inferOnce(script.forms, place, [NO_FORM, UNKNOWN_DOCTYPE], () =>
      registration ? formOfRegistration(script, registration) : formOfUsers(script, place),
    );
    if (form.names.length > 0 || registration) return form;
  }
  return formsOfScript(script) ?? guessed(registeredHere(script) ?? UNKNOWN_DOCTYPE);
}

/** The forms in which a function is called, or a class is made or extended. None, to leave it to the code around. */
function formOfUsers(script: Script, definition: Node): DocTypes {
  const own = formsOfScript(script);
  const { path, variable } = namesOf(definition);
  const isAlone =
    own?.names.length === 1 && registeredHere(script)?.names.every((name) => own.names.includes(name)) !== false;
  if (isAlone && (isFunction(definition) || !path)) return NO_FORM;
  if ((!path && !variable) || path?.startsWith("frappe.") || path?.startsWith("cur_frm.")) return NO_FORM;
  const { uses, isComplete } = usesOfDefinition(script, definition);
  const forms = uses.map((use) => narrowedForm(use.script, use.node, formAround(use.script, use.node)));
  const known = unionOf(own && !isFunction(definition) ? [own, ...forms] : forms);
  if (known.certainty === "guess") return NO_FORM;
  return isComplete ? known : partly(known);
}

const registrationsBy = once(
  (source: Source) => new Map<Node, Registration>(registrationsIn(source).map((each) => [each.call, each])),
);
