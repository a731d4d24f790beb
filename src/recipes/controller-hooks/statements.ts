import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { findEvent } from "../../framework/events.js";
import { whyCallFails } from "../../syntax/python/call-fit.js";
import { asFunction, ownNodes, withoutStatements } from "../../syntax/python/code.js";
import { hasStatements } from "../../syntax/python/compare.js";
import { addToFunction, bindingAt, type DefinitionPath } from "../../syntax/python/definitions.js";
import { exitOf } from "../../syntax/python/exits.js";
import { hasImport, importsIn } from "../../syntax/python/imports.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { callingIt } from "../../syntax/python/rename.js";
import { globalsIn, positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { clashOf } from "./clash.js";
import { flowWarnings } from "./flow.js";
import type { Hook } from "./request.js";

/** Adds the hook's code to a method or a handler, in that function's own names, unless it is there. */
export function addStatements(change: Change, hook: Hook, source: Source, path: DefinitionPath): Source {
  const { target, imports } = hook;
  const definition = plainFunction(source, path);
  const whole = inNamesOf(definition, hook);
  const misfit = misfitOf(definition, hook);
  if (misfit)
    change.warn(
      `${target.app.bench.at(definition)}: Frappe's call raises TypeError, as ${misfit}. Mend its signature, or no code in it runs.`,
    );
  const code = hasCode(definition, hook) ? undefined : withoutRepeats(whole, definition, hook);
  if (code) assertNoClash(definition, code);

  const edited = code ? addToFunction(source, path, code) : source;
  const result = importWhatIsUsed(change, target.app, edited, { code: whole, within: path, imports });
  if (code) change.warn(...flowWarnings(hook, definition, plainFunction(result, path), code));
  return result;
}

/** Whether the function has the hook's code already. */
export function hasCode(definition: PyNode, hook: Hook): boolean {
  const whole = unlessRefused(() => inNamesOf(definition, hook));
  if (whole === undefined) return false;
  const rest = withoutRepeats(whole, definition, hook);
  return hasStatements(definition, whole) || !/^[^#\n]/m.test(rest) || hasStatements(definition, rest);
}

/** Whether the hook's code, added to this handler, would run every time and disturb nothing. */
export function canShare({ node, decorators }: PyFunction, hook: Hook): boolean {
  const exit = exitOf(node);
  return (
    decorators.length === 0 &&
    isPlain(node) &&
    positionalNames(node).length > 0 &&
    ownNodes(node, "return_statement").every((each) => each === exit) &&
    !misfitOf(node, hook) &&
    !clashingName(node, hook)
  );
}

/** Why the function cannot take what Frappe passes. A decorator may change that, and an app's own event pass anything. */
function misfitOf(definition: PyNode, { event }: Hook): string | undefined {
  if (!findEvent(event.name) || definition.parent?.type === "decorated_definition") return undefined;
  const leading = definition.closest("class_definition") ? 1 : 2;
  return event.byKeyword
    ? whyCallFails(definition, leading, event.parameters)
    : whyCallFails(definition, leading + event.parameters.length, []);
}

/** A name that keeps the hook's code from sharing the function, if the code is not there already. */
export function clashingName(definition: PyNode, hook: Hook): string | undefined {
  const whole = hasCode(definition, hook) ? undefined : unlessRefused(() => inNamesOf(definition, hook));
  return whole && clashOf(definition, withoutRepeats(whole, definition, hook))?.name;
}

/** Leaves out an import that the file has, and the function's own exit and call to its parent. */
function withoutRepeats(code: string, definition: PyNode, { event }: Hook): string {
  const callsParent = superCallsIn(definition, event.name).length > 0;
  const exit = exitOf(definition)?.text;
  return withoutStatements(code, (statement) => {
    const { type, text, children } = statement;
    const imports = importsIn(statement);
    if (imports.length > 0) return imports.every((each) => hasImport(definition.source, each));
    if (type !== "expression_statement") return text === exit;
    return callsParent && children.some((each) => isSuperCall(each, event.name));
  });
}

/** The code with the document, and the event's arguments, called as the function calls them. */
function inNamesOf(definition: PyNode, { code, event }: Hook): string {
  if (event.isModuleLevel) return code;
  const [document, ...others] = positionalNames(definition);
  if (!document)
    throw definition.source.refusal(
      definition.start,
      "This function does not take the document. Mend its signature first.",
    );
  const passed = definition.closest("class_definition") ? event.parameters : ["method", ...event.parameters];
  const aliases = ["self", "doc"].filter((alias) => !others.includes(alias));
  return passed.reduce(
    (text, name, index) =>
      others[index] && !others.includes(name) && globalsIn(asFunction(text)).has(name)
        ? callingIt(text, others[index], [name])
        : text,
    callingIt(code, document, aliases),
  );
}

export function superCallsIn(definition: PyNode, method: string): PyNode[] {
  return ownNodes(definition, "call").filter((call) => isSuperCall(call, method));
}

function isSuperCall(node: PyNode, method: string): boolean {
  const callee = node.field("function");
  return callee?.field("attribute")?.text === method && callee.field("object")?.field("function")?.text === "super";
}

function plainFunction(source: Source, path: DefinitionPath): PyNode {
  const binding = bindingAt(source, path);
  const isWrapper = ({ text }: PyNode): boolean => /(^staticmethod|^classmethod|property)$/.test(text);
  if (binding?.kind === "function" && isPlain(binding.node) && !binding.decorators.some(isWrapper)) return binding.node;
  const reason = `${path.join(".")} is not a plain function, so code cannot be added to it. Use via "doc_events", with a method_name.`;
  throw source.refusal(binding?.node.start ?? 0, reason);
}

function isPlain(definition: PyNode): boolean {
  return !definition.text.startsWith("async") && ownNodes(definition, "yield").length === 0;
}

function assertNoClash(definition: PyNode, code: string): void {
  const clash = clashOf(definition, code);
  if (!clash) return;
  const reason = `"${clash.name}" means one thing here and another in the new code, which would break one of them.`;
  throw definition.source.refusal(clash.node.start, `${reason} Rename it in the code.`);
}
