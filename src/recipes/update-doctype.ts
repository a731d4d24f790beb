import type { Bench } from "../bench/bench.js";
import { customFieldsOf } from "../bench/schemas/customisations.js";
import { fieldnamesOf, requireField } from "../bench/schemas/effective.js";
import { didYouMean } from "../bench/spelling.js";
import { targetOf, type Target, type TargetRequest } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal, unlessRefused } from "../files/refusal.js";
import { cite } from "../framework/evidence.js";
import type { JsonObject } from "../syntax/json/parse.js";
import type { Store, StoreTarget } from "./customisations/rows.js";
import { addConnection, type LinkRequest } from "./doctypes/connections.js";
import { displayOrder } from "./doctypes/display-order.js";
import { changeField } from "./doctypes/field-changes.js";
import { setFieldOrder } from "./doctypes/field-order.js";
import { fillFields } from "./doctypes/fill/index.js";
import { newFields, type NewField } from "./doctypes/given-fields.js";
import { namingOf, type NamingRequest } from "./doctypes/given-naming.js";
import { permissionValues } from "./doctypes/given-permissions.js";
import { propertyValues } from "./doctypes/given-properties.js";
import { setNaming } from "./doctypes/naming-changes.js";
import { judgeOutcome } from "./doctypes/outcome.js";
import { setPermissions } from "./doctypes/permission-changes.js";
import { changeProperty } from "./doctypes/property-changes.js";
import { removeAll, type RemovalRequest } from "./doctypes/removal/index.js";
import { Review } from "./doctypes/review.js";
import { seen, staged } from "./doctypes/staged.js";
import { warnOfSurprises } from "./doctypes/surprises.js";
import { brokenCustomisation, brokenHooks } from "./doctypes/unreadable.js";
import { warnOfUnseenLinks } from "./doctypes/verdict.js";
import { addField } from "./shared/fields.js";

interface UpdateRequest extends TargetRequest, NamingRequest, RemovalRequest {
  readonly add_fields?: readonly JsonObject[];
  readonly change_fields?: readonly JsonObject[];
  readonly permissions?: readonly JsonObject[];
  readonly properties?: JsonObject;
  readonly fill?: JsonObject;
  readonly add_links?: readonly LinkRequest[];
  readonly store?: Store;
  readonly shared?: boolean;
}

export async function updateDocType(bench: Bench, request: UpdateRequest): Promise<Change> {
  const target = { ...targetOf(bench, request), store: request.store, shared: request.shared };
  if (target.name === "*") throw new Refusal("Name one DocType.");
  const change = target.change(subjectOf(target.name, request));
  const review = new Review(bench, change, request.force);
  const added = newFields(review, "add_fields", request.add_fields ?? [], (name) => derivedName(target, name));

  const removed = request.remove_fields ?? [];
  addFields(change, target, review, inOrderOfNeed(added), removed);
  if (!target.isOwn && request.add_fields?.some(({ fieldname, label }) => !fieldname && label))
    change.note(
      "As in the desk, a new fieldname made from a label starts with custom_. Use that name in conditions and code.",
    );
  changeFields(change, target, review, request.change_fields ?? [], removed);
  changeProperties(change, target, review, request);
  changePermissions(change, target, review, request.permissions ?? []);
  for (const [index, link] of (request.add_links ?? []).entries())
    review.attempt(`add_links[${index}]`, () => {
      addConnection(change, seen(staged(change, target)), link);
    });
  await removeAll(change, review, target, request, added);
  const order = request.properties?.field_order;
  review.attempt("properties.field_order", () => {
    if (order !== undefined) setFieldOrder(change, seen(staged(change, target)), order);
  });
  const outcome = staged(change, target);
  const filled = fillFields(change, review, { was: target, is: outcome }, request.fill ?? {});
  judgeOutcome(change, review, target, outcome, added, filled);
  const broken = brokenCustomisation(target.app, target.name);
  const cause = review.hasFaults
    ? (broken ?? (target.isOwn ? undefined : brokenHooks(target.app, target.name)))
    : change.isEmpty && broken;
  if (cause) throw cause;
  if (broken?.place) change.warn(`${bench.at(broken.place)}: ${broken.message}`);
  review.conclude(`The change to ${target.name}`);
  await warnOfSurprises(change, target, outcome);
  warnOfUnseenLinks(
    change,
    bench,
    target.name,
    added.map(({ field }) => field),
  );
  return change;
}

cite("custom/doctype/custom_field/custom_field.py", "custom_{self.fieldname}");
/** The prefix keeps a Custom Field clear of the owner's future fields. One that the app ships without it keeps its name. */
function derivedName({ app, name, isOwn }: Target, fieldname: string): string {
  const isShipped = (): boolean =>
    customFieldsOf(app.bench, name).some(({ field, origin }) => origin.app === app && field.fieldname === fieldname);
  return isOwn || !fieldname || isShipped() ? fieldname : `custom_${fieldname}`;
}

