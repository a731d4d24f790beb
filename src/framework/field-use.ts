/** What a name must be, for Frappe to find it in one place. */
export type Expectation =
  /** A column of the DocType's table, standard ones included; for a Single, a field that holds a value. */
  | "column"
  /** A field of the schema, of any type. Standard columns are none. */
  | "field"
  /** A Table or Table MultiSelect field. */
  | "table"
  /** Anything that a loaded document holds: a field, a standard column, or what code has put on it. */
  | "value"
  /** A value, or a member of the controller's class. */
  | "member";

/** One way in which Frappe is given a field's name. */
export interface FieldUse {
  /** As its language spells it, such as `frm.set_value`. */
  readonly via: string;
  readonly expects: Expectation;
  /** Where the name is not that: an exception; a wrong or lost value with no word; or nothing that matters. */
  readonly failure: "raises" | "silent" | "harmless";
  /** What Frappe does then, as the end of "X has no field y, so …". */
  readonly effect: string;
  /** The effect where the name is a field that has no column, if that differs. */
  readonly onNonColumn?: string;
  /** It serves a Single too, which has no table, and then minds no name. */
  readonly servesSingles?: boolean;
  /** It reads a row that a query gave. */
  readonly isOfRow?: boolean;
  /** The code says what it wants where there is no value. */
  readonly hasDefault?: boolean;
}

/** What comes of a name that is not there, however it is given. */
export type Outcome = Omit<FieldUse, "via">;

export function raises(expects: Expectation, effect: string): Outcome {
  return { expects, failure: "raises", effect };
}

export function silent(expects: Expectation, effect: string): Outcome {
  return { expects, failure: "silent", effect };
}

export function harmless(expects: Expectation, effect = "Frappe passes over it"): Outcome {
  return { expects, failure: "harmless", effect };
}
