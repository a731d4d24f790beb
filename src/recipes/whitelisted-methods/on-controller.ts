import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { takesKeyword } from "../../syntax/python/call-fit.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { asFunction, givenCode } from "../../syntax/python/code.js";
import { callingIt } from "../../syntax/python/rename.js";
import { classFor, type Route } from "../shared/class-routes.js";
import { addMethod, editPython, ownedDocType } from "../shared/controller-file.js";
import { whitelistOf } from "../shared/existing-code.js";
import { namedModule } from "../shared/packages.js";
import { assertFreeMethodName, isDefined } from "../shared/free-names.js";
import { warnIfHidden } from "../shared/hidden-method.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { whitelisted, withDefinitionReplaced } from "../shared/whitelisted.js";
import { controllerChecks } from "./access.js";
import { controllerCalls } from "./calls.js";
import { declarationOf, parametersFrom } from "./parameters.js";
import type { NewMethod } from "./request.js";

export function addToController(change: Change, target: Target, route: Route, request: NewMethod): void {
  const { name, methods, permission, roles, imports } = request;
  const parameters = parametersFrom(request.parameters ?? [], "controller", request.code);
  const check = controllerChecks(request).join("\n");
  const body = callingIt(givenCode(request.code), "self", ["doc"]);
  const code = whitelisted({ name, methods, parameters: ["self", ...parameters.map(declarationOf)] }, check, body);
  const place = classFor(change, target, route, request.module && namedModule(target.app, request.module));
  editPython(change, target, place.path, (source) => {
    const replaced = request.replace ? withDefinitionReplaced(change, source, [place.name, name], code) : undefined;
    if (replaced) return importWhatIsUsed(change, target.app, replaced, { code, imports });
    if (isDefined(source, [place.name, name], code)) return source;
    if (!overridesInherited(change, target, route, name, code)) assertFreeMethodName(target, name, "name");
    return importWhatIsUsed(change, target.app, addMethod(source, place.name, code), { code, imports });
  });
  warnIfHidden(change, target, place, name, 'Use level "module".');
  if (
    !permission &&
    !roles?.length &&
    /\.(db_set|db_update|set_value|sql)\(|\bdb\.delete\(|ignore_permissions/.test(body)
  )
    change.warn(
      'Frappe checks only read permission for this call, and the code writes unchecked. Pass permission "write".',
    );
  const endpoint = { method: name, methods, parameters: parameters.map((each) => each.name) };
  change.note(...controllerCalls(endpoint, target.name, target.doctype?.isSingle === true));
}

/** Whether the method takes the place of a whitelisted one in a base class. Warns where it would not suit that one's callers. */
function overridesInherited(change: Change, target: Target, route: Route, name: string, code: string): boolean {
  const { bench } = target.app;
  const inherited = implementationsOf(bench, controllerOf(bench, target.name).order, name)[0]?.member;
  if (route === "controller" || inherited?.kind !== "function" || !whitelistOf(inherited)) return false;
  const [definition] = asFunction(code)
    .findAll("function_definition")
    .filter((each) => each.field("name")?.text === name);
  const lacking = positionalNames(inherited.node)
    .slice(1)
    .filter((each) => definition && !takesKeyword(definition, each));
  const place = bench.at(inherited.node);
  if (lacking.length > 0)
    change.warn(`The callers of ${place} may pass ${lacking.join(", ")}. Add that to "parameters".`);
  change.note(`It overrides ${place}${code.includes("super(") ? "" : ", which no longer runs"}.`);
  return true;
}

/** The own controller, else the class through which the app reaches another app's DocType, if it can have one. */
export function classRouteOf(target: Target): Route | undefined {
  const { app, name, doctype } = target;
  if (ownedDocType(target)) return "controller";
  if (doctype?.isCustom) return undefined;
  if (controllerOf(app.bench, name).overrides.some((each) => each.app === app)) return "override";
  return app.bench.version >= 16 ? "extend" : undefined;
}
