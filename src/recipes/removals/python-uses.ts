import type { App } from "../../bench/bench.js";
import { controllerOf } from "../../bench/python/classes.js";
import { implementationsOf } from "../../bench/python/method-chain.js";
import { absoluteModule, resolveExpression, resolvePath, type Resolved } from "../../bench/python/names.js";
import { doctypesOf } from "../../bench/schemas/doctypes.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { joinedScripts } from "../../bench/scripts/form-scripts.js";
import type { Target } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { findEvent } from "../../framework/events.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { nodeAt } from "../../syntax/python/position.js";
import { isVariable } from "../../syntax/python/scope.js";
import { wholeOf } from "../../syntax/python/statement-removal.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { asPattern, liveMatches, sourcesWith, type Use } from "./uses.js";

/** What names a module's function: dotted paths in any file, imports, and Python that reads it. */
export function usesOfFunction(change: Change, app: App, definition: PyFunction): Use[] {
  const { bench } = app;
  const { name, node } = definition;
  const isIt = (found: Resolved): boolean =>
    found.kind === "function" && found.name === name && found.node.path === node.path;
  const isRead = (word: PyNode): boolean => {
    const module = word.closest("import_from_statement")?.field("module_name")?.text;
    if (module !== undefined) return isIt(resolvePath(bench, `${absoluteModule(bench, word.source, module)}.${name}`));
    if (word.role === "attribute" && word.parent) return isIt(resolveExpression(bench, word.parent));
    return isVariable(word) && word.role !== "name" && isIt(resolveExpression(bench, word));
  };
  // frm.call looks for a bare name in the DocType's controller file.
  const owner = doctypesOf(app).find((each) => each.file("controller") === node.path);
  const forms = owner ? joinedScripts(bench, owner.name).map(({ path }) => path) : [];
  return sourcesWith(change, app, name).flatMap((source) =>
    liveMatches(source, new RegExp(`(?<![\\w.])((?:\\w+\\.)*)${asPattern(name)}(?!\\w)`, "g")).flatMap(
      (match): Use[] => {
        const [path, prefix = ""] = match;
        const offset = match.index + prefix.length;
        if (isWithin(node, source, offset)) return [];
        const word = identifierAt(source, offset);
        if (word) return isRead(word) ? [{ source, offset, isCertain: true }] : [];
        if (prefix) return isIt(resolvePath(bench, path)) ? [{ source, offset, isCertain: true }] : [];
        if (!isQuoted(source, offset, name) || source.path.endsWith(".json") || findEvent(name)) return [];
        return [{ source, offset, isCertain: forms.includes(source.path) && isSent(source, offset) }];
      },
    ),
  );
}

/** What calls a controller's method. None where a base class has one of that name to take its place. */
export function usesOfMethod(change: Change, { app, name: doctypeName, doctype }: Target, method: PyFunction): Use[] {
  const { bench } = app;
  const { name, node } = method;
  const { order } = controllerOf(bench, doctypeName);
  const chain = implementationsOf(bench, order, name);
  if (chain.at(-1)?.member?.node !== node && chain.some(({ member }) => member?.node === node)) return [];
  const classes = order.flatMap((each) => (typeof each === "string" ? [] : [each.node]));
  const forms = joinedScripts(bench, doctypeName).map(({ path }) => path);
  const hasButton =
    doctype &&
    effectiveSchema(doctype).fields.some(({ fieldtype, options }) => fieldtype === "Button" && options === name);
  return sourcesWith(change, app, name).flatMap((source) =>
    liveMatches(source, new RegExp(`(?<!\\w)${asPattern(name)}(?!\\w)`, "g")).flatMap(({ index: offset }): Use[] => {
      if (isWithin(node, source, offset)) return [];
      const word = identifierAt(source, offset);
      const receiver = word?.role === "attribute" ? word.parent?.field("object")?.text : undefined;
      if (receiver !== undefined && /^(self$|super\()/.test(receiver))
        return classes.some((each) => isWithin(each, source, offset)) ? [{ source, offset, isCertain: true }] : [];
      if (findEvent(name) || (receiver === undefined && !isQuoted(source, offset, name))) return [];
      if (!source.path.endsWith(".json"))
        return [{ source, offset, isCertain: forms.includes(source.path) && isSent(source, offset) }];
      const isOption = /"options": *"$/.test(source.text.slice(Math.max(0, offset - 20), offset));
      return hasButton && isOption ? [{ source, offset, isCertain: source.text.includes(`"${doctypeName}"`) }] : [];
    }),
  );
}

function isWithin(definition: PyNode, { path }: Source, offset: number): boolean {
  const { start, end } = wholeOf(definition);
  return path === definition.path && start <= offset && offset < end;
}

function identifierAt(source: Source, offset: number): PyNode | undefined {
  const node = source.path.endsWith(".py") ? unlessRefused(() => nodeAt(source, offset)) : undefined;
  return node?.type === "identifier" ? node : undefined;
}

function isQuoted({ text }: Source, offset: number, name: string): boolean {
  return /["'`]/.test(text.charAt(offset - 1)) && text.charAt(offset + name.length) === text.charAt(offset - 1);
}

/** Whether a string is the method of a call to the server. */
function isSent({ text }: Source, offset: number): boolean {
  return /(\.call\(|\bmethod["']?\s*:)\s*["'`]$/.test(text.slice(Math.max(0, offset - 60), offset));
}
