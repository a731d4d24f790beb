import { detectVersion } from "../../bench/apps/version.js";
import type { Bench } from "../../bench/bench.js";
import { propertiesOn, type PresentProperty } from "../../bench/frappe/properties.js";
import { didYouMean, looseKey } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { isRowType, type Properties, type Property } from "../../framework/properties.js";
import { firstReleaseOf, holdsIn, nameOfRelease, type Version } from "../../framework/version.js";
import { isObject, type JsonObject } from "../../syntax/json/parse.js";

/** Other words for a property, as callers guess them. */
const MEANT = new Map([
  ["required", "reqd"],
  ["mandatory", "reqd"],
  ["type", "fieldtype"],
  ["name", "fieldname"],
  ["filters", "link_filters"],
  ["level", "permlevel"],
  ["index", "search_index"],
]);

const REMOVING = /^(new_(field)?name|rename(_to)?|remove)$/;

const FLAGS = new Map<unknown, number>([
  ...[1, true, "1", "true"].map((value) => [value, 1] as const),
  ...[0, false, "0", "false"].map((value) => [value, 0] as const),
]);

/** Reads a caller's values into the form that Frappe stores, and gathers every fault for one answer. */
export class Review {
  private readonly faults = new Set<string>();

  constructor(
    readonly bench: Bench,
    private readonly change: Change,
    /** Whether the caller accepts a link to a DocType that is not on the bench. */
    readonly isForced = false,
  ) {}

  get version(): Version {
    return this.bench.version;
  }

  get hasFaults(): boolean {
    return this.faults.size > 0;
  }

  fault(where: string, text: string): void {
    this.faults.add(`${where}: ${text}`);
  }

  warn(where: string, text: string): void {
    this.change.warn(`${where}: ${text}`);
  }

  /** Runs one step. If it refuses, that is one more fault. */
  attempt(where: string, step: () => void): void {
    const outcome = outcomeOf<unknown>(step);
    if (outcome instanceof Refusal)
      this.fault(where, (outcome.place ? `${this.bench.at(outcome.place)}: ` : "") + outcome.message);
  }

  /** The keys that are known and well typed. A cleared one is 0 or "". */
  values(where: string, given: JsonObject, properties: Properties): JsonObject {
    const entries = Object.entries(given).flatMap(([key, value]): [string, unknown][] => {
      const property = value === undefined ? undefined : this.propertyOf(where, key, value, properties);
      const stored = property && this.stored(`${where}.${key}`, value, property);
      return stored === undefined ? [] : [[key, stored]];
    });
    return Object.fromEntries(entries);
  }

  /** Refuses with all the faults so far, if there are any. */
  conclude(subject: string): void {
    if (this.faults.size === 0) return;
    const count = this.faults.size === 1 ? "1 fault" : `${this.faults.size} faults`;
    throw new Refusal([`${subject} has ${count}:`, ...[...this.faults].map((fault) => `- ${fault}`)].join("\n"));
  }

  private propertyOf(where: string, key: string, value: unknown, table: Properties): PresentProperty | undefined {
    const properties = propertiesOn(this.bench, table);
    if (properties.has(key)) return properties.get(key);
    const property = table.get(key);
    if (!property && properties.has("fieldname") && REMOVING.test(key)) {
      this.fault(
        where,
        `"${key}" is no property, and a field cannot be removed or renamed by one. Use remove_fields, or the tool rename_field.`,
      );
    } else if (!property) {
      const near = didYouMean(MEANT.get(key) ?? key, new Set([...properties.keys(), ...table.keys()]));
      this.fault(where, `Unknown property "${key}".${near || ` Known: ${[...properties.keys()].join(", ")}.`}`);
    } else if (value) {
      const release = detectVersion(this.bench);
      const span = property.until
        ? `ended with Frappe v${property.until}`
        : `came in Frappe ${firstReleaseOf(property)}`;
      const own =
        property.isBackported || holdsIn(release.major, property) ? nameOfRelease(release) : `v${release.major}`;
      const instead = key === "link_filters" ? "Use frm.set_query in the form's script." : "Leave it out.";
      this.fault(where, `"${key}" ${span}, and this is ${own}. ${instead}`);
    }
    return undefined;
  }

  private stored(where: string, value: unknown, { type }: PresentProperty): unknown {
    if (isRowType(type)) return this.rows(where, value ?? [], type);
    if (value === null || value === "") return type === "Check" || type === "Int" ? 0 : "";
    const [stored, expected] = convert(value, type);
    if (stored === undefined) this.fault(where, `Expected ${expected}, not ${JSON.stringify(value)}.`);
    return stored;
  }

  private rows(where: string, value: unknown, properties: Properties): JsonObject[] | undefined {
    if (Array.isArray(value) && value.every(isObject))
      return value.map((row, index) => withoutEmpty(this.values(`${where}[${index}]`, row, properties)));
    this.fault(where, `Expected a list of objects with the keys ${[...properties.keys()].join(", ")}.`);
    return undefined;
  }
}

/** As the exporter writes a record: with no 0, "" or null. */
export function withoutEmpty(values: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => Boolean(value)));
}

function convert(value: unknown, type: Exclude<Property["type"], Properties>): [stored: unknown, expected: string] {
  const text = typeof value === "string" || typeof value === "number" ? String(value) : undefined;
  if (type === "Check") return [FLAGS.get(value), "1 or 0"];
  if (type === "Int") return [/^\d{1,9}$/.test(text ?? "") ? Number(text) : undefined, "a whole number"];
  if (typeof type === "string") return [text, "text"];
  return [
    type.find((choice) => choice === text || (/^[a-z]/i.test(choice) && looseKey(choice) === looseKey(text ?? ""))),
    `one of ${type.join(", ")}`,
  ];
}
