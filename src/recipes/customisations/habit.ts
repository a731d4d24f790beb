import type { App } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import type { Origin } from "../../bench/schemas/rows.js";
import { runsOn } from "../../bench/schemas/setup-runs.js";
import { fixturesIn, valuesOf } from "../../bench/schemas/shipped-records.js";
import { once } from "../../files/once.js";
import { commonest } from "../../files/source.js";
import { stringIn } from "../../syntax/json/parse.js";
import { shippedBy, type NewRow, type Shipped, type Store } from "./rows.js";

export const STORES: Readonly<Record<Origin["kind"], Store>> = {
  custom: "custom",
  fixture: "fixtures",
  code: "code",
  data: "data",
};

/** What only a patch or a setting makes is no model: a new site would not get a record that was put beside it. */
const modelsIn = once((app: App): Shipped[] =>
  shippedBy(app).filter(
    ({ origin }) =>
      origin.kind === "custom" || origin.kind === "fixture" || runsOn("install", origin) || runsOn("migrate", origin),
  ),
);

/** The store that has the field which a row follows or is about, else most of its DocType's, else most of its type. */
export function usualStore(app: App, row: NewRow): Store {
  const all = modelsIn(app);
  const alike = all.filter(({ type }) => type === row.type);
  const isNear = ({ doctype }: Shipped): boolean => doctype === row.doctype;
  const groups = [alike.filter((each) => isNeighbour(each, row)), alike.filter(isNear), alike, all.filter(isNear), all];
  const [first] = byShare(groups.find(({ length }) => length > 0) ?? [], ({ origin }) => origin.kind);
  return first ? STORES[first.origin.kind] : "custom";
}

/** The `module` of most of the app's like fixtures, those for the same DocType first. */
export function usualModule(app: App, { type, doctype }: NewRow): string | undefined {
  const records = fixturesIn(app.files, app, type).map((each) => valuesOf(app.files, each));
  const near = records.filter((each) => (each.dt ?? each.doc_type) === doctype);
  const name = commonest((near.length > 0 ? near : records).map(({ module }) => stringIn(module) ?? ""));
  return app.modules.find((each) => each.name === name)?.name;
}

/** The app's rows of the same type in a store, with the best ones to stand beside first. */
export function modelsFor(app: App, store: Store, row: NewRow): Shipped[] {
  const rows = modelsIn(app).filter(({ type, origin }) => type === row.type && STORES[origin.kind] === store);
  const near = rows.filter(({ doctype }) => doctype === row.doctype);
  const byFile = (some: readonly Shipped[]): Shipped[] => byShare(some.toReversed(), ({ origin }) => origin.path);
  return [...new Set([...near.filter((each) => isNeighbour(each, row)), ...byFile(near), ...byFile(rows)])];
}

function isNeighbour({ doctype, fieldname }: Shipped, row: NewRow): boolean {
  const named = row.values.insert_after ?? row.values.field_name;
  return doctype === row.doctype && fieldname !== undefined && fieldname === named;
}

/** The rows of the largest group first. */
function byShare(rows: readonly Shipped[], keyOf: (row: Shipped) => string): Shipped[] {
  return [...groupBy(rows, keyOf).values()].sort((a, b) => b.length - a.length).flat();
}
