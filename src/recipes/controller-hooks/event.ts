import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import { isSet } from "../../bench/schemas/doctype.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { tablesHolding } from "../../bench/schemas/parents.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import type { Target } from "../../bench/target.js";
import { Refusal } from "../../files/refusal.js";
import {
  COMMON_EVENTS,
  DIRECT_HOOKS,
  EVENTS,
  findEvent,
  LOOK_ALIKES,
  type DirectHook,
  type DocumentEvent,
} from "../../framework/events.js";
import { stepsOf } from "../../framework/lifecycle.js";
import { namingFormOf, skipsAutonameHook } from "../../framework/naming.js";
import { holdsIn, type Span } from "../../framework/version.js";
import { stringIn } from "../../syntax/json/parse.js";
import { assertIdentifier } from "../../syntax/python/identifiers.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { whitelistOf } from "../shared/existing-code.js";
import type { Route } from "../shared/class-routes.js";
import type { HookEvent, HookRequest } from "./request.js";

const DEFAULTS: Readonly<Record<string, string>> = { merge: "False", settings: "None", verbose: "False" };

/** The event that the caller means. Refuses one that would never run, unless it is forced. */
export function eventFor(target: Target, route: Route, { event: given, force }: HookRequest): HookEvent {
  const known = [...EVENTS, ...DIRECT_HOOKS].find(({ name }) => looseKey(name) === looseKey(given));
  const isLookAlike = LOOK_ALIKES.has(given);
  const event = isLookAlike ? undefined : known;
  const inherited = known || route === "doc_events" ? undefined : methodNamed(target, given);
  if (inherited) return { name: given, parameters: positionalNames(inherited.node).slice(1), returns: true, inherited };
  const reason = event ? whyIdle(target, event, route) : whyUnknown(given);
  if (reason && !force) throw new Refusal(`${reason} Pass "force" to write it anyway.`);
  if (event) return { ...event, isModuleLevel: "place" in event && event.place === "module" && route === "controller" };
  assertIdentifier(given, "event");
  return { name: given, parameters: [] };
}

/** Where the event exists, but this DocType's settings keep it from mattering. */
export function eventWarnings({ name, doctype, app }: Target, event: HookEvent): string[] {
  if (event.inherited) return [];
  if (![...EVENTS, ...DIRECT_HOOKS].some((each) => each.name === event.name))
    return [`Frappe does not fire ${event.name}: it runs only where code calls run_method("${event.name}").`];
  if (!doctype) return [];
  const isIn = (action: "insert" | "save" | "delete" | "rename"): boolean =>
    stepsOf(action, app.bench.version).some(({ text }) => text === event.name);
  const naming = namingFormOf(stringIn(effectiveSchema(doctype).properties.autoname) ?? "")?.kind;
  if (doctype.isSingle && !isIn("save") && (isIn("insert") || isIn("delete") || isIn("rename")))
    return [
      `${name} is a Single, which the desk only ever saves, so ${event.name} does not run. Use validate or on_update.`,
    ];
  if (doctype.isVirtual && !isIn("save") && isIn("delete"))
    return [`${name} is virtual: Frappe calls its delete method, and ${event.name} runs only if that fires it.`];
  if (findEvent(event.name)?.needsSubmittable && !doctype.isSubmittable)
    return [
      `${name} is not submittable, so ${event.name} runs only where code submits or cancels it, as for a ledger.`,
    ];
  if (event.name === "autoname" && naming && skipsAutonameHook(naming))
    return [`${name} is named by ${naming}, so Frappe skips autoname. Set its naming to "script" with update_doctype.`];
  return [];
}

/** The event's parameters as a signature has them. */
export function parametersOf({ parameters, inherited }: HookEvent): string[] {
  if (inherited) return signatureOf(inherited).slice(1);
  return parameters.map((name) => (DEFAULTS[name] ? `${name}=${DEFAULTS[name]}` : name));
}

/** A plain method that the DocType's classes have already, and that an override would take the place of. */
function methodNamed({ app, name }: Target, method: string): PyFunction | undefined {
  const member = implementationsOf(app.bench, controllerOf(app.bench, name).order, method).at(-1)?.member;
  return member?.kind === "function" && member.decorators.every((each) => each === whitelistOf(member))
    ? member
    : undefined;
}

/** Its parameters without annotations, whose names the overriding file may not have. */
function signatureOf({ node }: PyFunction): string[] {
  return (node.field("parameters")?.children ?? []).map((each) => {
    const name = (each.field("name") ?? (each.type === "typed_parameter" ? each.children[0] : each))?.text ?? "";
    const value = each.field("value");
    return value ? `${name}=${value.text}` : name;
  });
}

function whyUnknown(given: string): string {
  const real = findEvent(LOOK_ALIKES.get(given) ?? LOOK_ALIKES.get(given.toLowerCase().replace(" ", "_")) ?? "");
  if (real) return `Frappe never calls ${given} on the server. Use ${real.name}. ${real.note}`;
  const near = didYouMean(given, COMMON_EVENTS) || ` The events are: ${COMMON_EVENTS.join(", ")}.`;
  return `Frappe has no document event "${given}", so it would run only if an app fires it with run_method.${near}`;
}

function whyIdle(target: Target, event: DocumentEvent | DirectHook, route: Route): string | undefined {
  return whyAbsent(target, event) ?? ("place" in event ? whyNotCalled(event, route) : whyNotFired(target, event));
}

function whyAbsent({ app }: Target, event: Span & { name: string }): string | undefined {
  const { version } = app.bench;
  if (holdsIn(version, event)) return undefined;
  const when = event.since ? `came in v${event.since}` : `went after v${event.until ?? version}`;
  const instead = event.name.endsWith("_discard") ? " A draft is deleted instead: use on_trash." : "";
  return `Frappe v${version} never calls ${event.name}, which ${when}.${instead}`;
}

function whyNotCalled({ name, place }: DirectHook, route: Route): string | undefined {
  if (place === "static")
    return `Frappe calls ${name} on the class, with no document: write it by hand, as a @staticmethod.`;
  if (place === "module" && route !== "controller")
    return `Frappe looks for ${name} only in the DocType's own controller file.`;
  return route === "doc_events" ? `Frappe calls ${name} directly, without doc_events. Use via "override".` : undefined;
}

function whyNotFired({ name, doctype }: Target, event: DocumentEvent): string | undefined {
  if (doctype?.isChild && !event.onRows && !event.isRare)
    return (
      `${name} is a child table, and Frappe fires ${event.name} on the parent only. ` +
      `Add the hook to the parent (${tablesHolding(doctype)}) and loop over the rows.`
    );
  // Code submits a ledger's entries, although no form can.
  if (!doctype || doctype.isSubmittable || isSet(doctype.json.in_create) || !event.needsSubmittable) return undefined;
  const instead = event.name.endsWith("cancel") ? "on_trash" : event.afterWrite ? "on_update" : "validate";
  return `${name} is not submittable, so the desk never fires ${event.name}. Use ${instead}, or set is_submittable with update_doctype.`;
}
