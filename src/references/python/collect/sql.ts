import type { FieldUse } from "../../../framework/field-use.js";
import { argumentOf } from "../../../syntax/python/outline.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import type { DocTypes, Reference } from "../../reference.js";
import { readColumns, type ResultColumn } from "../../sql/index.js";
import { declaredIn, itemsOf } from "../containers.js";
import { queryIn } from "../infer/queries.js";
import { joinedAt } from "../text.js";
import { mapTypes, only, type Value } from "../types.js";
import type { Collector } from "./collector.js";

export function collectSql(call: PyNode, collector: Collector): void {
  const given = collector.infer(argumentOf(call, 0, "query"));
  const statements = mapTypes(given, (type) => (type.kind === "dict" ? (declaredIn(type, "mariadb") ?? []) : [type]));
  for (const text of only(statements, "text"))
    if (collector.owns(text)) collector.within(text, queryIn(collector.frame.bench, text.text).references, call);
}

/** A query's `fields`, or its order, in which the aliases among `selected` are no fields. */
export function collectColumns(
  value: Value,
  doctypes: DocTypes,
  use: FieldUse,
  site: PyNode,
  collector: Collector,
  selected: readonly ResultColumn[] = [],
): void {
  const isAlias = ({ name }: Reference): boolean => selected.some(({ key, doctypes }) => key === name && !doctypes);
  const mayHaveAlias = selected.some(({ key }) => key === undefined);
  const columns = mapTypes(value, (type) => (type.kind === "list" ? itemsOf([type]) : [type]));
  for (const text of only(columns, "text").filter((each) => collector.owns(each))) {
    const { references } = readColumns(collector.frame.bench, doctypes, text.text, use);
    const fields = references.filter((each) => !isAlias(each));
    const length = joinedAt(text);
    if (length)
      collector.within(
        text,
        fields.map((each) => ({ ...each, end: length })),
        site,
      );
    collector.within(text, mayHaveAlias ? fields.map(inexact) : fields, site);
  }
}

/** For a name that the unseen rest of a query may give another meaning. */
export function inexact(reference: Reference): Reference {
  if (reference.kind === "doctype") return { ...reference, isGuarded: true };
  const { names, certainty } = reference.doctypes;
  return { ...reference, doctypes: { names, certainty: certainty === "exact" ? "partial" : certainty } };
}
