import { isDeepStrictEqual } from "node:util";
import type { App } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { findField } from "../../bench/schemas/effective.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { stringIn } from "../../syntax/json/parse.js";
import { isDict, isList, type Literal, type LiteralDict } from "../../syntax/python/literal.js";
import { holds } from "../../syntax/python/position.js";
import { withoutElement } from "../../syntax/python/removal.js";
import { itemsOf, plainOf, textOf, valueAt } from "../../syntax/python/values.js";
import { entriesFor, type Entry } from "../records/fixtures/entries.js";
import { failingFilters, listsFor, widened } from "../records/fixtures/filters.js";
import { addHookValue, hooksAfter } from "../shared/hooks-file.js";
import type { Hook } from "./request.js";

type Filter = readonly [field: Literal | undefined, operator: Literal | undefined, operand: Literal | undefined];

cite("utils/fixtures.py", 'fixture.get("or_filters")');
const FILTER_KEYS = ["filters", "or_filters"];
const KEYS = ["dt", "doctype", ...FILTER_KEYS, "prefix"];

/** The entry with its DocType as `spell` gives it. Refuses one that Frappe cannot read. */
export function checkedFixture(change: Change, app: App, value: Literal, spell: (given: string) => string): Literal {
  const given = isDict(value) ? value : { dt: value };
  const [key, stray] = ["doctype" in given ? "doctype" : "dt", Object.keys(given).find((each) => !KEYS.includes(each))];
  const written = stringIn(given[key]);
  if (stray) throw new Refusal(`value: Frappe ignores "${stray}" in a fixture.${didYouMean(stray, KEYS)}`);
  if (!written) throw new Refusal('value: a fixture is a DocType\'s name, or a dict with "dt" and "filters".');
  const doctype = spell(written);
  checkFilters(change, app, doctype, given);
  return isDict(value) ? { ...value, [key]: doctype } : doctype;
}

/** Adds a checked entry. Each DocType has one file, so where it has an entry, that one's filter is widened. */
export function addFixtureEntry(change: Change, { app, force }: Hook, value: Literal): void {
  const wanted = isDict(value) ? value : { dt: value };
  const doctype = stringIn(wanted.doctype ?? wanted.dt) ?? "";
  const prefixOf = (entry: Entry): string | undefined => textOf(valueAt(entry.value, "prefix"));
  const entryIn = (hooks: Source): Entry | undefined =>
    entriesFor(app, hooks, doctype).findLast((entry) => app.bench.version < 16 || prefixOf(entry) === wanted.prefix);
  const hooks = hooksAfter(change, app);
  const entry = entryIn(hooks);
  const edited = entry && merged(hooks, entryIn, doctype, wanted);
  if (edited) {
    if (FILTER_KEYS.some((key) => wanted[key] && !valueAt(entry.value, key)) && edited === hooks)
      change.note(`${app.bench.at(entry.value.node)} exports these already. To narrow that entry, pass "replaces".`);
    change.edit(app.hooksFile, () => edited);
    return;
  }
  if (entry) {
    const reason = `${doctype} has an entry here, and of two export-fixtures keeps only the later one's records.`;
    const instead = `Pass "replaces": "${doctype}" with one entry for all (or_filters can join two), or "force".`;
    if (!force) throw new Refusal(`${reason} ${instead}`, entry.value.node);
    change.warn(`${app.bench.at(entry.value.node)}: ${reason}`);
  }
  addHookValue(change, app, ["fixtures"], [value]);
}

