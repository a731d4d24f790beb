import type { Bench } from "../../bench/bench.js";
import { SLICE } from "../../syntax/jinja/dialect.js";
import { partsOf, stringsIn, type Arguments, type Expression } from "../../syntax/jinja/tree.js";
import { HOLE } from "../embedded.js";
import { exactly } from "../reference.js";
import { callFrappe } from "./calls.js";
import { applyFilter } from "./filters.js";
import { callMethod } from "./methods.js";
import { narrow } from "./narrow.js";
import { Recorder, type Found } from "./recorder.js";
import { either, itemOf, listOf, UNKNOWN, type Scope, type Type } from "./types.js";

type Of<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;

/** Reads a macro's body, given the types of a call's arguments. */
type CallMacro = (
  callee: Extract<Type, { kind: "macro" }>,
  call: Arguments,
  types: ArgumentTypes,
  scope: Scope,
) => void;
type ArgumentTypes = ReadonlyMap<Expression, Type>;

const GLOBALS = ["frappe", "loop"];

/** Infers the types of expressions, and records the references in them. */
export class Evaluator {
  readonly found: Found = new Map();

  constructor(
    private readonly bench: Bench,
    private readonly callMacro: CallMacro,
  ) {}

  /** `isTest` says that the value is only tested, or has a default. */
  infer(expression: Expression, scope: Scope, isTest = false): Type {
    switch (expression.kind) {
      case "variable": {
        const { text: path } = expression;
        if (!scope.variables.has(path) && scope.spread?.fields.has(path))
          return this.recorder(scope, isTest).attribute(
            { kind: "document", doctypes: scope.spread.doctypes },
            expression,
          );
        return scope.variables.get(path) ?? (GLOBALS.includes(path) ? { kind: "global", path } : UNKNOWN);
      }
      case "string":
        if (expression.text.includes(HOLE)) return UNKNOWN;
        return expression.text === "" ? { kind: "nothing" } : { kind: "name", doctypes: exactly(expression.text) };
      case "constant":
        return expression.value ? UNKNOWN : { kind: "nothing" };
      case "member":
        return this.member(expression, scope, isTest);
      case "call":
        return this.call(expression, scope, isTest);
      case "filter":
        return this.filter(expression, scope, isTest);
      case "binary":
        return this.binary(expression, scope, isTest);
      case "list":
        return listOf(either(expression.items.map((item) => this.infer(item, scope))));
      case "conditional": {
        const { test, yes, no } = expression;
        this.infer(test, scope, true);
        const first = this.infer(yes, narrow(this.bench, scope, test, true), isTest);
        return no ? either([first, this.infer(no, narrow(this.bench, scope, test, false), isTest)]) : first;
      }
      default: {
        // What was not parsed may have a guard in it.
        const isGuarded = expression.kind === "not" || (expression.kind === "other" && expression.isUnparsed);
        for (const part of partsOf(expression)) this.infer(part, scope, isGuarded);
        return UNKNOWN;
      }
    }
  }

  private recorder(scope: Scope, isTest: boolean): Recorder {
    return new Recorder(this.bench, this.found, scope, isTest);
  }

  private member({ object, key }: Of<"member">, scope: Scope, isTest: boolean): Type {
    const type = this.infer(object, scope);
    if (key.kind === "string") return this.recorder(scope, isTest).attribute(type, key);
    this.infer(key, scope);
    return itemOf(type);
  }

  private inferArguments({ positional, keywords }: Arguments, scope: Scope): ArgumentTypes {
    return new Map([...positional, ...keywords.values()].map((each) => [each, this.infer(each, scope)]));
  }

  private call(call: Of<"call">, scope: Scope, isTest: boolean): Type {
    const { callee } = call;
    const method = callee.kind === "member" && callee.key.kind === "string" ? callee.key.text : undefined;
    const object = this.infer(callee.kind === "member" && method !== undefined ? callee.object : callee, scope);
    const types = this.inferArguments(call, scope);
    const recorder = this.recorder(scope, isTest);
    if (method === undefined) {
      if (object.kind === "macro") this.callMacro(object, call, types, scope);
      return UNKNOWN;
    }
    if (method === SLICE) return object.kind === "list" ? object : UNKNOWN;
    if (object.kind === "global") return callFrappe(recorder.unguarded, `${object.path}.${method}`, call, types);
    return callMethod(recorder, object, method, call);
  }

  private filter(filter: Of<"filter">, scope: Scope, isTest: boolean): Type {
    const hasDefault = filter.name === "default" || filter.name === "d";
    const subject = this.infer(filter.subject, scope, hasDefault || (isTest && filter.name === "length"));
    const given = this.inferArguments(filter, scope);
    if (hasDefault) return either([subject, ...[...given.values()].slice(0, 1)]);
    return applyFilter(this.recorder(scope, isTest), subject, filter);
  }

  private binary({ operator, left, right }: Of<"binary">, scope: Scope, isTest: boolean): Type {
    if (operator === "and" || operator === "or") {
      const first = this.infer(left, scope, true);
      const second = this.infer(right, narrow(this.bench, scope, left, operator === "and"), isTest);
      return operator === "or" ? either([first, second]) : second;
    }
    const [first, second] = [this.infer(left, scope, operator === "is"), this.infer(right, scope)];
    const recorder = this.recorder(scope, false);
    if (operator === "in" && right.kind === "list")
      recorder.compare(
        first,
        right.items.flatMap((item) => stringsIn(item) ?? []),
      );
    if (operator === "==" || operator === "!=") {
      if (right.kind === "string") recorder.compare(first, [right]);
      if (left.kind === "string") recorder.compare(second, [left]);
    }
    return UNKNOWN;
  }
}
