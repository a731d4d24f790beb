// A statement, reduced to its scopes and the names in them.

/** Its range leaves out the quotes. */
export interface Name {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

export interface Column {
  /** It has no text where it is filled in later. */
  readonly name: Name;
  /** The table or alias before the dot. It has no text where it is unknown. */
  readonly qualifier?: Name | undefined;
  /** `target` is assigned to. In `order` and `group` (HAVING too), an alias of the select list is in scope. */
  readonly place: "target" | "order" | "group" | "using" | "expression";
  /** The strings that it is assigned, if it is a target, else those that it is compared with. */
  readonly literals: readonly Name[];
  /** It is compared by `!=` or NOT IN. */
  readonly isNegated?: boolean;
}

/** One item of a FROM clause. With neither a table nor a query, it is unknown. */
export interface Relation {
  readonly table?: Name | undefined;
  readonly query?: Select | undefined;
  readonly alias?: string | undefined;
}

/** One item of a select list. */
export interface Output {
  /** What the result calls it. Undefined where that is unknown. */
  readonly key: string | undefined;
  /** Set where it is a column under its own name, or a `*`. */
  readonly column?: Column | undefined;
  /** It is filled in later, and may be any number of items under any names. */
  readonly isUnknown?: boolean;
}

/** One SELECT, INSERT, UPDATE or DELETE, without those inside it. */
export interface Block {
  readonly relations: Relation[];
  readonly outputs: Output[];
  readonly columns: Column[];
  readonly subqueries: Select[];
}

/** Blocks that UNION and its like combine, with the common table expressions that they share. */
export interface Select {
  readonly ctes: readonly Cte[];
  readonly blocks: readonly Block[];
}

export interface Cte {
  readonly name: string;
  readonly query: Select;
}

export function emptyBlock(): Block {
  return { relations: [], outputs: [], columns: [], subqueries: [] };
}
