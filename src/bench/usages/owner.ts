import { once } from "../../files/source.js";
import { scrub } from "../../framework/layout.js";
import type { Bench } from "../bench.js";
import { customFieldsOf } from "../schemas/customisations.js";
import { isTable, type Field } from "../schemas/doctype.js";
import { allDocTypes, findDocType } from "../schemas/doctypes.js";
import { findField } from "../schemas/effective.js";
import { parentsOf } from "../schemas/parents.js";
import type { Subject } from "./search.js";

/**
 * The DocTypes whose fields a value may hold. A document, a list of rows, a form and a query's table are not told
 * apart: a field of any of them is a field of the DocType.
 */
export type Owner = readonly string[];

/** Stands for any DocType, as it does in `doc_events`. */
export const ANY = "*";
export const UNKNOWN: Owner = [ANY];
export const NOBODY: Owner = [];

/** A condition on a value's `doctype`. */
export interface Guard {
  readonly doctypes: readonly string[];
  /** Whether the value is one of them, or none of them. */
  readonly isAmong: boolean;
}

export function anyOf(owners: readonly Owner[]): Owner {
  return [...new Set(owners.flat())];
}

/** The union of what could be told; undefined if nothing could. */
export function anyTold(owners: readonly (Owner | undefined)[]): Owner | undefined {
  const told = owners.filter((owner) => owner !== undefined);
  return told.length > 0 ? anyOf(told) : undefined;
}

/** What holds when one of two conditions does, and it is not known which. */
export function eitherOf(first: readonly Guard[], second: readonly Guard[]): Guard[] {
  const [one, other] = [first, second].map((guards) => guards.find(({ isAmong }) => isAmong));
  return one && other ? [{ doctypes: [...one.doctypes, ...other.doctypes], isAmong: true }] : [];
}

export function narrowed(owner: Owner, { doctypes, isAmong }: Guard): Owner {
  if (isAmong && owner.includes(ANY)) return doctypes;
  return owner.filter((name) => doctypes.includes(name) === isAmong);
}

/** An own or custom field, also of a DocType that cannot be seen. */
export function fieldOf(bench: Bench, name: string, fieldname: string): Field | undefined {
  const doctype = findDocType(bench, name);
  if (doctype) return findField(doctype, fieldname);
  return customFieldsOf(bench, name).findLast(({ field }) => field.fieldname === fieldname)?.field;
}

/** What a field holds: rows if it is a table, and no fields otherwise. Undefined where no owner has such a field. */
export function rowsOf(bench: Bench, owner: Owner, fieldname: string | undefined): Owner | undefined {
  if (fieldname === undefined) return undefined;
  return anyTold(
    owner.map((name) => {
      if (name === ANY) return UNKNOWN;
      const field = fieldOf(bench, name, fieldname);
      return field && (isTable(field) && field.options ? [field.options] : NOBODY);
    }),
  );
}

/** The DocTypes that a Link field points to. */
export function linkedBy(bench: Bench, owner: Owner, fieldname: string | undefined): Owner {
  return owner.map((name) => {
    const field = fieldname === undefined ? undefined : fieldOf(bench, name, fieldname);
    return (field?.fieldtype === "Link" && field.options) || ANY;
  });
}

/** An unknown value that is called `sales_order` is taken for one, but only to rule the subject out. */
export function goingByName({ bench, doctype }: Subject, owner: Owner, variable: string): Owner {
  const named = owner.includes(ANY) && variable.includes("_") ? byScrubbedName(bench).get(variable) : undefined;
  const isOther = named !== undefined && named !== doctype && !parentsOf(bench, doctype).includes(named);
  return isOther ? owner.map((each) => (each === ANY ? named : each)) : owner;
}

const byScrubbedName = once((bench: Bench) => new Map(allDocTypes(bench).map(({ name }) => [scrub(name), name])));

/** A function that is not known, and is given a DocType's name first, may well be given its fields after it. */
export function afterDocType({ bench, doctype }: Subject, first: string | undefined): Owner | undefined {
  if (first === doctype) return UNKNOWN;
  return first !== undefined && byScrubbedName(bench).get(scrub(first)) === first ? NOBODY : undefined;
}

/** A call's memory of what each place was worked out to be. A cycle adds nothing, and a long chain is unknown. */
export const memoryOf = once<object, (key: string, work: () => Owner) => Owner>(() => {
  const known = new Map<string, Owner>();
  let depth = 0;
  return (key, work) => {
    const before = known.get(key);
    if (before) return before;
    if (depth >= LONGEST_CHAIN) return UNKNOWN;
    known.set(key, NOBODY);
    depth++;
    try {
      const owner = work();
      known.set(key, owner);
      return owner;
    } finally {
      depth--;
    }
  };
});

const LONGEST_CHAIN = 12;
