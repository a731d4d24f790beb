/** Its range leaves out the quotes. */
export interface Name {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Arguments {
  readonly positional: readonly Expression[];
  readonly keywords: ReadonlyMap<string, Expression>;
}

export type Expression =
  | ({ readonly kind: "variable" } & Name)
  /** One with escapes is `other`, as its text is not what stands in its range. */
  | ({ readonly kind: "string" } & Name)
  | { readonly kind: "constant"; readonly value: number | boolean | null }
  /** `a.b` and `a["b"]`, which Jinja treats alike. */
  | { readonly kind: "member"; readonly object: Expression; readonly key: Expression }
  | ({ readonly kind: "call"; readonly callee: Expression } & Arguments)
  | ({ readonly kind: "filter"; readonly name: string; readonly subject: Expression } & Arguments)
  | { readonly kind: "list"; readonly items: readonly Expression[] }
  | { readonly kind: "dict"; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: "not"; readonly operand: Expression }
  /** Its operator is `and`, `or`, `in`, `is` or a comparison's sign. */
  | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "conditional"; readonly test: Expression; readonly yes: Expression; readonly no?: Expression }
  /** Arithmetic, and the pieces of what could not be parsed. */
  | {
      readonly kind: "other";
      readonly parts: readonly Expression[];
      readonly isSum?: boolean;
      readonly isUnparsed?: boolean;
    };

export interface Branch {
  /** Undefined for `else`. */
  readonly test: Expression | undefined;
  readonly body: Statement[];
}

export interface Binding {
  /** Several where a sequence is unpacked, and none where an attribute is set. */
  readonly targets: readonly Name[];
  readonly value: Expression | undefined;
}

export interface Macro {
  readonly kind: "macro";
  readonly name: string;
  /** Each with its default. */
  readonly parameters: readonly Binding[];
  readonly body: Statement[];
}

export type Statement =
  | { readonly kind: "output"; readonly value: Expression }
  | { readonly kind: "if"; readonly branches: Branch[] }
  | ({
      readonly kind: "for";
      readonly filter?: Expression;
      readonly body: Statement[];
      readonly otherwise: Statement[];
    } & Binding)
  | ({ readonly kind: "set"; readonly body: Statement[] } & Binding)
  /** `with`, `block`, `call` and `filter`, each of which has a scope of its own. */
  | { readonly kind: "scope"; readonly bindings: readonly Binding[]; readonly body: Statement[] }
  | Macro
  | {
      readonly kind: "template";
      readonly tag: "include" | "extends" | "import" | "from";
      readonly path: Expression;
      readonly isOptional: boolean;
      readonly imported: readonly Name[];
    };

export function partsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "member":
      return [expression.object, expression.key];
    case "call":
      return [expression.callee, ...expression.positional, ...expression.keywords.values()];
    case "filter":
      return [expression.subject, ...expression.positional, ...expression.keywords.values()];
    case "list":
      return expression.items;
    case "dict":
      return expression.entries.flat();
    case "not":
      return [expression.operand];
    case "binary":
      return [expression.left, expression.right];
    case "conditional":
      return [expression.test, expression.yes, ...(expression.no ? [expression.no] : [])];
    case "other":
      return expression.parts;
    default:
      return [];
  }
}

/** The lists of statements directly inside one. */
export function bodiesOf(statement: Statement): readonly (readonly Statement[])[] {
  if (statement.kind === "if") return statement.branches.map(({ body }) => body);
  if (statement.kind === "for") return [statement.body, statement.otherwise];
  return "body" in statement ? [statement.body] : [];
}

/** The strings that an expression is or lists. Undefined where it is, or lists, anything else. */
export function stringsIn(expression: Expression | undefined): Name[] | undefined {
  if (!expression) return undefined;
  const items = expression.kind === "list" ? expression.items : [expression];
  const strings = items.filter((item) => item.kind === "string");
  return strings.length === items.length ? strings : undefined;
}
