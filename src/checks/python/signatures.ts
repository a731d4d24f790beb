import { pythonMentioning } from "../../bench/apps/code-files.js";
import type { App, Bench } from "../../bench/bench.js";
import { classesIn, pathOfClass, resolutionOrder, type Ancestor } from "../../bench/python/classes.js";
import { findMember, findModule, hasFrappeSource, type Member } from "../../bench/python/modules.js";
import { resolveExpression, resolvePath, type Resolved } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { DOCUMENT_CLASS } from "../../framework/events.js";
import { FORWARDING_METHODS, LIST_QUERIES, queryClassOf, TRANSPARENT_DECORATORS } from "../../framework/python-api.js";
import { liveBindings } from "../../syntax/python/branches.js";
import { parametersOf, type Parameter } from "../../syntax/python/call-fit.js";
import { bindingsOf, dottedName, type PyClass, type PyFunction } from "../../syntax/python/outline.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { databaseOrder } from "./database.js";
import { bindersFor, rootOf, type ImportedName, type PythonFile } from "./python-file.js";

/** What a callee takes, without a `self` that Python passes. */
export interface Signature {
  readonly definition: PyFunction;
  readonly parameters: readonly Parameter[];
}

/** Follows an imported name through digests alone. Unknown if it goes on past a module's member. */
export function memberAt(bench: Bench, { module, names }: ImportedName): Member {
  return names.reduce<Member>(
    (owner, name) => (owner.kind === "module" ? findMember(bench, owner.name, name) : { kind: "unknown" }),
    findModule(bench, module),
  );
}

/** Of a function or a class. Undefined where a decorator or a metaclass may change it. */
export function signatureOf(bench: Bench, callee: Resolved): Signature | undefined {
  if (callee.kind === "function") return signatureFrom(callee, isDecorated(callee, "classmethod"));
  if (callee.kind !== "class") return undefined;
  const order = resolutionOrder(bench, callee);
  const isPlain = (each: Ancestor): boolean =>
    typeof each === "string" ||
    (each.node.parent?.type !== "decorated_definition" &&
      !each.node.field("superclasses")?.children.some(({ type }) => type === "keyword_argument") &&
      !each.members.some(({ name }) => name === "__new__"));
  return order.every(isPlain) ? methodSignature(bench, order, "__init__") : undefined;
}

/** Of a method that is called on an instance. Undefined if a class that cannot be read comes first. */
export function methodSignature(bench: Bench, order: readonly Ancestor[], name: string): Signature | undefined {
  for (const owner of order) {
    if (typeof owner === "string") return undefined;
    const [member, other] = liveBindings(owner.members, name).candidates;
    if (!member) continue;
    if (other || member.kind !== "function") return undefined;
    const next = FORWARDING_METHODS.get(name);
    if (next && pathOfClass(bench, owner) === DOCUMENT_CLASS) return methodSignature(bench, order, next);
    return signatureFrom(member, !isDecorated(member, "staticmethod"));
  }
  return undefined;
}

/** Of `frappe.db`'s methods and the list queries, whose definitions no import leads to. */
export function databaseSignature(bench: Bench, path: string): Signature | undefined {
  const method = /^frappe\.db\.(\w+)$/.exec(path)?.[1];
  if (LIST_QUERIES.has(path)) return querySignature(bench);
  return method ? methodSignature(bench, databaseOrder(bench), method) : undefined;
}

const querySignature = once((bench: Bench): Signature | undefined => {
  const query = hasFrappeSource(bench) ? resolvePath(bench, queryClassOf(bench.version)) : undefined;
  const execute = query?.kind === "class" ? methodSignature(bench, [query], "execute") : undefined;
  const doctype: Parameter = { name: "doctype", kind: "ordinary", isRequired: true };
  return execute && { ...execute, parameters: [doctype, ...execute.parameters] };
});

/** What a name, or a chain of attributes, stands for where only definitions and imports bind it. */
export function definitionOf(file: PythonFile, node: PyNode): Resolved | undefined {
  const binders = bindersFor(file, rootOf(node));
  const isFixed = (binder: PyNode): boolean =>
    (binder.role === "name" && binder.parent?.type.endsWith("_definition") === true) ||
    binder.closest("import_statement", "import_from_statement") !== undefined;
  if (!dottedName(node) || !binders.every(isFixed)) return undefined;
  const scopeOf = (binder: PyNode): PyNode | undefined =>
    binder.parent?.closest("function_definition", "class_definition");
  // Resolution sees the innermost function and the module, and takes a name's own binding over an `import *`.
  const isInSight = (binder: PyNode): boolean =>
    scopeOf(binder)
      ? scopeOf(binder) === node.closest("function_definition")
      : !isStarredAfter(file, binders.at(-1) ?? binder);
  return binders.every(isInSight) ? resolveExpression(file.app.bench, node) : undefined;
}

function isStarredAfter({ symbols }: PythonFile, binder: PyNode): boolean {
  return symbols.imports.some(({ start, tokens }) => start > binder.start && tokens.at(-1)?.type === "wildcard_import");
}

/** The class of the method whose first parameter an identifier reads. */
export function classOfSelf(file: PythonFile, identifier: PyNode): PyClass | undefined {
  const [binder, other] = identifier.text === "self" ? bindersFor(file, identifier) : [];
  const parameters = binder?.parent;
  const isFirst = !other && parameters?.type === "parameters" && parameters.children[0] === binder;
  return isFirst && parameters.parent ? classOfMethod(parameters.parent) : undefined;
}

export function classOfMethod(method: PyNode): PyClass | undefined {
  const node = method.closest("function_definition", "class_definition");
  const block = node?.closest("block", "module");
  const found = block && bindingsOf(block).find((each) => each.node === node);
  if (found?.kind !== "class") return undefined;
  const member = found.members.find((each) => each.node === method);
  return member?.kind === "function" && !isDecorated(member, "staticmethod") && !isDecorated(member, "classmethod")
    ? found
    : undefined;
}

/** Whether `self.name` may be something else than the class shows: a subclass's method, or an instance's attribute. */
export function mayBeReplaced(app: App, owner: PyClass, name: string): boolean {
  const { bench } = app;
  const classes = resolutionOrder(bench, owner).filter((each) => typeof each !== "string");
  if (classes.some(({ node }) => new RegExp(`\\bself\\.${name} *=(?!=)`).test(node.text))) return true;
  return pythonMentioning(app, name).some((path) => {
    if (!unlessRefused(() => app.files.open(path).text.includes(`def ${name}(`))) return false;
    return classesIn(bench, path).some((each) => {
      const order = resolutionOrder(bench, each).filter((ancestor) => typeof ancestor !== "string");
      const definer = order.find(({ members }) => members.some((member) => member.name === name));
      return order.includes(owner) && definer !== undefined && !classes.includes(definer);
    });
  });
}

function signatureFrom(definition: PyFunction, isBound: boolean): Signature | undefined {
  if (!definition.decorators.every((each) => TRANSPARENT_DECORATORS.has(decoratorName(each)))) return undefined;
  const parameters = parametersOf(definition.node);
  // A method with no parameter for `self` has a rule of its own, and fails whatever it is given.
  if (isBound && parameters.length === 0) return undefined;
  return { definition, parameters: isBound && parameters[0]?.kind !== "*" ? parameters.slice(1) : parameters };
}

function isDecorated({ decorators }: PyFunction, name: string): boolean {
  return decorators.some((each) => decoratorName(each) === name);
}

function decoratorName(decorator: PyNode): string {
  return dottedName(decorator.field("function") ?? decorator)?.replace(/^.*\./, "") ?? "";
}
