import type { Bench } from "../../bench/bench.js";
import { customFieldsOf } from "../../bench/schemas/customisations.js";
import { isTable, type DocType, type Field } from "../../bench/schemas/doctype.js";
import { findDocType, matchDocType } from "../../bench/schemas/doctypes.js";
import { tablesOf, usesOfChild } from "../../bench/schemas/effective.js";
import { looseKey } from "../../bench/spelling.js";
import { targetOf, type Target, type TargetRequest } from "../../bench/target.js";
import { Refusal } from "../../files/refusal.js";
import { eventFor, ROW_EVENTS } from "../../framework/form-events.js";

export interface TableRequest extends TargetRequest {
  /** The Table field's name or label, or its child DocType's name. */
  readonly table?: string;
  /** For a parent that cannot be seen. */
  readonly child_doctype?: string;
  /** May name a table too, as `items_add` does. */
  readonly event?: string;
}

export interface Table {
  readonly field: Field;
  readonly childName: string;
  /** Undefined where its app is absent. */
  readonly child: DocType | undefined;
}

export interface Form {
  readonly target: Target;
  /** The tables that the request names, or all of the form's if it names none. */
  readonly tables: readonly Table[];
  readonly namesTable: boolean;
}

/** The form that a request is about. A child DocType stands for its parent, where the request leaves only one. */
export function formOf(bench: Bench, request: TableRequest): Form {
  const named = matchDocType(bench, request.doctype.trim());
  if (named?.isChild)
    return formOf(bench, {
      ...request,
      doctype: onlyParentOf(named, request),
      table: request.table ?? named.name,
    });

  const target = targetOf(bench, request);
  const tables = tablesIn(target);
  const given = request.table ?? request.child_doctype;
  if (given === undefined) return { target, tables, namesTable: false };
  const spellings = [
    ({ field }: Table) => field.fieldname,
    ({ childName }: Table) => childName,
    ({ field }: Table) => field.label,
  ];
  const matches = spellings
    .map((spelling) => tables.filter((table) => looseKey(spelling(table) ?? "") === looseKey(given)))
    .find((found) => found.length > 0);
  if (!matches && target.doctype) throw new Refusal(`${target.name} has no table "${given}". ${choiceOf(tables)}`);
  return { target, tables: matches ?? [trustedTable(target, request)], namesTable: true };
}

/** The one table that the request leaves. */
export function onlyTableOf({ target, tables, namesTable }: Form): Table {
  const [table, ...others] = tables;
  if (!target.doctype && !namesTable) throw cannotSeeTables(target);
  if (!table) throw new Refusal(`${target.name} has no child table. Add a Table field with update_doctype first.`);
  if (others.length > 0) throw new Refusal(`Pass "table" to say which table of ${target.name}. ${choiceOf(tables)}`);
  assertReadable(target, table);
  return table;
}

/** Refuses a child whose schema is there and cannot be read, which is not to be taken on trust. */
export function assertReadable({ app }: Target, { child, childName }: Table): void {
  if (!child) matchDocType(app.bench, childName);
}

/** The request's tables, without a Table MultiSelect where there is a grid to choose. */
export function gridsOf({ tables }: Form): readonly Table[] {
  const grids = tables.filter(({ field }) => field.fieldtype === "Table");
  return grids.length > 0 ? grids : tables;
}

export function tablesIn({ app, name, doctype }: Target): Table[] {
  const fields = doctype ? tablesOf(doctype) : customFieldsOf(app.bench, name).map(({ field }) => field);
  return fields.filter(isTable).flatMap((field) => (field.options ? [tableOf(app.bench, field, field.options)] : []));
}

function tableOf(bench: Bench, field: Field, childName: string): Table {
  return { field, childName, child: findDocType(bench, childName) };
}

function trustedTable(target: Target, { table, child_doctype }: TableRequest): Table {
  if (!table || !child_doctype || !/^[a-z_][a-z0-9_]*$/.test(table)) throw cannotSeeTables(target);
  const { name } = targetOf(target.app.bench, { doctype: child_doctype, app: target.app.name });
  return tableOf(target.app.bench, { fieldname: table, fieldtype: "Table", options: name }, name);
}

function cannotSeeTables({ name }: Target): Refusal {
  return new Refusal(
    `${name}'s schema is not here, so its tables cannot be looked up. ` +
      'Pass both "table" (the Table field\'s fieldname, such as items) and "child_doctype" (the DocType of its rows).',
  );
}

function onlyParentOf(child: DocType, { table, event }: TableRequest): string {
  const all = usesOfChild(child.bench, child.name);
  const named = all.filter(
    ({ field: { fieldname } }) => fieldname === table || ROW_EVENTS.some((kind) => eventFor(kind, fieldname) === event),
  );
  const parents = [...new Set((named.length > 0 ? named : all).map(({ parent }) => parent))];
  if (parents.length === 1 && parents[0]) return parents[0];
  const known = parents.length > 0 ? `Its parents: ${parents.join(", ")}.` : "No DocType here has a table of it.";
  throw new Refusal(
    `${child.name} is a child table, and its code goes in a parent's script. Pass that parent as "doctype", and "${child.name}" as "table". ${known}`,
  );
}

function choiceOf(tables: readonly Table[]): string {
  const names = tables.map(({ field, childName }) => `${field.fieldname} (${childName})`);
  return names.length > 0 ? `Choose from: ${names.join(", ")}.` : "It has no child table.";
}
