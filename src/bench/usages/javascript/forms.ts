import type { Node } from "@babel/types";
import { once, type Source } from "../../../files/source.js";
import { constantOf } from "../../../syntax/javascript/bindings.js";
import { parentOf } from "../../../syntax/javascript/parse.js";
import { groupBy } from "../../group.js";
import { findDocType } from "../../schemas/doctypes.js";
import { parentsOf } from "../../schemas/parents.js";
import { registrationsIn, type Registration } from "../../scripts/form-scripts.js";
import { intendedLoadsOf } from "../../scripts/loads.js";
import { ANY, anyOf, anyTold, UNKNOWN, type Owner } from "../owner.js";
import type { Script } from "./nodes.js";
import { namedBy } from "./owners.js";

/** The DocTypes in whose forms a script runs, as far as its place and the hooks tell. */
export const formsOfScript = once(({ search, source }: Script): Owner | undefined => {
  const { bench, scripts } = search;
  const app = bench.appHolding(source.path);
  const loads = app ? intendedLoadsOf(app, source.path).filter(({ kind, doctype }) => kind === "form" && doctype) : [];
  const forms = anyOf([scripts.get(source.path) ?? [], loads.map(({ doctype }) => doctype)]);
  return forms.length > 0 ? forms : undefined;
});

/** The form that is open when the code at a node runs. */
export function formAt(script: Script, node: Node): Owner {
  for (let above: Node | undefined = node; above; above = parentOf(above)) {
    const registration = registrationsBy(script.source).get(above);
    if (registration) return formOf(script, registration);
  }
  return formsOfScript(script) ?? UNKNOWN;
}

/** The DocTypes on which a function is registered as a handler, and the forms that it is then given. */
export function handledBy(script: Script, callback: Node): { doctype: Owner; form: Owner } | undefined {
  const registrations = handlersIn(script.source).get(callback) ?? [];
  const doctype = anyTold(registrations.map(({ registration }) => registeredOn(script, registration)));
  return doctype && { doctype, form: anyOf(registrations.map(({ registration }) => formOf(script, registration))) };
}

export function registeredOn(script: Script, { call }: Registration): Owner {
  const named = namedBy(script, call.arguments[0]);
  return named.includes(ANY) ? (formsOfScript(script) ?? named) : named;
}

/** A row's handlers are given the form of the document that holds the row. */
function formOf(script: Script, registration: Registration): Owner {
  const { bench } = script.search;
  const forms = formsOfScript(script);
  return registeredOn(script, registration).flatMap((name) => {
    const parents = parentsOf(bench, name);
    const isRow = findDocType(bench, name)?.isChild ?? (forms !== undefined && !forms.includes(name));
    if (!isRow) return [name];
    const here = parents.filter((parent) => forms?.includes(parent));
    return here.length > 0 ? here : (forms ?? parents);
  });
}

const registrationsBy = once(
  (source: Source) => new Map<Node, Registration>(registrationsIn(source).map((each) => [each.call, each])),
);

const handlersIn = once((source: Source) => {
  const handlers = registrationsIn(source).flatMap((registration) =>
    registration.handlers.map(({ fn, node }) => {
      const given = node.type === "ObjectProperty" ? node.value : registration.call.arguments[2];
      return { registration, callback: fn ?? (given && constantOf(given)) };
    }),
  );
  return groupBy<(typeof handlers)[number], Node | undefined>(handlers, ({ callback }) => callback);
});
