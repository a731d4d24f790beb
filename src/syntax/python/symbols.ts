import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { isComprehension } from "./scope.js";
import { parsePython, type PyNode } from "./tree.js";

/** A module, class, function, lambda or comprehension, or the type parameters of a definition. */
export interface Scope {
  readonly kind: "module" | "class" | "function" | "comprehension" | "type-parameters";
  readonly node: PyNode;
  readonly parent: Scope | undefined;
  /** The identifiers that bind or delete each of its own names. */
  readonly binders: Map<string, PyNode[]>;
  /** Its names that an inner scope writes to, by `global` or `nonlocal`. */
  readonly shared: Set<string>;
  readonly declared: Map<string, "global" | "nonlocal">;
}

/** An identifier whose value is read. */
export interface Read {
  readonly name: string;
  readonly node: PyNode;
  readonly scope: Scope;
}

export interface Symbols {
  readonly module: Scope;
  readonly reads: ReadonlyMap<PyNode, Read>;
  readonly calls: readonly PyNode[];
  /** The import statements, in any scope. */
  readonly imports: readonly PyNode[];
  /** Each name in a `nonlocal` statement. */
  readonly nonlocals: readonly Read[];
}

/** A file's symbol table, as Python's compiler makes it. */
export const symbolsOf = once((source: Source): Symbols => new SymbolTable(parsePython(source)));

/** The scope whose variable a name is, seen from `from`. Undefined for a builtin or a name that nothing binds. */
export function scopeOfName(name: string, from: Scope): Scope | undefined {
  let isGlobal = false;
  const innermost = from.kind === "type-parameters" ? from.parent : from;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope.kind === "class" && scope !== innermost) continue;
    isGlobal ||= scope.declared.get(name) === "global";
    if (scope.binders.has(name) && (!isGlobal || scope.kind === "module")) return scope;
  }
  return undefined;
}

const UNPACKING =
  /^(pattern_list|expression_list|(tuple|list|list_splat|dictionary_splat)_pattern|tuple|list|list_splat|parenthesized_expression|as_pattern_target)$/;

/** By node type, the field that it assigns to. */
const TARGET_ROLES: ReadonlyMap<string, string> = new Map([
  ["assignment", "left"],
  ["augmented_assignment", "left"],
  ["for_statement", "left"],
  ["as_pattern", "alias"],
  ["named_expression", "name"],
]);

class SymbolTable implements Symbols {
  readonly module: Scope;
  readonly reads = new Map<PyNode, Read>();
  readonly calls: PyNode[] = [];
  readonly imports: PyNode[] = [];
  readonly nonlocals: Read[] = [];

  constructor(root: PyNode) {
    this.module = newScope("module", root, undefined);
    this.visit(root, this.module);
    for (const { name, scope } of this.nonlocals) scopeOfName(name, scope)?.shared.add(name);
  }

  private visit(node: PyNode | undefined, scope: Scope): void {
    if (node?.type === "identifier") this.reads.set(node, { name: node.text, node, scope });
    else if (node && node.tokens.length > 0 && !this.visitSpecial(node, scope)) {
      if (node.type === "call") this.calls.push(node);
      const role = TARGET_ROLES.get(node.type);
      const target = role === undefined ? undefined : node.field(role);
      this.bind(target, node.type === "named_expression" ? outsideComprehensions(scope) : scope);
      const isReadToo = node.type === "augmented_assignment" && target?.type === "identifier";
      for (const child of node.tokens) if (child !== target || isReadToo) this.visit(child, scope);
    }
  }

  /** False for a node whose identifiers are all variables of the scope that it stands in. */
  private visitSpecial(node: PyNode, scope: Scope): boolean {
    const { type } = node;
    if (type === "attribute") this.visit(node.tokens[0], scope);
    else if (type === "keyword_argument") this.visit(node.field("value"), scope);
    else if (type === "function_definition" || type === "class_definition" || type === "lambda")
      this.define(node, scope);
    else if (type === "case_pattern") this.match(node, scope);
    else if (isComprehension(node)) this.comprehend(node, scope);
    else return type.endsWith("_statement") && this.declare(node, scope);
    return true;
  }

  /** False for a statement that is no import, `del`, `global`, `nonlocal` or `type`. */
  private declare(node: PyNode, scope: Scope): boolean {
    const { type, children } = node;
    if (type.includes("import_")) {
      this.imports.push(node);
      for (const each of children.filter(({ role }) => role === "name"))
        this.bind(each.field("alias") ?? each.children[0], scope);
    } else if (type === "global_statement" || type === "nonlocal_statement") {
      for (const { text } of children) scope.declared.set(text, type === "global_statement" ? "global" : "nonlocal");
      if (type === "nonlocal_statement")
        this.nonlocals.push(...children.map((each) => ({ name: each.text, node: each, scope })));
    } else if (type === "delete_statement") {
      for (const each of children) this.bind(each, scope);
    } else if (type === "type_alias_statement") {
      // Its value is worked out only on demand.
      this.bind(children[0]?.findAll("identifier")[0], scope);
    } else return false;
    return true;
  }

  private bind(target: PyNode | undefined, scope: Scope): void {
    if (!target) return;
    if (UNPACKING.test(target.type)) for (const each of target.children) this.bind(each, scope);
    else if (target.type !== "identifier") this.visit(target, scope);
    else if (scope.declared.get(target.text) !== "nonlocal") {
      const owner = scope.declared.has(target.text) ? this.module : scope;
      if (owner !== scope) owner.shared.add(target.text);
      if (!owner.binders.get(target.text)?.push(target)) owner.binders.set(target.text, [target]);
    }
  }

  private define(node: PyNode, around: Scope): void {
    this.bind(node.field("name"), around);
    const generics = node.field("type_parameters");
    const outer = generics ? newScope("type-parameters", node, around) : around;
    for (const each of generics?.children ?? []) this.bind(each.findAll("identifier")[0], outer);
    const inner = newScope(node.type === "class_definition" ? "class" : "function", node, outer);
    for (const parameter of node.field("parameters")?.children ?? []) {
      const isPlain = !/^(typed|default)_/.test(parameter.type);
      this.bind(isPlain ? parameter : parameter.children[0], inner);
      if (!isPlain) for (const role of ["type", "value"]) this.visit(parameter.field(role), outer);
    }
    for (const role of ["superclasses", "return_type"]) this.visit(node.field(role), outer);
    this.visit(node.field("body"), inner);
  }

  private comprehend(node: PyNode, outer: Scope): void {
    const inner = newScope("comprehension", node, outer);
    const first = node.children.find(({ type }) => type === "for_in_clause");
    for (const part of node.children) {
      if (part.type !== "for_in_clause") this.visit(part, inner);
      else
        for (const each of part.children)
          if (each.role === "left") this.bind(each, inner);
          else this.visit(each, part === first ? outer : inner);
    }
  }

  private match(node: PyNode, scope: Scope): void {
    const [first, ...others] = node.children;
    if (node.type === "identifier") this.bind(node, scope);
    else if (node.type === "dotted_name" && (others.length > 0 || node.parent?.type === "class_pattern"))
      this.visit(first, scope);
    else for (const each of node.type === "keyword_pattern" ? others : node.children) this.match(each, scope);
  }
}

function newScope(kind: Scope["kind"], node: PyNode, parent: Scope | undefined): Scope {
  return { kind, node, parent, binders: new Map(), shared: new Set(), declared: new Map() };
}

function outsideComprehensions(scope: Scope): Scope {
  return scope.kind === "comprehension" && scope.parent ? outsideComprehensions(scope.parent) : scope;
}
