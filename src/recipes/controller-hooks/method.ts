import { controllerOf, pathOfClass, resolutionOrder, type Ancestor } from "../../bench/python/classes.js";
import { implementationsOf, methodChain, unseenClasses } from "../../bench/python/method-chain.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import { isBackportedHook, NESTED_SET } from "../../framework/events.js";
import { asFunction, block, ownNodes } from "../../syntax/python/code.js";
import { hasStatements } from "../../syntax/python/compare.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import { callingIt } from "../../syntax/python/rename.js";
import { parametersOf as declaredParameters } from "../../syntax/python/call-fit.js";
import { globalsIn, positionalNames } from "../../syntax/python/scope.js";
import { quote } from "../../syntax/python/strings.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { addMethod, editPython, type ClassPlace } from "../shared/controller-file.js";
import { whitelistOf } from "../shared/existing-code.js";
import { assertFreeMethodName } from "../shared/free-names.js";
import { isAt, warnIfHidden } from "../shared/hidden-method.js";
import { numberedName } from "../shared/numbered-name.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { parametersOf } from "./event.js";
import type { Hook } from "./request.js";
import { addStatements, clashingName, superCallsIn } from "./statements.js";

/** Adds the code to the class's method for the event, which is made if it is not there. */
export function addHookMethod(change: Change, hook: Hook, place: ClassPlace): void {
  const { target, event } = hook;
  const path = [place.name, event.name];
  editPython(change, target, place.path, (source) => {
    const started = bindingAt(source, path) ? source : withNewMethod(change, hook, source, place);
    const helper = hook.helper ?? helperAgainstClash(change, hook, source, place);
    if (helper === undefined) return addStatements(change, hook, started, path);
    const passed = event.parameters.filter((name) => globalsIn(asFunction(hook.code)).has(name));
    const call = `${event.returns && returnsValue(asFunction(hook.code)) ? "return " : ""}self.${helper}(${passed.join(", ")})`;
    const withHelper = addHelper(change, hook, started, [place.name, helper], passed);
    return addStatements(change, { ...hook, code: call }, withHelper, path);
  });
  warnIfHidden(change, target, place, event.name, 'Use via "doc_events".');
  warnIfTreeIsSkipped(change, hook, place);
}

/** A name for a method that holds the code, where the event's own method cannot. */
function helperAgainstClash(change: Change, hook: Hook, source: Source, place: ClassPlace): string | undefined {
  const { event } = hook;
  const existing = bindingAt(source, [place.name, event.name]);
  const clash = existing?.kind === "function" && clashingName(existing.node, hook);
  if (!clash) return undefined;
  change.note(
    `"${clash}" means something else in ${event.name}, so the code has its own method. method_name names it.`,
  );
  return numberedName(`extend_${event.name}`, (name) => {
    const taken = bindingAt(source, [place.name, name]);
    return !taken || hasStatements(taken.node, callingIt(hook.code, "self", ["doc"]));
  });
}

function withNewMethod(change: Change, hook: Hook, source: Source, place: ClassPlace): Source {
  const code = newMethod(change, hook, place);
  const edited = addMethod(source, place.name, code);
  return hook.event.inherited ? importWhatIsUsed(change, hook.target.app, edited, { code }) : edited;
}

/** The arguments that hand all of a method's parameters on. */
function passedOn(definition: PyNode): string[] {
  const positional = positionalNames(definition);
  return declaredParameters(definition)
    .slice(1)
    .map(({ name, kind }) =>
      kind.startsWith("*") ? kind + name : positional.includes(name) ? name : `${name}=${name}`,
    );
}

function newMethod(change: Change, hook: Hook, place: ClassPlace): string {
  const { event, code, target } = hook;
  // Frappe asks whether the method that it finds first is whitelisted.
  const decorator = event.inherited && whitelistOf(event.inherited);
  const header = `${decorator ? `@${decorator.text}\n` : ""}def ${event.name}(${["self", ...parametersOf(event)].join(", ")})`;
  if (superCallsIn(asFunction(code), event.name).length > 0) return block(header, "pass");

  const bench = target.app.bench.through(change.view);
  const bases = basesOf(change, hook, place);
  const [inherited] = implementationsOf(bench, bases, event.name);
  const call = `super().${event.name}(${(event.inherited ? passedOn(event.inherited.node) : event.parameters).join(", ")})`;
  const givesResult = event.returns && inherited?.member && returnsValue(inherited.member.node);
  if (inherited) return block(header, givesResult && !returnsValue(asFunction(code)) ? `return ${call}` : call);
  const mayDefine = (base: Ancestor): base is string =>
    typeof base === "string" && bench.version === 15 && isBackportedHook(base, event.name);
  const unseen = [...unseenClasses(bench, bases), ...bases.filter(mayDefine)];
  if (unseen.length === 0) return block(header, "pass");
  change.note(`${unseen.join(", ")} cannot be seen, so super().${event.name} is called only if it exists.`);
  return block(header, block(`if hasattr(super(), ${quote(event.name)})`, call));
}

/** What `super()` searches. For a mixin that is the rest of the DocType's classes. */
function basesOf(change: Change, { target }: Hook, place: ClassPlace): readonly Ancestor[] {
  const bench = target.app.bench.through(change.view);
  const { order, mixins } = controllerOf(bench, target.name);
  const isMixin = mixins.some(({ resolved }) => resolved.kind === "class" && isAt(resolved, place));
  if (isMixin) return order.slice(order.findIndex((each) => isAt(each, place)) + 1);
  const own = bindingAt(bench.files.open(place.path), [place.name]);
  return own?.kind === "class" ? resolutionOrder(bench, own).slice(1) : [];
}

function addHelper(
  change: Change,
  hook: Hook,
  source: Source,
  path: [string, string],
  passed: readonly string[],
): Source {
  const [className, name] = path;
  const code = callingIt(hook.code, "self", ["doc"]);
  const existing = bindingAt(source, path);
  if (existing && hasStatements(existing.node, code)) return source;
  if (existing)
    throw source.refusal(
      existing.node.start,
      `${path.join(".")} is already there, with other code. Choose another method_name.`,
    );
  assertFreeMethodName(hook.target, name, "method_name");
  const method = block(`def ${name}(${["self", ...passed].join(", ")})`, code);
  return importWhatIsUsed(change, hook.target.app, addMethod(source, className, method), {
    code: method,
    imports: hook.imports,
  });
}

/** A method that was there before may hide the one that keeps a tree in order. */
function warnIfTreeIsSkipped(change: Change, { target, event }: Hook, place: ClassPlace): void {
  const bench = target.app.bench.through(change.view);
  const { running, hidden } = methodChain(bench, controllerOf(bench, target.name).order, event.name);
  const last = running.at(-1);
  const isSkipped = event.name === "on_update" && hidden.some(({ owner }) => pathOfClass(bench, owner) === NESTED_SET);
  if (isSkipped && last?.member && isAt(last.owner, place) && !last.member.node.text.includes("update_nsm"))
    change.warn(
      `${bench.at(last.member.node)}: on_update hides NestedSet's, which keeps the tree in order. Add super().on_update().`,
    );
}

function returnsValue(definition: PyNode): boolean {
  return ownNodes(definition, "return_statement").some(({ children }) => children.length > 0);
}
