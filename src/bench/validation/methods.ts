import { once } from "../../files/once.js";
import { DOCUMENT_CLASS, NESTED_SET, WEBSITE_GENERATOR } from "../../framework/events.js";
import {
  DOCUMENT_MEMBERS,
  FIELD_RECORDS,
  hasColumn,
  reservedFieldnames,
  RESTRICTED_FIELDNAMES,
} from "../../framework/fieldtypes.js";
import { holdsIn } from "../../framework/version.js";
import { dottedName, findBinding, type Binding, type PyClass } from "../../syntax/python/outline.js";
import type { Bench } from "../bench.js";
import { controllerOf, resolutionOrder } from "../python/classes.js";
import { resolvePath } from "../python/names.js";
import { mayHaveMethod } from "../python/possible-members.js";
import { isSet, type Field } from "../schemas/doctype.js";
import type { Candidate, FieldFlaw } from "./fault.js";

/** A field's value is an attribute of the document, so it takes the place of any method of that name. */
export function* methodFlaws(field: Field, candidate: Candidate): Iterable<FieldFlaw> {
  const { fieldname } = field;
  const { bench, name, doctype } = candidate;
  if (!hasColumn(field.fieldtype) || FIELD_RECORDS.includes(name)) return;
  if (doctype && !DOCUMENT_MEMBERS.has(fieldname) && !mayHaveMethod(doctype, fieldname)) return;
  // Those have a fault of their own.
  if ([...RESTRICTED_FIELDNAMES, ...reservedFieldnames(bench.version)].includes(fieldname)) return;

  const owner = classesOf(candidate).find(({ members }) => findBinding(members, fieldname));
  const member = owner && findBinding(owner.members, fieldname);
  const span = DOCUMENT_MEMBERS.get(fieldname);
  const fix = "Give the field another fieldname.";
  if (member && isProperty(member)) {
    const reason = `has the name of the property ${owner.name}.${fieldname}.`;
    if (!isSet(field.is_virtual)) yield ["fieldname", "desk", reason, `${fix} Or set is_virtual on it.`];
  } else if (member ? member.kind === "function" : span && holdsIn(bench.version, span)) {
    const method = `${owner?.name ?? "Document"}.${fieldname}`;
    if (isNeverCalled(fieldname, candidate)) yield ["fieldname", "desk", `hides the method ${method}.`, fix];
    else yield ["fieldname", "broken", `hides the method ${method}, so every call of it fails.`, fix];
  }
}

/** Whether a controller defines a method. Undefined where one of its classes cannot be read. */
export function definesMethod(bench: Bench, doctype: string, method: string): boolean | undefined {
  const { order } = controllerOf(bench, doctype);
  if (order.some((each) => typeof each !== "string" && findBinding(each.members, method))) return true;
  return order.some((each) => typeof each === "string" && each !== DOCUMENT_CLASS && each !== NESTED_SET)
    ? undefined
    : false;
}

/** Whether the controller reads its own tables, which need not then be child tables. */
export function loadsItself(candidate: Candidate): boolean {
  const frappe = candidate.bench.findApp("frappe");
  return classesOf(candidate).some(
    ({ node, members }) => !frappe?.holds(node.path) && findBinding(members, "load_from_db"),
  );
}

const classesOf = once(({ bench, name, json, doctype }: Candidate): PyClass[] => {
  if (doctype) return controllerOf(bench, name).order.filter((each) => typeof each !== "string");
  const base = resolvePath(bench, baseClassOf(json));
  return base.kind === "class" ? resolutionOrder(bench, base).filter((each) => typeof each !== "string") : [];
});

/** The class that a new controller extends. */
export function baseClassOf(json: Candidate["json"]): string {
  if (isSet(json.is_tree)) return NESTED_SET;
  return isSet(json.has_web_view) ? WEBSITE_GENERATOR : DOCUMENT_CLASS;
}

/** Frappe submits only a submittable DocType, and handles rows through their parent. */
function isNeverCalled(method: string, { json }: Candidate): boolean {
  if (method === "submit" || method === "cancel") return !isSet(json.is_submittable);
  return (
    isSet(json.istable) &&
    ["insert", "save", "update", "reload", "delete", "rename", "lock", "unlock", "remove"].includes(method)
  );
}

function isProperty(member: Binding): boolean {
  return (
    member.kind === "function" &&
    member.decorators.some((decorator) => /(property|\.[gs]etter|\.deleter)$/.test(dottedName(decorator) ?? ""))
  );
}
