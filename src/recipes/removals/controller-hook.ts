import { controllerOf, resolutionOrder } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import { resolvePath } from "../../bench/python/names.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { givenCode, isDocstring, statementsIn } from "../../syntax/python/code.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { callingIt } from "../../syntax/python/rename.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { runOf, withoutRun } from "../../syntax/python/statement-removal.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { textOf } from "../../syntax/python/values.js";
import { removeItem } from "../app-hooks/edits.js";
import { itemsMeant, itemsUnder, type HookItem } from "../app-hooks/items.js";
import type { HookRequest } from "../controller-hooks/request.js";
import { editPython, ownedDocType } from "../shared/controller-file.js";
import { hooksAfter } from "../shared/hooks-file.js";
import { assertNotInherited, isInherited, pathOf, removeDefinition } from "./definitions.js";
import { usesOfFunction, usesOfMethod } from "./python-uses.js";
import { assertOnlyRemoves, judgeUses, listOfUses } from "./uses.js";

/** Code of the app that runs on an event: a method, or a `doc_events` entry with its function if that is the app's. */
export interface Running {
  readonly item?: HookItem;
  readonly definition?: PyFunction;
}

export function removeControllerHook(target: Target, request: HookRequest): Change {
  assertOnlyRemoves(request, ["imports", "replace"]);
  const { app } = target;
  const change = target.change(`the removal of the ${request.event} hook on ${target.name}`);
  const code = request.code === undefined ? undefined : givenCode(request.code);
  const hasCode = ({ definition }: Running): boolean =>
    code === undefined || runIn(helperOf(definition, request) ?? definition, code).length > 0;
  const found = onlyOne(target, runningOn(change, target, request).filter(hasCode));
  if (!found) return change.warn(`${app.name} has no such code for ${request.event} on ${target.name}.`);

  const { item, definition } = found;
  if (!item && definition) assertNotInherited(change, target, definition, request.force);
  const helper = item ? undefined : helperOf(definition, request);
  const inHelper = helper && code !== undefined ? runIn(helper, code) : [];
  if (helper && inHelper.length > 0 && inHelper.length < statementsIn(helper.node).length) {
    editPython(change, target, helper.node.path, (source) => withoutRun(source, inHelper));
    return change;
  }
  const run = code === undefined || helper ? callsOf(definition, helper) : runIn(definition, code);
  const isPart = code !== undefined || helper !== undefined;
  if (
    definition &&
    isPart &&
    statementsIn(definition.node).some(
      (each) => !run.includes(each) && (!isIdle(each, definition) || addsArguments(each, definition)),
    )
  ) {
    if (item) assertUnshared(change, target, found, request.force);
    editPython(change, target, definition.node.path, (source) => withoutRun(source, run));
  } else if (item) removeHandler(change, target, item, definition);
  else if (definition) removeMethod(change, target, definition, request.force);
  if (helper) removeHelper(change, target, helper);
  return change;
}

export function runningOn(change: Change, target: Target, request: HookRequest): Running[] {
  const { app, name } = target;
  const { bench } = app;
  const { via, handler, method_name, module } = request;
  const event = request.event.trim();
  const all =
    (via ?? "doc_events") === "doc_events" ? itemsUnder(app, hooksAfter(change, app), "doc_events", [name, event]) : [];
  const named = handler ?? method_name;
  const handlers = (named === undefined ? all : itemsMeant(all, named.trim())).map((item) => {
    const found = resolvePath(bench, textOf(item.value) ?? "");
    return { item, definition: found.kind === "function" && app.holds(found.node.path) ? found : undefined };
  });
  const inModule = handlers.filter(
    ({ item }) => module === undefined || `.${textOf(item.value)}`.includes(`.${module}.`),
  );
  if (via === "doc_events" || handler !== undefined || module !== undefined) return inModule;

  const file = ownedDocType(target)?.file("controller");
  const controller = file && event === "on_doctype_update" ? app.files.read(file) : undefined;
  const members = implementationsOf(bench, controllerOf(bench, name).order, event).map(({ member }) => member);
  const methods = [...members, controller && bindingAt(controller, [event])]
    .flatMap((each) => (each?.kind === "function" && app.holds(each.node.path) ? [{ definition: each }] : []))
    .filter(({ definition }) => (method_name ?? event) === event || helperOf(definition, request));
  const own = methods.filter(({ definition }) => !isInherited(target, definition));
  return [...(own.length > 0 ? own : methods), ...inModule];
}

export function onlyOne({ app }: Target, found: readonly Running[]): Running | undefined {
  const labels = new Set(
    found.map(({ item, definition }) =>
      item
        ? `handler: ${textOf(item.value) ?? item.value.node.text}`
        : `the method at ${app.bench.at(definition?.node ?? { path: app.dir })}`,
    ),
  );
  if (labels.size > 1) throw new Refusal(`Say which, by "handler" or "via":\n  ${[...labels].join("\n  ")}`);
  return found[0];
}

