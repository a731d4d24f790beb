import { parseTemplate } from "./parse.js";
import { bodiesOf, partsOf, type Expression, type Name, type Statement } from "./tree.js";

/** Its range is the variable's, in the `set` inside the loop. */
export interface LostSet {
  readonly name: string;
  readonly start: number;
  readonly end: number;
  /** It is like `total = total + row.qty`. */
  readonly isAccumulated: boolean;
  /** Code after the loop reads it, and gets the value from before the loop. */
  readonly isReadAfter: boolean;
}

/** Bounds the work, which grows with the square of the number of statements. */
const MOST_SETS = 500;
const MUTATORS = ["append", "extend", "insert", "pop", "remove", "add", "update", "setdefault"];

/** Each `set` in a `for` that is meant to outlast its iteration. Jinja forgets it when the iteration ends. */
export function setsLostInLoops(text: string): LostSet[] {
  const lost = new Map<Name, LostSet>();
  let budget = MOST_SETS;
  const visit = (statements: readonly Statement[], bound: Set<string>, after: () => Statement[]): void => {
    statements.forEach((statement, index) => {
      const following = (): Statement[] => [...statements.slice(index + 1), ...after()];
      if (statement.kind === "for") {
        for (const { target, value } of setsIn(statement.body)) {
          const { text: name, start, end } = target;
          const isOwn = statement.targets.some((each) => each.text === name);
          if (!bound.has(name) || isOwn || isChangeInPlace(value, name) || lost.has(target) || budget-- <= 0) continue;
          const isReadAfter = isRead(name, following());
          const isAccumulated =
            value?.kind === "other" &&
            value.isSum === true &&
            reads(value, name) &&
            firstUse(name, statement.body) === "read";
          if (isReadAfter || isAccumulated) lost.set(target, { name, start, end, isAccumulated, isReadAfter });
        }
      }
      const isScope = statement.kind !== "if";
      const hidden = new Set(namesBoundBy(statement));
      for (const body of bodiesOf(statement).filter(({ length }) => length > 0)) {
        const inner = isScope ? new Set([...bound].filter((name) => !hidden.has(name))) : bound;
        visit(body, inner, isScope ? () => [] : following);
      }
      if (statement.kind === "set")
        for (const name of hidden) if (name !== "_" && bound.size < MOST_SETS) bound.add(name);
    });
  };
  visit(parseTemplate(text), new Set(), () => []);
  return [...lost.values()].sort((a, b) => a.start - b.start);
}

/** Those of inner loops too, unless such a loop has a variable of that name. */
function setsIn(body: readonly Statement[]): { target: Name; value: Expression | undefined }[] {
  return body.flatMap((statement) => {
    if (statement.kind === "set") return statement.targets.map((target) => ({ target, value: statement.value }));
    if (statement.kind !== "if" && statement.kind !== "for") return [];
    const own = namesBoundBy(statement);
    return bodiesOf(statement)
      .flatMap(setsIn)
      .filter(({ target }) => !own.includes(target.text));
  });
}

/** `set totals = totals.append(1)` is how a template calls a method, and the change does outlast the loop. */
function isChangeInPlace(value: Expression | undefined, name: string): boolean {
  if (value?.kind !== "call" || value.callee.kind !== "member") return false;
  const { object, key } = value.callee;
  return key.kind === "string" && MUTATORS.includes(key.text) && reads(object, name);
}

function isRead(name: string, statements: readonly Statement[]): boolean {
  return firstUse(name, statements) === "read";
}

/** Whether statements read a variable's present value, or set it first. */
function firstUse(name: string, statements: readonly Statement[]): "read" | "set" | undefined {
  for (const statement of statements) {
    if (expressionsOf(statement).some((each) => reads(each, name))) return "read";
    const isBound = namesBoundBy(statement).includes(name);
    if (isBound && statement.kind === "set") return "set";
    if (isBound || statement.kind === "macro") continue;
    const uses = bodiesOf(statement).map((body) => firstUse(name, body));
    if (uses.includes("read")) return "read";
    if (statement.kind === "if" && uses.includes("set")) return "set";
  }
  return undefined;
}

function reads(expression: Expression, name: string): boolean {
  return expression.kind === "variable"
    ? expression.text === name
    : partsOf(expression).some((part) => reads(part, name));
}

function namesBoundBy(statement: Statement): string[] {
  const bindings =
    statement.kind === "macro" ? statement.parameters : statement.kind === "scope" ? statement.bindings : [];
  return ("targets" in statement ? [statement] : bindings).flatMap(({ targets }) => targets.map(({ text }) => text));
}

function expressionsOf(statement: Statement): Expression[] {
  if (statement.kind === "if") return statement.branches.flatMap(({ test }) => test ?? []);
  if (statement.kind === "scope") return statement.bindings.flatMap(({ value }) => value ?? []);
  if (statement.kind === "template") return [statement.path];
  return "value" in statement && statement.value ? [statement.value] : [];
}
