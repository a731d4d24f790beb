import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { parsePython, type PyNode } from "./tree.js";

export interface PyFunction {
  readonly kind: "function";
  readonly name: string;
  /** The `function_definition`, without its decorators. */
  readonly node: PyNode;
  /** Each decorator's expression. */
  readonly decorators: readonly PyNode[];
}

export interface PyClass {
  readonly kind: "class";
  readonly name: string;
  readonly node: PyNode;
  readonly bases: readonly PyNode[];
  /** All that its body binds, in order. */
  readonly members: readonly Binding[];
}

/** `from ..a import b as c` has the name `c`, the module `..a` and the member `b`. A star import has the name `*`. */
export interface PyImport {
  readonly kind: "import";
  readonly name: string;
  readonly node: PyNode;
  readonly module: string;
  readonly member?: string;
}

interface PyVariable {
  readonly kind: "variable";
  readonly name: string;
  /** The `assignment`. */
  readonly node: PyNode;
  /** Undefined where the name is one of several that are unpacked. */
  readonly value: PyNode | undefined;
}

export type Binding = PyFunction | PyClass | PyImport | PyVariable;

const COMPOUND = /^((if|try|with|for|while)_statement|(elif|else|except|finally)_clause|block)$/;

/** The simple statements and definitions of a module or block, those under `if`, `try`, `with` and loops included. */
export function statementsOf(block: PyNode): PyNode[] {
  const holdsStatements = block.type === "block" || block.type === "module";
  return block.children.flatMap((child) =>
    COMPOUND.test(child.type) ? statementsOf(child) : holdsStatements ? [child] : [],
  );
}

/** The names that a module or block binds, in order. Of two with one name, Python keeps the last. */
export const bindingsOf = once((block: PyNode): readonly Binding[] => statementsOf(block).flatMap(boundBy));

export function outlineOf(source: Source): readonly Binding[] {
  return bindingsOf(parsePython(source));
}

export function findBinding(bindings: readonly Binding[], name: string): Binding | undefined {
  return lastByName(bindings).get(name);
}

const lastByName = once((bindings: readonly Binding[]) => new Map(bindings.map((binding) => [binding.name, binding])));

export function functionsIn(bindings: readonly Binding[]): PyFunction[] {
  return bindings.filter((binding) => binding.kind === "function");
}

/** `a.b.c` for a name or a chain of attributes; undefined for any other expression. */
export function dottedName(node: PyNode | undefined): string | undefined {
  if (node?.type === "identifier") return node.text;
  const owner = node?.type === "attribute" ? dottedName(node.field("object")) : undefined;
  return owner && `${owner}.${node?.field("attribute")?.text ?? ""}`;
}

/** A call's argument, given by position or by keyword. */
export function argumentOf(call: PyNode, position: number, keyword: string): PyNode | undefined {
  const all = call.field("arguments")?.children ?? [];
  const named = all.find((each) => each.type === "keyword_argument" && each.field("name")?.text === keyword);
  return named?.field("value") ?? all.filter((each) => each.type !== "keyword_argument")[position];
}

function boundBy(statement: PyNode): Binding[] {
  const node = statement.field("definition") ?? statement;
  const name = node.field("name")?.text ?? "";
  switch (node.type) {
    case "function_definition": {
      const decorators = statement.children.flatMap((child) => (child.type === "decorator" ? child.children : []));
      return [{ kind: "function", name, node, decorators }];
    }
    case "class_definition": {
      const bases = node.field("superclasses")?.children.filter((base) => base.type !== "keyword_argument") ?? [];
      const body = node.field("body");
      return [{ kind: "class", name, node, bases, members: body ? bindingsOf(body) : [] }];
    }
    case "import_statement":
    case "import_from_statement":
      return importsOf(node);
    case "expression_statement":
      return node.children.flatMap(variablesOf);
    default:
      return [];
  }
}

function importsOf(node: PyNode): PyImport[] {
  const from = node.field("module_name")?.text;
  const names = node.children.filter((child) => child.role === "name" || child.type === "wildcard_import");
  return names.map((each) => {
    const imported = (each.field("name") ?? each).text;
    const alias = each.field("alias")?.text;
    if (from) return { kind: "import", node, name: alias ?? imported, module: from, member: imported };
    const [top = imported] = imported.split(".");
    return { kind: "import", node, name: alias ?? top, module: alias ? imported : top };
  });
}

function variablesOf(node: PyNode): PyVariable[] {
  const [left, right] = [node.field("left"), node.field("right")];
  if (node.type !== "assignment" || !left || !right) return [];
  const chained = variablesOf(right);
  const value = chained[0]?.value ?? right;
  if (left.type === "identifier") return [{ kind: "variable", name: left.text, node, value }, ...chained];
  const unpacked = left.type.includes("pattern") ? left.children.filter((each) => each.type === "identifier") : [];
  return [
    ...unpacked.map((each) => ({ kind: "variable", name: each.text, node, value: undefined }) as const),
    ...chained,
  ];
}
