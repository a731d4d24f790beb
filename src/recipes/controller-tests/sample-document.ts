import { isSet, isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema } from "../../bench/schemas/effective.js";
import { hasColumn } from "../../framework/fieldtypes.js";
import { scrub } from "../../framework/layout.js";
import { namingFieldOf, namingFormOf } from "../../framework/naming.js";
import { STOCK_RECORDS } from "../../framework/testing.js";
import { USUAL_IMPORTS } from "../../framework/usual-imports.js";
import { stringIn } from "../../syntax/json/parse.js";
import { indented } from "../../syntax/python/code.js";
import { isBuiltin, isIdentifier } from "../../syntax/python/identifiers.js";
import { quote } from "../../syntax/python/strings.js";
import { firstChoiceOf, sampleValue } from "./sample-values.js";

const DEEPEST_LINK = 4;

/** Python that saves a valid document, and before it the records that its required links need. */
export class Sample {
  readonly statements: string[] = [];
  /** The DocTypes of which the site must have a record already. */
  readonly borrowed = new Set<string>();
  readonly saved: DocType[] = [];
  private readonly variables = new Map<DocType, string>();
  private readonly underway = new Set<DocType>();

  /** `table` is filled even if it is optional. Gives each fieldname's Python expression. */
  save(variable: string, doctype: DocType, table?: Field): Map<string, string> {
    const values = this.valuesFor(doctype, table);
    const name = quote(doctype.name);
    this.saved.unshift(doctype);
    if (doctype.isSingle) {
      const update = values.size > 0 ? [`${variable}.update(\n${indented(dictOf(values))}\n)`] : [];
      this.statements.push(`${variable} = frappe.get_single(${name})`, ...update, `${variable}.save()`);
    } else {
      this.statements.push(`${variable} = ${newDocument(doctype, values)}.insert()`);
    }
    return values;
  }

  /** Like `save`, but the document itself stays in memory. */
  build(variable: string, doctype: DocType): Map<string, string> {
    const values = this.valuesFor(doctype);
    this.statements.push(`${variable} = ${newDocument(doctype, values)}`);
    return values;
  }

  private valuesFor(doctype: DocType, table?: Field): Map<string, string> {
    const { fields, properties } = effectiveSchema(doctype);
    const autoname = stringIn(properties.autoname) ?? "";
    const isKey = ({ fieldname }: Field): boolean => fieldname === namingFieldOf(autoname);
    const isNeeded = (field: Field): boolean =>
      (hasColumn(field.fieldtype) || isTable(field)) &&
      (isKey(field) || field.fieldname === table?.fieldname || (isSet(field.reqd) && !hasFixedDefault(field)));

    this.underway.add(doctype);
    const values = new Map<string, string>();
    if (namingFormOf(autoname)?.kind === "prompt") values.set("name", "frappe.generate_hash(length=10)");
    for (const field of fields.filter(isNeeded)) {
      if (isTable(field)) values.set(field.fieldname, this.rowsFor(doctype, field));
      else if (field.fieldtype === "Link") values.set(field.fieldname, this.linkTo(doctype, field.options ?? ""));
      else if (field.fieldtype !== "Dynamic Link")
        values.set(field.fieldname, sampleValue(field, isKey(field) || isSet(field.unique)));
      else {
        const selector = fields.find(({ fieldname }) => fieldname === field.options);
        const linked = (selector?.fieldtype === "Select" ? firstChoiceOf(selector) : undefined) ?? "User";
        values.set(field.options ?? "", quote(linked)).set(field.fieldname, this.linkTo(doctype, linked));
      }
    }
    this.underway.delete(doctype);
    return values;
  }

  private rowsFor({ bench }: DocType, table: Field): string {
    const child = findDocType(bench, table.options ?? "");
    const values = child && !this.underway.has(child) ? this.valuesFor(child) : new Map<string, string>();
    const link = table.fieldtype === "Table" ? undefined : child?.fields.find(({ fieldtype }) => fieldtype === "Link");
    if (child && link) values.set(link.fieldname, this.linkTo(child, link.options ?? ""));
    return values.size > 0 ? `[\n${indented(dictOf(values))},\n]` : "[{}]";
  }

  /** Frappe's own apps have rules that a schema does not show, and test records of their own. */
  private linkTo({ bench }: DocType, name: string): string {
    const stock = STOCK_RECORDS.get(name);
    if (stock) return quote(stock);
    const linked = findDocType(bench, name);
    const canMake = linked && !linked.app.isPublishedByFrappe && !linked.isChild && !linked.isVirtual;
    if (!canMake || this.underway.has(linked) || this.underway.size > DEEPEST_LINK) {
      this.borrowed.add(name);
      return `frappe.db.get_value(${quote(name)}, {})`;
    }
    const variable = this.variables.get(linked) ?? variableFor(linked);
    if (!this.variables.has(linked)) this.save(variable, linked);
    this.variables.set(linked, variable);
    return `${variable}.name`;
  }
}

/** A default such as `:Company` depends on the site. */
function hasFixedDefault(field: Field): boolean {
  const fallback = stringIn(field.default);
  return Boolean(fallback) && !fallback?.startsWith(":") && (field.fieldtype !== "Link" || fallback === "__user");
}

function variableFor({ name }: DocType): string {
  const slug = scrub(name);
  const isFree = isIdentifier(slug) && !isBuiltin(slug) && !USUAL_IMPORTS.has(slug) && !["doc", "self"].includes(slug);
  return isFree ? slug : `linked_${slug.replace(/\W/g, "")}`;
}

function newDocument({ name }: DocType, values: ReadonlyMap<string, string>): string {
  return `frappe.get_doc(\n${indented(dictOf(new Map([["doctype", quote(name)], ...values])))}\n)`;
}

function dictOf(values: ReadonlyMap<string, string>): string {
  return `{\n${indented([...values].map(([key, value]) => `${quote(key)}: ${value},`).join("\n"))}\n}`;
}