/** Each field after the new one that it names in insert_after. Those that name each other stay as they are given. */
function inOrderOfNeed(added: readonly NewField[]): NewField[] {
  const ordered: NewField[] = [];
  const waiting = [...added];
  const isReady = ({ after }: NewField): boolean => waiting.every(({ field }) => field.fieldname !== after);
  while (waiting.length > 0) ordered.push(...waiting.splice(Math.max(0, waiting.findIndex(isReady)), 1));
  return ordered;
}

/** Refuses a name that is no field, and suggests none that this call removes. */
function assertNoSlip({ doctype }: StoreTarget, given: unknown, removed: readonly string[], prefix = ""): void {
  if (!doctype || !given || typeof given !== "string" || unlessRefused(() => requireField(doctype, given))) return;
  const names = fieldnamesOf(doctype).filter((each) => !removed.includes(each));
  throw new Refusal(`${prefix}${doctype.name} has no field "${given}".${didYouMean(given, names)}`);
}

/** Fields that follow the same one keep the order of the request. */
function addFields(
  change: Change,
  target: Target,
  review: Review,
  added: readonly NewField[],
  removed: readonly string[],
): void {
  const followers = new Map<string | undefined, string>();
  const given = new Set<string>();
  for (const { field, after } of added) {
    if (given.has(field.fieldname)) review.fault("add_fields", `"${field.fieldname}" is given twice.`);
    given.add(field.fieldname);
    review.attempt("add_fields", () => {
      const previous = followers.get(after) ?? after;
      if (removed.length > 0 && !given.has(after ?? "")) assertNoSlip(target, after, removed, "insert_after: ");
      addField(change, target, field, previous);
      if (previous !== undefined) warnIfElsewhere(change, target, field.fieldname, previous);
      if (after !== undefined) followers.set(after, field.fieldname);
    });
  }
}

function warnIfElsewhere(change: Change, { doctype }: Target, fieldname: string, previous: string): void {
  const order = doctype ? displayOrder(doctype) : [];
  if (order.includes(fieldname) && (order[order.indexOf(fieldname) - 1] ?? "") !== previous)
    change.warn(`${fieldname} exists, and stays where it is. To move it, give insert_after in change_fields.`);
}

function changeFields(
  change: Change,
  target: Target,
  review: Review,
  rows: readonly JsonObject[],
  removed: readonly string[],
): void {
  if (rows.length === 0) return;
  const current = staged(change, target);
  for (const [index, given] of rows.entries()) {
    const where = `change_fields[${index}]`;
    review.attempt(where, () => {
      for (const name of removed.length > 0 ? [given.fieldname, given.insert_after] : [])
        assertNoSlip(current, name, removed);
      changeField(change, current, review, where, given);
    });
  }
}

function changeProperties(change: Change, target: Target, review: Review, request: UpdateRequest): void {
  const { autoname, naming_rule, ...properties } = propertyValues(review, {
    ...request.properties,
    field_order: undefined,
  });
  const naming = namingOf(review, request, { autoname, naming_rule });
  if (!naming && Object.keys(properties).length === 0) return;
  const current = staged(change, target);
  for (const [property, value] of Object.entries(properties)) {
    review.attempt(`properties.${property}`, () => {
      changeProperty(change, current, property, value);
    });
  }
  review.attempt("autoname", () => {
    if (naming) setNaming(change, seen(current), naming);
  });
}

function changePermissions(change: Change, target: Target, review: Review, given: readonly JsonObject[]): void {
  const rows = permissionValues(review, given);
  review.attempt("permissions", () => {
    if (rows.length > 0) setPermissions(change, seen(staged(change, target)), rows);
  });
}

function subjectOf(name: string, request: UpdateRequest): string {
  const parts = [
    request.add_fields?.length && "new fields",
    request.change_fields?.length && "field changes",
    (request.autoname ?? request.naming_series) !== undefined && "naming",
    request.permissions?.length && "permissions",
    request.add_links?.length && "connections",
    Object.keys(request.properties ?? {}).length && "properties",
    request.remove_fields?.length && "removal of fields",
    request.remove_permissions?.length && "removal of permissions",
    request.remove_properties?.length && "removal of Property Setters",
    Object.keys(request.fill ?? {}).length && "stored values",
  ].filter(Boolean);
  if (parts.length > 0) return `the update of ${name} (${parts.join(", ")})`;
  throw new Refusal(
    "Give at least one of add_fields, change_fields, autoname, permissions, properties, add_links, fill, remove_fields, remove_permissions and remove_properties.",
  );
}
