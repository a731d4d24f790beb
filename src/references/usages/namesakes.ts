import type { App, Bench } from "../../bench/bench.js";
import { customFieldsOf, customisedDocTypes } from "../../bench/schemas/customisations.js";
import { allDocTypes, doctypesOf } from "../../bench/schemas/doctypes.js";
import { CHILD_COLUMNS, OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { fieldOf } from "../fields.js";
import { affinityTo, type Affinity } from "./files.js";

const COLUMNS = ["doctype", ...STANDARD_COLUMNS, ...CHILD_COLUMNS, ...OPTIONAL_COLUMNS];

/** The other DocTypes that have a field of the same name, which a mention may as well mean. */
export class Namesakes {
  private readonly names: readonly string[];
  private readonly affinities = new Map<string, Affinity>();

  constructor(
    private readonly bench: Bench,
    private readonly doctype: string,
    field: string,
  ) {
    const isSame = ({ fieldname }: { fieldname: string }): boolean => fieldname === field;
    const own = allDocTypes(bench).filter(({ fields }) => COLUMNS.includes(field) || fields.some(isSame));
    const custom = customisedDocTypes(bench).filter((name) =>
      customFieldsOf(bench, name).some((each) => isSame(each.field)),
    );
    this.names = [...new Set([...own.map(({ name }) => name), ...custom])].filter((name) => name !== doctype);
  }

  get areNone(): boolean {
    return this.names.length === 0;
  }

  /** Whether the app defines none of them. */
  areOutside(app: App): boolean {
    return !doctypesOf(app).some(({ name }) => this.names.includes(name));
  }

  /** How many of some names are the DocType's fields, apart from those that all have. Zero if any is not. */
  fieldsAmong(names: readonly string[]): number {
    return this.hasAll(this.doctype, names) ? names.filter((name) => !COLUMNS.includes(name)).length : 0;
  }

  /** Those that have these fields too. */
  having(fields: readonly string[]): string[] {
    return this.names.filter((name) => this.hasAll(name, fields));
  }

  isNamedIn(name: string, text: string): boolean {
    const affinity = this.affinities.get(name) ?? affinityTo(this.bench, name);
    this.affinities.set(name, affinity);
    return affinity.isNamedIn(text);
  }

  private hasAll(doctype: string, names: readonly string[]): boolean {
    return names.every((name) => COLUMNS.includes(name) || fieldOf(this.bench, doctype, name));
  }
}
