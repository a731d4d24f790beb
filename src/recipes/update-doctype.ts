import type { Bench } from "../bench/bench.js";
import { customFieldsOf } from "../bench/schemas/customisations.js";
import { targetOf, type Target, type TargetRequest } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { cite } from "../framework/evidence.js";
import type { JsonObject } from "../syntax/json/parse.js";
import type { Store } from "./customisations/rows.js";
import { addConnection, type LinkRequest } from "./doctypes/connections.js";
import { displayOrder } from "./doctypes/display-order.js";
import { changeField } from "./doctypes/field-changes.js";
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
  const review = new Review(bench, change);
  const added = newFields(review, "add_fields", request.add_fields ?? [], (name) => derivedName(target, name));

  addFields(change, target, review, added);
  if (!target.isOwn && request.add_fields?.some(({ fieldname, label }) => !fieldname && label))
    change.note(
      "As in the desk, a new fieldname made from a label starts with custom_. Use that name in conditions and code.",
    );
  changeFields(change, target, review, request.change_fields ?? []);
  changeProperties(change, target, review, request);
  changePermissions(change, target, review, request.permissions ?? []);
  for (const [index, link] of (request.add_links ?? []).entries())
    review.attempt(`add_links[${index}]`, () => {
      addConnection(change, seen(staged(change, target)), link);
    });
  await removeAll(change, review, target, request, added);
  const outcome = staged(change, target);
  const filled = fillFields(change, review, { was: target, is: outcome }, request.fill ?? {});
  judgeOutcome(change, review, target, outcome, added, filled);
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

/** Fields that follow the same one keep the order of the request. */
function addFields(change: Change, target: Target, review: Review, added: readonly NewField[]): void {
  const followers = new Map<string | undefined, string>();
  const given = new Set<string>();
  for (const { field, after } of added) {
    if (given.has(field.fieldname)) review.fault("add_fields", `"${field.fieldname}" is given twice.`);
    given.add(field.fieldname);
    review.attempt("add_fields", () => {
      const previous = followers.get(after) ?? after;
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

function changeFields(change: Change, target: Target, review: Review, rows: readonly JsonObject[]): void {
  if (rows.length === 0) return;
  const current = staged(change, target);
  for (const [index, given] of rows.entries()) {
    const where = `change_fields[${index}]`;
    review.attempt(where, () => {
      changeField(change, current, review, where, given);
    });
  }
}

function changeProperties(change: Change, target: Target, review: Review, request: UpdateRequest): void {
  const { autoname, naming_rule, ...properties } = propertyValues(review, request.properties ?? {});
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
