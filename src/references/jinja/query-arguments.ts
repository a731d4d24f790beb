import { findDocType } from "../../bench/schemas/doctypes.js";
import { tablesOf } from "../../bench/schemas/effective.js";
import type { FieldUse } from "../../framework/field-use.js";
import { STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { stringsIn, type Expression, type Name } from "../../syntax/jinja/tree.js";
import { fieldOf } from "../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes, type FieldReference } from "../reference.js";
import { readColumns, type ResultColumn } from "../sql/index.js";
import { differsInCaseAlone } from "../sql/literals.js";
import type { Recorder } from "./recorder.js";

const EQUALITIES = ["=", "!=", "in", "not in"];

/** Records the fields that the arguments of a database call name. */
export class QueryArguments {
  constructor(
    private readonly recorder: Recorder,
    readonly doctypes: DocTypes,
    private readonly use: FieldUse,
    /** Frappe also looks for a filter's field in the DocType's tables. */
    private readonly looksInTables: boolean,
  ) {}

  columns(fields: Expression | undefined): ResultColumn[] {
    const items = fields?.kind === "list" ? fields.items : fields ? [fields] : [];
    return items.flatMap((item) => {
      if (item.kind !== "string") return [{ key: undefined, doctypes: undefined }];
      const { references, columns } = readColumns(this.recorder.bench, this.doctypes, item.text, this.use);
      this.recorder.addWithin(item, references);
      return columns;
    });
  }

  /** It may name the aliases of the selected columns. */
  order(order: Expression | undefined, selected: readonly ResultColumn[]): void {
    if (order?.kind !== "string") return;
    const aliases = selected.flatMap(({ key, doctypes }) => (doctypes ? [] : [key]));
    const { references } = readColumns(this.recorder.bench, this.doctypes, order.text, this.use);
    this.recorder.addWithin(
      order,
      references.filter(({ name }) => !aliases.includes(name)),
    );
  }

  filters(filters: Expression | undefined): void {
    if (filters?.kind === "dict") {
      for (const [key, value] of filters.entries) {
        this.condition(this.doctypes, key, value.kind === "list" ? value.items : [undefined, value]);
      }
    }
    for (const row of filters?.kind === "list" ? filters.items : []) {
      if (row.kind !== "list") continue;
      const [first, ...rest] = row.items;
      if (rest.length < 3) this.condition(this.doctypes, first, rest);
      else this.condition(first?.kind === "string" ? exactly(first.text) : UNKNOWN_DOCTYPE, rest[0], rest.slice(1));
    }
  }

  private condition(
    doctypes: DocTypes,
    key: Expression | undefined,
    [operator, value]: readonly (Expression | undefined)[],
  ): void {
    if (key?.kind !== "string") return;
    const { references, columns } = readColumns(this.recorder.bench, doctypes, key.text, this.use);
    this.recorder.addWithin(
      key,
      references.map((each) => (each.kind === "field" ? this.inTables(each) : each)),
    );
    const [column] = columns;
    const isEquality = !operator || (operator.kind === "string" && EQUALITIES.includes(operator.text));
    const isList = operator?.kind === "string" && operator.text.endsWith("in");
    if (!isEquality || !column?.doctypes || column.key === undefined || isList !== (value?.kind === "list")) return;
    const type = { kind: "value", doctypes: column.doctypes, field: column.key } as const;
    const isKept = ({ text }: Name): boolean =>
      !differsInCaseAlone(this.recorder.bench, type.doctypes, type.field, text);
    this.recorder.compare(type, stringsIn(value)?.filter(isKept) ?? []);
  }

  private inTables(reference: FieldReference): FieldReference {
    const { bench } = this.recorder;
    const { name, doctypes } = reference;
    const has = (doctype: string): boolean => fieldOf(bench, doctype, name) !== undefined;
    if (!this.looksInTables || STANDARD_COLUMNS.includes(name) || doctypes.names.some(has)) return reference;
    const tables = doctypes.names.flatMap((each) => findDocType(bench, each) ?? []).flatMap(tablesOf);
    const child = tables.flatMap(({ options }) => options ?? []).find(has);
    return child === undefined ? reference : { ...reference, doctypes: { names: [child], certainty: "guess" } };
  }
}