/** Takes the values of one `in` filter out of the list that the DocType's entry has. False where it lists none of them. */
export function narrowFixtureEntry(change: Change, app: App, value: Literal): boolean {
  const { dt, doctype = dt, filters } = isDict(value) ? value : {};
  const [[field, operator, operand] = [], ...others] = filtersIn(filters);
  if (typeof field !== "string" || others.length > 0 || (operator !== "in" && operator !== "=")) return false;
  const before = hooksAfter(change, app);
  for (const name of isList(operand) ? operand : [operand]) {
    const entry = entriesFor(app, hooksAfter(change, app), stringIn(doctype) ?? "").at(-1);
    const lists = entry ? listsFor(entry.value, field).map(itemsOf) : [];
    const list = lists.find((items) => items.some((item) => textOf(item) === name));
    const node = list?.find((item) => textOf(item) === name)?.node;
    if (!entry || !list || !node) continue;
    if (list.length === 1)
      throw new Refusal("That would leave this list empty. Remove the entry, by its DocType.", node);
    if (node.path !== app.hooksFile || !holds(entry.value.node, node))
      throw new Refusal("It is written outside the entry, where others may use it. Take it out by hand.", node);
    change.edit(app.hooksFile, () => withoutElement(node));
    change.note(
      `Migrate imports whatever is in ${app.bench.at({ path: entry.path })}, until bench export-fixtures writes that anew. Records that a site has imported stay there.`,
    );
  }
  return hooksAfter(change, app).text !== before.text;
}

function filtersIn(filters: Literal | undefined): Filter[] {
  if (isDict(filters))
    return Object.entries(filters).map(([field, test]) =>
      isList(test) ? [field, test[0], test[1]] : [field, "=", test],
    );
  const rows = isList(filters) ? filters : filters ? [filters] : [];
  return rows.flatMap((row): Filter[] => {
    if (isDict(row)) return filtersIn(row);
    if (!isList(row) || row.length < 3)
      throw new Refusal("value: filters are a list of [field, operator, value], or a dict by field.");
    const [field, operator, operand] = row.slice(row.length > 3 ? 1 : 0);
    return [[field, operator, operand]];
  });
}

function checkFilters(change: Change, app: App, name: string, { filters, or_filters }: LiteralDict): void {
  const doctype = findDocType(app.bench, name);
  const fields = [filters, or_filters].flatMap(filtersIn).map(([field]) => stringIn(field) ?? "");
  if (doctype?.isChild) change.warn(`${name} is a child table, whose rows are exported with their parent.`);
  if (fields.length === 0 && !doctype?.isSingle && doctype?.app !== app)
    change.warn(
      `With no filter, export-fixtures takes every ${name} on the site, other apps' too, and each migrate then overwrites them.`,
    );
  for (const field of fields)
    if (doctype && !STANDARD_COLUMNS.includes(field) && !findField(doctype, field))
      change.warn(
        `${name} has no field "${field}" here, so export-fixtures may fail.${didYouMean(
          field,
          doctype.fields.map(({ fieldname }) => fieldname),
        )}`,
      );
}

/** The file with the entry widened to what is wanted. Undefined where no list of its filters can take that. */
function merged(
  hooks: Source,
  entryIn: (hooks: Source) => Entry | undefined,
  doctype: string,
  wanted: LiteralDict,
): Source | undefined {
  const entry = entryIn(hooks);
  const written = (key: string): unknown => [valueAt(entry?.value, key) ?? []].flat().map(plainOf)[0];
  const isSame = FILTER_KEYS.every((key) => isDeepStrictEqual(written(key), wanted[key]));
  if (!entry || isSame || !FILTER_KEYS.some(written)) return hooks;

  const [[field, operator, operand] = [], ...others] = filtersIn(wanted.filters);
  if (typeof field !== "string" || others.length > 0 || wanted.or_filters || (operator !== "in" && operator !== "="))
    return undefined;
  let edited = hooks;
  for (const each of isList(operand) ? operand : [operand]) {
    const record = { doctype, [field]: each };
    const [group, ...more] = failingFilters(entryIn(edited)?.value ?? entry.value, record);
    const filter = group?.find((candidate) => candidate.field === field);
    const next = group ? filter && more.length === 0 && widened(edited, filter, record) : edited;
    if (!next) return undefined;
    edited = next;
  }
  return edited;
}
