import type { Bench } from "../bench/bench.js";
import { ownClassOf } from "../bench/python/classes.js";
import { targetOf, writableApp, type Target } from "../bench/target.js";
import { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { asFunction, givenCode } from "../syntax/python/code.js";
import { assertIdentifier } from "../syntax/python/identifiers.js";
import { findBinding } from "../syntax/python/outline.js";
import { globalsIn } from "../syntax/python/scope.js";
import { routeFor as hookRouteFor } from "./add-controller-hook.js";
import { ownDefinition, removeWhitelisted } from "./removals/whitelisted-method.js";
import { whitelistOf } from "./shared/existing-code.js";
import type { Route } from "./shared/class-routes.js";
import { ownedDocType } from "./shared/controller-file.js";
import { whyMethodNameIsTaken } from "./shared/free-names.js";
import type { Subject } from "./shared/whitelisted.js";
import { checkAccess } from "./whitelisted-methods/access.js";
import { whitelistExisting } from "./whitelisted-methods/existing.js";
import { addAtModuleLevel } from "./whitelisted-methods/in-module.js";
import { addToController, classRouteOf } from "./whitelisted-methods/on-controller.js";
import { reexport } from "./whitelisted-methods/reexport.js";
import { isReadOnly, type MethodRequest, type NewMethod } from "./whitelisted-methods/request.js";

export function addWhitelistedMethod(bench: Bench, request: MethodRequest): Change {
  const target = request.doctype === undefined ? undefined : targetOf(bench, { ...request, doctype: request.doctype });
  if (target?.name === "*") throw new Refusal('A method belongs to one DocType, and not to "*". Name it, or none.');
  const app = target?.app ?? writableApp(bench, request.app);
  const subject = `${request.remove ? "the removal of " : ""}whitelisted method ${request.name}`;
  const change = target?.change(`${subject} for ${target.name}`) ?? new Change(app, subject);
  if (!target && request.level === "controller") throw new Refusal('A controller method needs "doctype".');
  if (request.remove) {
    removeWhitelisted(change, target ?? { app }, request);
    return change;
  }
  if (!target && request.via) throw new Refusal('"via" needs "doctype".');
  checkAccess(change, app, request);

  const { code } = request;
  if (code === undefined && reexport(change, app, request)) return change;
  if (code === undefined) whitelistExisting(change, target ?? { app }, request);
  else addNewMethod(change, target ?? { app }, inItsPlace(change, target ?? { app }, { ...request, code }));
  return change;
}

/** With `replace`, the request for the place where the app has that function or method now. */
function inItsPlace(change: Change, subject: Subject, request: NewMethod): NewMethod {
  const old = request.replace ? ownDefinition(change, subject, request) : undefined;
  if (!old) return request;
  const { name, node } = old;
  if (!whitelistOf(old))
    throw new Refusal(`${name} is not whitelisted, so it is not replaced. Choose another name.`, node);
  if (node.closest("class_definition")) return { ...request, name, level: "controller" };
  return { ...request, name, level: "module", module: subject.app.moduleNameOf(node.path) };
}

function addNewMethod(change: Change, subject: Subject, request: NewMethod): void {
  assertIdentifier(request.name, "name");
  const route = "name" in subject && routeFor(change, subject, request);
  if (route) addToController(change, subject, route, request);
  else if (globalsIn(asFunction(givenCode(request.code))).has("super"))
    throw new Refusal(
      'This would be a function of a module, in which super() fails. Call the method on doc instead, or pass via "override".',
    );
  else addAtModuleLevel(change, subject, request);
  if (isReadOnly(request) && writes(request))
    change.warn("Frappe commits nothing after a GET, so what this code writes is lost. Allow POST.");
}

/** The class that takes the method. Undefined for module level, which also stands in where no class can. */
function routeFor(change: Change, target: Target, request: MethodRequest): Route | undefined {
  const { level, module, allow_guest } = request;
  if (level === "controller" && module !== undefined)
    throw new Refusal('A controller method goes in its class. Leave out "module", or "level".');
  if (request.via) {
    if (level === "module" || allow_guest)
      throw new Refusal('"via" is for a method of a class, which no guest can call.');
    return hookRouteFor(target, { doctype: target.name, event: request.name, via: request.via });
  }
  if (level === "module" || allow_guest || module !== undefined || (!level && !ownedDocType(target))) return undefined;
  const route = classRouteOf(target);
  const obstacle = route ? obstacleOf(target, request) : `${target.app.name} has no class for ${target.name}.`;
  if (!obstacle) return route;
  change.note(`${obstacle} So it is at module level, where frm.call does not reach it.`);
  return undefined;
}

function obstacleOf(target: Target, { name, level }: MethodRequest): string | undefined {
  const { app, doctype } = target;
  if (doctype?.isChild) return `${target.name} is a child table, which has no form.`;
  const own = doctype && ownedDocType(target) && ownClassOf(doctype);
  if (own?.kind === "class" && !app.holds(own.node.path)) return `The class of ${target.name} is another app's.`;
  const isInClass = own?.kind === "class" && findBinding(own.members, name) !== undefined;
  return level || isInClass ? undefined : whyMethodNameIsTaken(target, name);
}

function writes({ code }: NewMethod): boolean {
  return /\.(save|insert|submit|cancel|delete|delete_doc|db_set|set_value)\(/.test(code) && !code.includes("commit");
}