/** Refuses to edit a handler's statements where other events or code run them too. */
export function assertUnshared(change: Change, { app }: Target, { definition }: Running, force?: boolean): void {
  if (!definition) return;
  const entries = itemsUnder(app, hooksAfter(change, app), "doc_events").filter(({ value }) => {
    const found = resolvePath(app.bench, textOf(value) ?? "");
    return found.kind === "function" && found.node === definition.node;
  });
  const uses = usesOfFunction(change, app, definition).filter(({ isCertain }) => isCertain);
  if (entries.length < 2 && uses.length < 2) return;
  const reason = `${definition.name} is shared, and changes for all of these:${listOfUses(app.bench, uses)}`;
  if (!force) throw new Refusal(`${reason}\nPass "force" if that is meant.`);
  change.warn(reason);
}

function runIn(definition: PyFunction | undefined, code: string): PyNode[] {
  if (!definition) return [];
  const [receiver = "doc"] = positionalNames(definition.node);
  const aliases = ["self", "doc"].filter((each) => each !== receiver);
  return runOf(definition.node, callingIt(code, receiver, aliases));
}

/** The method that `method_name` names, where the event's method calls it. */
export function helperOf(definition: PyFunction | undefined, { method_name }: HookRequest): PyFunction | undefined {
  if (!definition || !method_name || method_name === definition.name) return undefined;
  const helper = bindingAt(definition.node.source, [...pathOf(definition).slice(0, -1), method_name]);
  return helper?.kind === "function" && callsOf(definition, helper).length > 0 ? helper : undefined;
}

function callsOf(definition: PyFunction | undefined, helper: PyFunction | undefined): PyNode[] {
  if (!definition || !helper) return [];
  const isCall = (statement: PyNode): boolean => calledBy(statement) === `self.${helper.name}`;
  return statementsIn(definition.node).filter(isCall).slice(0, 1);
}

/** The function that a statement calls, where it does no more than that or return the result. */
function calledBy({ type, children }: PyNode): string {
  return /^(expression|return)_statement$/.test(type) ? (children[0]?.field("function")?.text ?? "") : "";
}

/** A statement that does no more than the absence of the method would. */
export function isIdle(statement: PyNode, { name }: PyFunction): boolean {
  const callee = calledBy(statement);
  return (
    statement.text === "pass" || isDocstring(statement) || (callee.startsWith("super(") && callee.endsWith(`).${name}`))
  );
}

/** Whether a call gives anything but the method's own parameters, as they came. */
function addsArguments(statement: PyNode, { node }: PyFunction): boolean {
  const own = node.field("parameters")?.children.map(({ text }) => /^\**\w*/.exec(text)?.[0]) ?? [];
  const given = statement.children[0]?.field("arguments")?.children ?? [];
  return given.some(({ text }) => !own.includes(text.replace(/^(\w+)=\1$/, "$1")));
}

function removeHandler(change: Change, { app }: Target, item: HookItem, definition: PyFunction | undefined): void {
  const next = (): HookItem | undefined =>
    itemsUnder(app, hooksAfter(change, app), item.hook, item.keys).findLast(
      ({ value }) => value.node.text === item.value.node.text,
    );
  for (let each = next(); each; each = next()) change.note(...removeItem(change, app, each));
  if (definition) removeUnlessUsed(change, app, definition);
}

function removeUnlessUsed(change: Change, app: Target["app"], definition: PyFunction): void {
  const { name, decorators } = definition;
  const uses = usesOfFunction(change, app, definition).filter(({ isCertain }) => isCertain);
  if (uses.length > 0) change.note(`${name} stays, as it is used here:${listOfUses(app.bench, uses)}`);
  else if (decorators.length > 0) change.note(`${name} stays, as its decorator may give it other callers.`);
  else removeDefinition(change, app, definition);
}

function removeMethod(change: Change, target: Target, definition: PyFunction, force?: boolean): void {
  const { app } = target;
  const { name, node } = definition;
  judgeUses(change, app.bench, name, usesOfMethod(change, target, definition), force);
  const owner = bindingAt(node.source, pathOf(definition).slice(0, 1));
  const bases = owner?.kind === "class" ? resolutionOrder(app.bench, owner).slice(1) : [];
  const inherited = implementationsOf(app.bench, bases, name)[0]?.member;
  if (inherited && !node.text.includes("super("))
    change.warn(`It hid ${name} at ${app.bench.at(inherited.node)}, which runs from now on.`);
  removeDefinition(change, app, definition);
}

function removeHelper(change: Change, target: Target, helper: PyFunction): void {
  const { bench } = target.app;
  const uses = usesOfMethod(target.change(""), target, helper);
  // One of them is the call that has just gone.
  if (uses.length > 1) change.note(`${helper.name} stays, as it has other uses:${listOfUses(bench, uses)}`);
  else if (helper.decorators.length === 0) removeDefinition(change, target.app, helper);
}
