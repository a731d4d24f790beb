import { basename, dirname, join } from "node:path";
import type { Place } from "../../files/refusal.js";
import { TABLE_FIELDTYPES } from "../../framework/fieldtypes.js";
import { controllerClassName, DOCTYPE_FILES, scrub, type FileKind } from "../../framework/layout.js";
import { objectsIn, offsetOf, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { App, Bench, Module } from "../bench.js";

/** A field as Frappe writes one. `options` is there only when it is a string. */
export interface Field extends JsonObject {
  readonly fieldname: string;
  readonly fieldtype: string;
  readonly label?: string;
  readonly options?: string;
}

export function toField(row: JsonObject): Field {
  if (isField(row)) return row;
  const [fieldname = "", fieldtype = "Data", label, options] = [
    row.fieldname,
    row.fieldtype,
    row.label,
    row.options,
  ].map(stringIn);
  return { ...row, fieldname, fieldtype, label, options };
}

/** Nearly every row is one as it stands, and a bench has tens of thousands: so those are not copied. */
function isField(row: JsonObject): row is Field {
  const { fieldname, fieldtype, label, options } = row;
  return (
    Boolean(stringIn(fieldname) && stringIn(fieldtype)) && label === stringIn(label) && options === stringIn(options)
  );
}

export function isTable(field: Field): boolean {
  return TABLE_FIELDTYPES.includes(field.fieldtype);
}

/** Frappe's flags are 1 or absent, but files also hold `true`, `0` and `"0"`. */
export function isSet(flag: unknown): boolean {
  return Boolean(flag) && flag !== "0";
}

/** What is kept of a schema file between calls. */
export interface Schema {
  readonly name: string;
  readonly json: JsonObject;
  readonly fields: readonly Field[];
}

/** The fields in display order: by `field_order`, and those that it leaves out last. */
export function orderedFields(json: JsonObject): Field[] {
  const order: unknown[] = Array.isArray(json.field_order) ? json.field_order : [];
  const ranks = new Map(order.map((name, index) => [name, index]));
  const rank = (field: Field): number => ranks.get(field.fieldname) ?? order.length;
  return objectsIn(json.fields)
    .map(toField)
    .sort((a, b) => rank(a) - rank(b));
}

/** A DocType as its own app defines it. `effectiveSchema` adds what other files make of it. */
export class DocType {
  readonly name: string;
  readonly json: JsonObject;
  readonly fields: readonly Field[];

  constructor(
    /** The module in whose folder the schema lies. */
    readonly module: Module,
    readonly schemaFile: string,
    schema: Schema,
  ) {
    ({ name: this.name, json: this.json, fields: this.fields } = schema);
  }

  get app(): App {
    return this.module.app;
  }

  get bench(): Bench {
    return this.app.bench;
  }

  get className(): string {
    return controllerClassName(this.name);
  }

  get isChild(): boolean {
    return isSet(this.json.istable);
  }

  get isSingle(): boolean {
    return isSet(this.json.issingle);
  }

  get isTree(): boolean {
    return isSet(this.json.is_tree);
  }

  get isVirtual(): boolean {
    return isSet(this.json.is_virtual);
  }

  get isSubmittable(): boolean {
    return isSet(this.json.is_submittable);
  }

  /** With `custom: 1` Frappe loads no controller and no script for it. */
  get isCustom(): boolean {
    return isSet(this.json.custom);
  }

  /** Where Frappe looks for its code: by the schema's `module` and `name`, wherever the schema itself lies. */
  get dir(): string {
    const named = scrub(stringIn(this.json.module) ?? this.module.name);
    const isNamed = ({ dir }: Module): boolean => basename(dir) === named;
    const module = isNamed(this.module) ? this.module : this.bench.apps.flatMap((app) => app.modules).findLast(isNamed);
    return module ? join(module.dir, "doctype", scrub(this.name)) : dirname(this.schemaFile);
  }

  /** Where the file is, or would be. */
  file(kind: FileKind): string {
    return kind === "schema"
      ? this.schemaFile
      : join(
          this.dir,
          DOCTYPE_FILES[kind].replace("*", () => scrub(this.name)),
        );
  }

  /** The line of a value in the schema, such as `("fields", 2, "options")`. */
  placeOf(...path: readonly (string | number)[]): Place {
    const source = this.bench.files.open(this.schemaFile);
    return source.placeAt(offsetOf(source, path));
  }
}
