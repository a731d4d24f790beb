import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { asFunction, ownNodes, statementsIn, withoutStatements } from "../../syntax/python/code.js";
import { hasStatements } from "../../syntax/python/compare.js";
import { addToFunction, bindingAt, isExit, type DefinitionPath } from "../../syntax/python/definitions.js";
import { hasImport, importsIn } from "../../syntax/python/imports.js";
import { callingIt } from "../../syntax/python/rename.js";
import { globalsIn, localsIn, namesIn, positionalNames } from "../../syntax/python/scope.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import type { Hook } from "./request.js";

/** Adds the hook's code to a method or a handler, in that function's own names, unless it is there. */
export function addStatements(change: Change, hook: Hook, source: Source, path: DefinitionPath): Source {
  const { target, imports } = hook;
  const definition = plainFunction(source, path);
  const whole = inNamesOf(definition, hook);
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

/** Leaves out an import that the file has, and a call to the parent that the function makes. */
function withoutRepeats(code: string, definition: PyNode, { event }: Hook): string {
  const callsParent = superCallsIn(definition, event.name).length > 0;
  return withoutStatements(code, (statement) =>
    importsIn(statement).length > 0
      ? importsIn(statement).every((each) => hasImport(definition.source, each))
      : callsParent &&
        statement.type === "expression_statement" &&
        statement.children.some((each) => isSuperCall(each, event.name)),
  );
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
  const given = definition.closest("class_definition") ? others : others.slice(1);
  const aliases = ["self", "doc"].filter((alias) => !others.includes(alias));
  return event.parameters.reduce(
    (text, name, index) =>
      given[index] && !given.includes(name) && globalsIn(asFunction(text)).has(name)
        ? callingIt(text, given[index], [name])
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
  const node = binding?.kind === "function" ? binding.node : undefined;
  if (node && !node.text.startsWith("async") && ownNodes(node, "yield").length === 0) return node;
  const reason = `${path.join(".")} is not a plain function, so code cannot be added to it. Use via "doc_events", with a method_name.`;
  throw source.refusal(binding?.node.start ?? 0, reason);
}

/** In Python a name that is assigned anywhere in a function is local in all of it. */
function assertNoClash(definition: PyNode, code: string): void {
  const added = asFunction(code);
  const assigned = localsIn(added);
  const isCalled = (name: string): boolean =>
    ownNodes(added, "call").some((call) => call.field("function")?.text === name);
  const [usual, uses] = [globalsIn(added), namesIn(definition)];
  const clash = uses.find(({ name, scope, binds, node }) =>
    scope === definition
      ? binds && usual.has(name) && USUAL_IMPORTS.has(name) && isCalled(name) && !node.closest("import_from_statement")
      : !scope && assigned.has(name) && !node.closest("parameters", "type"),
  );
  if (!clash) return;
  const reason = `"${clash.name}" means one thing here and another in the new code, which would break one of them.`;
  throw definition.source.refusal(clash.node.start, `${reason} Pass method_name to give the code its own function.`);
}

function flowWarnings({ target }: Hook, before: PyNode, after: PyNode, code: string): string[] {
  const { bench } = target.app;
  const last = statementsIn(before).at(-1);
  const earlyCount = ownNodes(before, "return_statement").filter((each) => each !== last).length;
  const early = ownNodes(after, "return_statement").slice(0, earlyCount);
  const ending = statementsIn(asFunction(code)).at(-1);
  const [document] = positionalNames(before);
  const rebound = namesIn(after).find(
    ({ name, binds, scope, node }) => name === document && binds && scope === after && !node.closest("parameters"),
  );
  return [
    early.length > 0 &&
      `The new code is skipped after an early return, at ${early.map((each) => bench.at(each)).join(", ")}. via "doc_events" with a method_name always runs.`,
    last?.text.startsWith("frappe.throw(") === true &&
      `${bench.at(after)}: this function always throws before the new code.`,
    last &&
      isExit(last) &&
      ending &&
      isExit(ending) &&
      `${bench.at(after)}: the new code ends the function, so its old last line never runs.`,
    rebound &&
      `${bench.at(rebound.node)}: ${rebound.name} is assigned here, so the new code may not get the hook's document.`,
  ].filter((warning) => typeof warning === "string");
}
