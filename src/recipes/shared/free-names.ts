import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import { findField } from "../../bench/schemas/effective.js";
import type { Target } from "../../bench/target.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { findEvent } from "../../framework/events.js";
import { DOCUMENT_MEMBERS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { isDefinedAs } from "../../syntax/python/compare.js";
import { bindingAt, type DefinitionPath } from "../../syntax/python/definitions.js";
import { isBuiltin } from "../../syntax/python/identifiers.js";

/** Refuses a name for a new method that already means something on the document. */
export function assertFreeMethodName(target: Target, name: string, argument: string): void {
  const reason = whyMethodNameIsTaken(target, name);
  if (reason) throw new Refusal(`${argument}: ${reason} Choose another name.`);
}

export function whyMethodNameIsTaken({ app, name: doctypeName, doctype }: Target, name: string): string | undefined {
  const field = doctype && findField(doctype, name);
  if ((field && field.fieldtype !== "Button") || [...STANDARD_COLUMNS, "flags"].includes(name))
    return `${doctypeName} has a field ${name}, whose value would hide the method.`;
  if (findEvent(name)) return `${name} is a document event, which Frappe would call by itself.`;
  const inherited = implementationsOf(app.bench, controllerOf(app.bench, doctypeName).order, name)[0]?.member;
  if (inherited) return `${doctypeName} already has ${name}, at ${app.bench.at(inherited.node)}.`;
  return DOCUMENT_MEMBERS.has(name) ? `Every document already has ${name}.` : undefined;
}

/** Refuses a name for a new function that other code of its module takes to mean something else. */
export function assertFreeFunctionName(name: string, argument: string): void {
  if (isBuiltin(name) || USUAL_IMPORTS.has(name))
    throw new Refusal(
      `${argument}: a function ${name} would hide the usual ${name} from its module. Choose another name.`,
    );
}

/** Whether the file has this very definition. Refuses where its name stands for anything else. */
export function isDefined(
  source: Source,
  path: DefinitionPath,
  definition: string,
  advice = "Choose another name, or edit it by hand.",
): boolean {
  const existing = bindingAt(source, path)?.node;
  if (!existing || isDefinedAs(existing, definition)) return existing !== undefined;
  const reason = `${path.join(".")} is already there, with other code. ${advice}`;
  throw source.refusal(existing.start, reason, definition);
}
