import type { Bench } from "../../bench/bench.js";
import { allStatements } from "../../syntax/jinja/parse.js";
import type { Arguments, Binding, Branch, Expression, Macro, Statement } from "../../syntax/jinja/tree.js";
import type { Reference } from "../reference.js";
import { Evaluator } from "./evaluator.js";
import { narrow } from "./narrow.js";
import { declare, either, innerScope, itemOf, listOf, UNKNOWN, type Scope, type Type } from "./types.js";

type MacroType = Extract<Type, { kind: "macro" }>;

interface MacroUse {
  readonly type: MacroType;
  calls: number;
  isCutShort: boolean;
}

/** How many times one macro's body is read for its calls, and how deeply calls are followed. */
const MOST_CALLS = 24;
const DEEPEST_CALL = 4;

/** Follows a template's statements and their scopes. */
export class Walker {
  private readonly evaluator: Evaluator;
  private readonly macros = new Map<Macro, MacroUse>();
  /** Those whose bodies may yet have to be read without a call. */
  private readonly pending: MacroUse[] = [];
  private depth = 0;

  constructor(private readonly bench: Bench) {
    this.evaluator = new Evaluator(bench, this.callMacro.bind(this));
  }

  referencesIn(template: readonly Statement[], scope: Scope): Reference[] {
    this.walk(template, scope);
    // The last first, as a macro mostly calls those above it.
    for (let use; (use = this.pending.pop());) {
      const { type, calls, isCutShort } = use;
      if (calls === 0 || isCutShort) this.walkMacro(type, type.closure, () => UNKNOWN);
    }
    return [...this.evaluator.found.values()].sort((a, b) => a.start - b.start);
  }

  private walk(statements: readonly Statement[], scope: Scope): void {
    for (const statement of statements) this.statement(statement, scope);
  }

  private statement(statement: Statement, scope: Scope): void {
    switch (statement.kind) {
      case "output":
        this.evaluator.infer(statement.value, scope);
        break;
      case "if":
        this.branches(statement.branches, scope);
        break;
      case "for":
        this.loop(statement, scope);
        break;
      case "set":
        this.walk(statement.body, statement.body.length > 0 ? innerScope(scope) : scope);
        bind(scope, statement, this.typeOf(statement.value, scope));
        break;
      case "scope": {
        const inner = innerScope(scope);
        for (const binding of statement.bindings) bind(inner, binding, this.typeOf(binding.value, scope));
        this.walk(statement.body, inner);
        break;
      }
      case "macro": {
        const type: MacroType = { kind: "macro", macro: statement, closure: scope };
        if (!this.macros.has(statement)) {
          const use = { type, calls: 0, isCutShort: false };
          this.macros.set(statement, use);
          this.pending.push(use);
        }
        declare(scope, statement.name, () => type);
        break;
      }
      case "template":
        this.evaluator.infer(statement.path, scope);
        for (const { text } of statement.imported) declare(scope, text, () => ({ kind: "global", path: "" }));
    }
  }

  private typeOf(value: Expression | undefined, scope: Scope): Type {
    return value ? this.evaluator.infer(value, scope) : UNKNOWN;
  }

  /** An `if` has no scope of its own: after it, a variable holds what any branch has set. */
  private branches(branches: readonly Branch[], scope: Scope): void {
    let rest = scope;
    const outcomes = branches.map(({ test, body }) => {
      if (test) this.evaluator.infer(test, rest, true);
      const inner = innerScope(test ? narrow(this.bench, rest, test, true) : rest);
      if (test) rest = narrow(this.bench, rest, test, false);
      this.walk(body, inner);
      return inner;
    });
    if (branches.at(-1)?.test) outcomes.push(rest);
    for (const name of new Set(allStatements(branches.flatMap(({ body }) => body)).flatMap(namesSetBy))) {
      declare(scope, name, () => either(outcomes.map(({ variables }) => variables.get(name) ?? UNKNOWN)));
    }
  }

  private loop(loop: Extract<Statement, { kind: "for" }>, scope: Scope): void {
    const inner = innerScope(scope);
    bind(inner, loop, itemOf(this.typeOf(loop.value, scope)));
    if (loop.filter) this.evaluator.infer(loop.filter, inner, true);
    this.walk(loop.body, loop.filter ? narrow(this.bench, inner, loop.filter, true) : inner);
    this.walk(loop.otherwise, innerScope(scope));
  }

  private callMacro(callee: MacroType, call: Arguments, types: ReadonlyMap<Expression, Type>, caller: Scope): void {
    const record = this.macros.get(callee.macro);
    if (!record) return;
    record.isCutShort ||= record.calls++ >= MOST_CALLS || this.depth >= DEEPEST_CALL;
    if (record.isCutShort) return;
    this.walkMacro(callee, caller, ({ targets, value }, index) => {
      const given = call.keywords.get(targets[0]?.text ?? "") ?? call.positional[index];
      if (given) return types.get(given) ?? UNKNOWN;
      return call.keywords.has("*") || value?.kind !== "constant" ? UNKNOWN : this.typeOf(value, caller);
    });
  }

  /** Its variables are those around its definition, and its guards those around the call. */
  private walkMacro(
    { macro, closure }: MacroType,
    caller: Scope,
    typeOf: (parameter: Binding, index: number) => Type,
  ): void {
    const inner = { ...caller, variables: new Map(closure.variables) };
    macro.parameters.forEach((parameter, index) => {
      bind(inner, parameter, typeOf(parameter, index));
    });
    this.depth++;
    this.walk(macro.body, inner);
    this.depth--;
  }
}

function bind(scope: Scope, { targets }: Binding, type: Type): void {
  targets.forEach(({ text }, index) => {
    const unpacked = type.kind === "group" && index === 1 ? listOf(type.item) : UNKNOWN;
    declare(scope, text, () => (targets.length === 1 ? type : unpacked));
  });
}

function namesSetBy(statement: Statement): string[] {
  if (statement.kind === "macro") return [statement.name];
  const names = statement.kind === "set" ? statement.targets : statement.kind === "template" ? statement.imported : [];
  return names.map(({ text }) => text);
}
