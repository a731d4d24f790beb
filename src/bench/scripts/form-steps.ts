import type { Node } from "@babel/types";
import { unlessRefused } from "../../files/refusal.js";
import { lastMemberFor } from "../../framework/form-settings.js";
import { constantOf, isFunction, type FunctionNode } from "../../syntax/javascript/bindings.js";
import { isSelf } from "../../syntax/javascript/definitions.js";
import { textOf } from "../../syntax/javascript/expressions.js";
import { functionOf, memberOf } from "../../syntax/javascript/members.js";
import { dottedName, isCall, isMember, keyOf, parentOf, type Call } from "../../syntax/javascript/parse.js";
import { definitionsNamed, deskScriptsOf, type Located } from "./desk-scripts.js";
import { actionsIn, type Reach } from "./form-actions.js";
import { methodOf, type FormClass, type FormController } from "./form-classes.js";
import { handlersFor } from "./form-scripts.js";
import { isForm, type Setting } from "./form-settings.js";

/** A setting that is made while an event is handled, and how the code came to it. */
export interface Step extends Located, Route {
  readonly setting: Setting;
}

interface Route extends Reach {
  /** The strings that the calls on the way were given. */
  readonly words: readonly string[];
}

interface Reached extends Located, Route {
  readonly settings: readonly Setting[];
}

type Callee = Located<FunctionNode> & { readonly owner?: FormClass };

const DEEPEST_CALL = 8;

/** What the handlers of `frappe.ui.form.on` set, in the order that they run. */
export function handlerSteps(controller: FormController, event: string): Step[] {
  return stepsOf(controller, handlersOf(controller, event));
}

/** What `frm.cscript` sets after them. */
export function controllerSteps(controller: FormController, event: string): Step[] {
  return stepsOf(controller, membersFor(controller, event));
}

/** What the functions set, with all that they call of the form's class, its handlers and the desk's globals. */
export function stepsOf(controller: FormController, entries: readonly Callee[]): Step[] {
  return actionsOf(controller, entries).flatMap(({ settings, ...rest }) =>
    settings.map((setting) => ({ ...rest, setting })),
  );
}

/** The first request to the server that `frm.cscript` makes for an event. */
export function controllerRequest(controller: FormController, event: string): Located | undefined {
  return actionsOf(controller, memberNamed(controller, event)).find(
    ({ node }) => isCall(node) && /(^frappe|frm)\.x?call$/.test(dottedName(node.callee) ?? ""),
  );
}

function actionsOf(controller: FormController, entries: readonly Callee[]): Reached[] {
  const reached: Reached[] = [];
  const seen = new Map<Node, Set<string>>();

  function enter(callee: Callee, route: Route, depth: number): void {
    const routes = seen.get(callee.node) ?? new Set<string>();
    const key = [route.isConditional, route.isDeferred, route.words.at(-1)].join();
    if (depth > DEEPEST_CALL || routes.has(key)) return;
    seen.set(callee.node, routes.add(key));
    for (const { node, settings, ...reach } of actionsIn(callee.node)) {
      const here = {
        isConditional: route.isConditional || reach.isConditional,
        isDeferred: route.isDeferred || reach.isDeferred,
        words: route.words,
      };
      reached.push({ ...here, source: callee.source, node, settings });
      if (!isCall(node) || settings.length > 0) continue;
      for (const next of calleesOf(controller, callee, node)) {
        const words = [...route.words, ...node.arguments.flatMap((each) => textOf(each) ?? [])];
        enter(next, { ...here, words }, depth + 1);
      }
    }
  }

  for (const entry of entries) enter(entry, { isConditional: false, isDeferred: false, words: [] }, 0);
  return reached;
}

function handlersOf({ scripts, doctype }: FormController, event: string): Callee[] {
  return scripts.flatMap((source) =>
    handlersFor(source, doctype, event).flatMap(({ fn }) => (fn ? [{ source, node: fn }] : [])),
  );
}

/** Scripts share the last member by calling the one that they found there, so each of those counts. */
function membersFor(controller: FormController, event: string): Callee[] {
  const last = controller.members.filter(({ name }) => name === lastMemberFor(event));
  return [
    ...memberNamed(controller, event),
    ...(last.length > 0 ? last : memberNamed(controller, lastMemberFor(event))),
  ];
}

function memberNamed(controller: FormController, name: string): Callee[] {
  const member = controller.members.findLast((each) => each.name === name) ?? methodOf(controller, name);
  return member ? [member] : [];
}

function calleesOf(controller: FormController, caller: Callee, call: Call): Callee[] {
  const local = constantOf(call.callee);
  if (isFunction(local)) return [{ ...caller, node: local }];
  if (!isMember(call.callee)) return globalsCalled(controller, call);
  const [owner, name] = [call.callee.object, keyOf(call.callee) ?? ""];
  if (owner.type === "Super") {
    const method = caller.owner && methodOf(controller, name, controller.classes.indexOf(caller.owner) + 1);
    return method ? [method] : [];
  }
  const isInController = caller.owner !== undefined || controller.members.some(({ node }) => node === caller.node);
  if ((isInController && isSelf(owner)) || keyOf(owner) === "cscript") return memberNamed(controller, name);
  if (isSelf(owner)) return siblingOf(caller, name);
  if (isMember(owner) && keyOf(owner) === "events") return handlersOf(controller, name).slice(-1);
  if (!isForm(owner)) return globalsCalled(controller, call);
  const event = name === "trigger" ? textOf(call.arguments[0]) : undefined;
  return event === undefined ? [] : [...handlersOf(controller, event), ...membersFor(controller, event)];
}

/** Another function of the object that the caller is a member of. */
function siblingOf({ source, node }: Callee, name: string): Callee[] {
  const parent = parentOf(node);
  const object = parent?.type === "ObjectProperty" ? parentOf(parent) : parent;
  const member = object?.type === "ObjectExpression" ? memberOf(object, name) : undefined;
  const sibling = member && functionOf(member);
  return sibling ? [{ source, node: sibling }] : [];
}

/** Only a function that is given the form is looked for. */
function globalsCalled({ bench, scripts }: FormController, call: Call): Callee[] {
  const path = call.arguments.some(isForm) ? dottedName(call.callee) : undefined;
  if (path === undefined || path.startsWith("frappe.") || path.startsWith("this.")) return [];
  const lastIn = (some: Parameters<typeof definitionsNamed>[0]): Located | undefined =>
    definitionsNamed(some, path).at(-1);
  const found = lastIn(scripts) ?? unlessRefused(() => lastIn(deskScriptsOf(bench)));
  return found && isFunction(found.node) ? [{ source: found.source, node: found.node }] : [];
}
