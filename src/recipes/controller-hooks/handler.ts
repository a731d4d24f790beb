import { allDocEvents, docEventsOf } from "../../bench/apps/hooks.js";
import { resolvePath } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { asFunction, block, isDocstring, statementsIn } from "../../syntax/python/code.js";
import { addToModule, bindingAt } from "../../syntax/python/definitions.js";
import { globalsIn } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { controllerClass, editPython } from "../shared/controller-file.js";
import { eventsModule } from "../shared/doctype-module.js";
import { assertFreeFunctionName } from "../shared/free-names.js";
import { addHookValue } from "../shared/hooks-file.js";
import { numberedName } from "../shared/numbered-name.js";
import { writeResyncPatch } from "../shared/resync-patch.js";
import { parametersOf } from "./event.js";
import { handlerNames } from "./handler-names.js";
import type { Hook } from "./request.js";
import { addStatements, canShare, hasCode } from "./statements.js";

interface Handler {
  readonly path: string;
  readonly name: string;
}

/** Adds the code to the app's `doc_events` handler, which is written and registered if it is not there. */
export function addHandler(change: Change, hook: Hook): void {
  const { target, event } = hook;
  const { app } = target;
  if (globalsIn(asFunction(hook.code)).has("super"))
    throw new Refusal(
      "A doc_events handler is no method, so super() fails in it. Leave it out: the controller runs first anyway.",
    );
  const registered = registeredHandler(hook);
  const { path, name } = registered ?? newHandler(hook);
  const parameters = ["doc", "method=None", ...parametersOf(event).map(withDefault)];
  editPython(change, target, path, (source) =>
    addStatements(change, hook, withFunction(source, name, parameters), [name]),
  );
  if (!registered)
    addHookValue(change, app, ["doc_events", target.name, event.name], `${app.moduleNameOf(path)}.${name}`);
}

/** For a name such as `on_doctype_update`, which Frappe looks for beside the controller's class. */
export function addModuleHook(change: Change, hook: Hook): void {
  const { target, event, helper } = hook;
  if (!target.doctype || helper) throw new Refusal(`${event.name} is a function of the module. Leave out method_name.`);
  controllerClass(change, target.doctype);
  const path = target.doctype.file("controller");
  const before = change.view.read(path)?.text;
  editPython(change, target, path, (source) =>
    addStatements(change, hook, withFunction(source, event.name, event.parameters), [event.name]),
  );
  if (event.name === "on_doctype_update" && change.view.read(path)?.text !== before)
    writeResyncPatch(change, target.app, target.name);
}

/** A handler that has the code already, else one of the wanted name that serves this DocType and event alone. */
function registeredHandler(hook: Hook): Handler | undefined {
  const { target, event, helper } = hook;
  const { app } = target;
  const isThis = ({ doctype, event: name }: { doctype: string; event: string }): boolean =>
    doctype === target.name && name === event.name;
  const handlers = docEventsOf(app.bench, target.name)
    .filter((each) => each.app === app && isThis(each))
    .flatMap(({ value }) => {
      const found = resolvePath(app.bench, value);
      const isShared = allDocEvents(app.bench).some((each) => each.value === value && !isThis(each));
      return found.kind === "function" && app.holds(found.node.path) ? [{ ...found, isShared }] : [];
    });
  const chosen =
    handlers.find(({ node }) => hasCode(node, hook)) ??
    handlers
      .filter(({ node }) => node.path === (hook.path ?? node.path))
      .find((each) => !each.isShared && !helper && isUsualName(each, hook) && canShare(each, hook));
  return chosen && { path: chosen.node.path, name: chosen.name };
}

/** A function that is there with other code is left alone: registering it would run that code too. */
function newHandler(hook: Hook): Handler {
  const { target, helper } = hook;
  const path = hook.path ?? eventsModule(target);
  const source = target.app.files.read(path);
  const takenBy = (name: string): PyNode | undefined => source && bindingAt(source, [name])?.node;
  const isFree = (name: string): boolean => {
    const node = takenBy(name);
    return !node || (hasCode(node, hook) && lengthOf(node) <= lengthOf(asFunction(hook.code)));
  };
  if (helper) {
    assertFreeFunctionName(helper, "method_name");
    if (isFree(helper)) return { path, name: helper };
    throw new Refusal(`${helper}: already there, with other code. Choose another method_name.`, takenBy(helper));
  }
  const { preferred, qualified } = handlerNames(hook, path);
  return { path, name: isFree(preferred) ? preferred : numberedName(qualified, isFree) };
}

function lengthOf(definition: PyNode): number {
  return statementsIn(definition).filter((each) => !isDocstring(each)).length;
}

function isUsualName({ name, node }: { name: string; node: PyNode }, hook: Hook): boolean {
  const { preferred, qualified } = handlerNames(hook, node.path);
  return [hook.event.name, preferred, qualified].includes(name);
}

function withFunction(source: Source, name: string, parameters: readonly string[]): Source {
  return bindingAt(source, [name])
    ? source
    : addToModule(source, block(`def ${name}(${parameters.join(", ")})`, "pass"));
}

function withDefault(parameter: string): string {
  return parameter.includes("=") ? parameter : `${parameter}=None`;
}
