import type { Bench } from "../bench/bench.js";
import type { Target } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { givenCode } from "../syntax/python/code.js";
import { assertIdentifier } from "../syntax/python/identifiers.js";
import { eventFor, eventWarnings } from "./controller-hooks/event.js";
import { registerHandler } from "./controller-hooks/existing-handler.js";
import { saveWarnings } from "./controller-hooks/flow.js";
import { addHandler, addModuleHook } from "./controller-hooks/handler.js";
import { addHookMethod } from "./controller-hooks/method.js";
import type { Hook, HookRequest } from "./controller-hooks/request.js";
import { unsavedWriteWarnings } from "./controller-hooks/unsaved-writes.js";
import { replaceHookCode } from "./controller-hooks/replace.js";
import { removeControllerHook } from "./removals/controller-hook.js";
import { classFor, type Route } from "./shared/class-routes.js";
import { ownedDocType } from "./shared/controller-file.js";
import { forcedTargetOf } from "./shared/forced-target.js";
import { namedModule } from "./shared/packages.js";

export function addControllerHook(bench: Bench, request: HookRequest): Change {
  const target = forcedTargetOf(bench, request);
  if (request.remove) return removeControllerHook(target, request);
  const route = routeFor(target, request);
  const event = eventFor(target, route, request);
  const change = target.change(`${event.name} hook on ${target.name}`).warn(...eventWarnings(target, event));
  if (request.replace) {
    const { code } = request;
    if (code === undefined)
      throw new Refusal('"replace" needs "code". To register another function, use add_app_hook.');
    if (replaceHookCode(change, target, { ...request, event: event.name, code }))
      return change.warn(...saveWarnings({ target, event, code: givenCode(code), helper: undefined, imports: [] }));
  }
  if (request.handler !== undefined) {
    if ([request.code, request.method_name, request.module, request.imports].some(Boolean))
      throw new Refusal('"handler" registers a function as it is. Leave out code, method_name, module and imports.');
    registerHandler(change, target, event, request.handler, request.force);
    return change.warn(...unsavedWriteWarnings({ target, event, code: "pass" }));
  }
  if (request.code === undefined) throw new Refusal('Pass "code", or "handler" for a function that exists.');
  if (request.method_name !== undefined) assertIdentifier(request.method_name, "method_name");
  const hook: Hook = {
    target,
    event,
    code: givenCode(request.code),
    helper: request.method_name === event.name ? undefined : request.method_name,
    path: request.module === undefined ? undefined : namedModule(target.app, request.module),
    imports: request.imports,
  };

  change.warn(...saveWarnings(hook), ...unsavedWriteWarnings(hook));
  if (route === "doc_events") addHandler(change, hook);
  else if (event.isModuleLevel) addModuleHook(change, hook);
  else addHookMethod(change, hook, classFor(change, target, route, hook.path));
  return change;
}

export function routeFor(target: Target, { via, force, handler, module }: HookRequest): Route {
  const { app, name, doctype } = target;
  const isFunction = handler !== undefined || module !== undefined;
  const route = via ?? (ownedDocType(target) && !isFunction ? "controller" : "doc_events");
  const instead = 'Use via "doc_events"';
  if (route === "doc_events") return route;
  if (handler !== undefined) throw new Refusal(`"handler" is for a function, and not for a class. ${instead}.`);
  if (route === "controller" && isFunction)
    throw new Refusal(`A controller has one place. Leave out "module", or use via "doc_events".`);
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
