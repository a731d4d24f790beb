import type { Bench } from "../bench/bench.js";
import { targetOf, type Target } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { givenCode } from "../syntax/python/code.js";
import { assertIdentifier } from "../syntax/python/identifiers.js";
import { eventFor, eventWarnings } from "./controller-hooks/event.js";
import { saveWarnings } from "./controller-hooks/flow.js";
import { addHandler, addModuleHook } from "./controller-hooks/handler.js";
import { addHookMethod } from "./controller-hooks/method.js";
import type { Hook, HookRequest } from "./controller-hooks/request.js";
import { classFor, type Route } from "./shared/class-routes.js";
import { ownedDocType } from "./shared/controller-file.js";

export function addControllerHook(bench: Bench, request: HookRequest): Change {
  const target = targetOf(bench, request);
  const route = routeFor(target, request);
  const event = eventFor(target, route, request);
  if (request.method_name !== undefined) assertIdentifier(request.method_name, "method_name");
  const hook: Hook = {
    target,
    event,
    code: givenCode(request.code),
    helper: request.method_name === event.name ? undefined : request.method_name,
    imports: request.imports,
  };

  const change = target.change(`${event.name} hook on ${target.name}`).warn(...eventWarnings(target, event));
  change.warn(...saveWarnings(hook));
  if (route === "doc_events") addHandler(change, hook);
  else if (event.isModuleLevel) addModuleHook(change, hook);
  else addHookMethod(change, hook, classFor(change, target, route));
  return change;
}

function routeFor(target: Target, { via, force }: HookRequest): Route {
  const { app, name, doctype } = target;
  const route = via ?? (ownedDocType(target) ? "controller" : "doc_events");
  const instead = 'Use via "doc_events"';
  if (route === "doc_events") return route;
  if (name === "*") throw new Refusal(`Only doc_events take "*". ${instead}.`);
  if (doctype?.isCustom) throw new Refusal(`${name} has "custom": 1, so Frappe loads no class for it. ${instead}.`);
  if (route === "controller" && !target.isOwn)
    throw new Refusal(`${name} is not ${app.name}'s own, so its controller is not edited. ${instead} or "override".`);
  if (route === "extend" && app.bench.version < 16 && !force)
    throw new Refusal(
      `Frappe v${app.bench.version} ignores extend_doctype_class, which came in v16. ${instead} or "override".`,
    );
  return route;
}
