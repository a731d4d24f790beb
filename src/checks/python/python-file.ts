import type { App } from "../../bench/bench.js";
import { absoluteModule } from "../../bench/python/names.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { ALIASES } from "../../framework/python-api.js";
import { bindingsOf, dottedName, type PyImport } from "../../syntax/python/outline.js";
import { scopeOfName, symbolsOf, type Symbols } from "../../syntax/python/symbols.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { isLoadedByFrappe } from "../loaded.js";

/** A module of the app that Python can import. */
export interface PythonFile {
  readonly app: App;
  readonly source: Source;
  readonly symbols: Symbols;
}

/** An imported name, or a chain of attributes on one: the module that is imported, and each name after it. */
export interface ImportedName {
  readonly module: string;
  readonly names: readonly string[];
}

export function pythonFilesIn(app: App, source: Source): PythonFile[] {
  return source.text !== "" && isLoadedByFrappe(app, source.path) ? [{ app, source, symbols: symbolsOf(source) }] : [];
}

/** The identifier that a chain of attributes starts with. */
export function rootOf(node: PyNode): PyNode {
  const owner = node.type === "attribute" ? node.field("object") : undefined;
  return owner ? rootOf(owner) : node;
}

/** All that binds the variable which an identifier reads. */
export function bindersFor({ symbols }: PythonFile, identifier: PyNode): readonly PyNode[] {
  const read = symbols.reads.get(identifier);
  return (read && scopeOfName(read.name, read.scope)?.binders.get(read.name)) ?? [];
}

/** Undefined unless imports alone bind the expression's first name, and all to the same thing. */
export function importedName(file: PythonFile, node: PyNode): ImportedName | undefined {
  const binders = bindersFor(file, rootOf(node));
  const imported = binders.length > 0 ? importBehind(binders) : undefined;
  const attributes = imported && dottedName(node)?.split(".").slice(1);
  if (!imported || !attributes) return undefined;
  const module = absoluteModule(file.app.bench, file.source, imported.module);
  return { module, names: imported.member ? [imported.member, ...attributes] : attributes };
}

/** The full path of the imported function that a call calls, such as `frappe.throw`. */
export function pathCalled(file: PythonFile, call: PyNode): string | undefined {
  return pathsIn(file).get(call);
}

export function callsOf(file: PythonFile, ...paths: readonly string[]): PyNode[] {
  return [...pathsIn(file)].flatMap(([call, path]) => (paths.includes(path) ? [call] : []));
}

const pathsIn = once((file: PythonFile): ReadonlyMap<PyNode, string> => {
  const paths = new Map<PyNode, string>();
  for (const call of file.symbols.calls) {
    const imported = importedName(file, call.field("function") ?? call);
    const path = imported && [imported.module, ...imported.names].join(".");
    if (path) paths.set(call, ALIASES.get(path) ?? path);
  }
  return paths;
});

const importBehind = once((binders: readonly PyNode[]): PyImport | undefined => {
  const [first, ...others] = binders.map((binder) => {
    const statement = binder.closest("import_statement", "import_from_statement");
    const bindings = statement?.parent ? bindingsOf(statement.parent) : [];
    const binding = bindings.findLast(({ node, name }) => node === statement && name === binder.text);
    return binding?.kind === "import" ? binding : undefined;
  });
  return others.every((each) => each?.module === first?.module && each?.member === first?.member) ? first : undefined;
});
