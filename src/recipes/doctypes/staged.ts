import { definitionsOf } from "../../bench/schemas/doctypes.js";
import type { KnownTarget } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { StoreTarget } from "../customisations/rows.js";

/** The target as the change so far leaves it. */
export function staged(change: Change, target: StoreTarget): StoreTarget {
  const { app, name, doctype, store, shared } = target;
  if (change.files.length === 0) return target;
  const bench = app.bench.through(change.view);
  const latest = definitionsOf(bench, name).find(({ schemaFile }) => schemaFile === doctype?.schemaFile);
  return { app: bench.app(app.name), name, doctype: latest, store, shared };
}

export function seen({ app, name, doctype, store, shared }: StoreTarget): StoreTarget & KnownTarget {
  if (doctype) return { app, name, doctype, store, shared };
  throw new Refusal(`This needs the schema of ${name}, which cannot be seen. Run it on a bench that has its app.`);
}
