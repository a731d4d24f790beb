import type { Node } from "@babel/types";
import { assignedValue, functionAround } from "../../../syntax/javascript/assignments.js";
import { classAround, isSelf, membersNamed, namesOf } from "../../../syntax/javascript/definitions.js";
import { textOf } from "../../../syntax/javascript/expressions.js";
import { dottedName, keyOf, parentOf, type Member } from "../../../syntax/javascript/parse.js";
import { fieldOf, rowsOf } from "../../fields.js";
import { exactly, UNKNOWN_DOCTYPE, type DocTypes } from "../../reference.js";
import { webFormOf } from "../neighbours.js";
import type { Script } from "../script.js";
import { isUnknown, itemOf, listOf, OTHER, partly, union, UNKNOWN, widened, type Bound, type Type } from "../types.js";
import { doctypesNamedBy, typeOf } from "./expressions.js";
import { formAt, isController } from "./forms.js";

const LOCALS = ["locals", "frappe.locals", "window.locals"];

export function typeOfMember(script: Script, member: Member): Type {
  const { object, property, computed } = member;
  const key = computed ? textOf(property) : keyOf(member);
  const holder = dottedName(object) ?? "";
  const named = (): DocTypes => (computed ? doctypesNamedBy(script, property) : exactly(key ?? ""));
  if (LOCALS.includes(holder)) return { kind: "map", item: { kind: "document", doctypes: named() } };
  if (holder === "frappe.meta.docfield_map") return { kind: "controls", doctypes: named() };
  if (holder === "frappe" && key === "web_form")
    return { kind: "webForm", doctypes: partly(webFormOf(script) ?? UNKNOWN_DOCTYPE) };
  const type = typeOf(script, object);
  if (key === undefined) return type.kind === "other" ? OTHER : itemOf(type);
  const found = memberOfType(script, type, key, member);
  return isUnknown(found) && (isSelf(object) || type.kind === "form") ? typeOfOwnMember(script, member, key) : found;
}

/** `at` is where the member is read. */
export function memberOfType(script: Script, type: Type, key: string, at: Node): Type {
  const found = memberBy(script, type, key, at);
  if (!isUnknown(found)) return found;
  if (key === "frm") return { kind: "form", doctypes: formAt(script, at) };
  return key.endsWith("dialog") || key.startsWith("$") || key === "wrapper" ? OTHER : found;
}

/** `this` is a form's controller in a class that is one, and in a function of `cscript`. */
export function typeOfThis(script: Script, node: Node): Type {
  let owner = functionAround(node);
  while (owner?.type === "ArrowFunctionExpression") owner = functionAround(owner);
  const isOfForm = owner && isController(script, owner);
  return isOfForm ? { kind: "controller", doctypes: formAt(script, node) } : { kind: "object", member: () => UNKNOWN };
}

function memberBy(script: Script, type: Type, key: string, at: Node): Type {
  switch (type.kind) {
    case "unknown":
    case "nothing":
      return type;
    case "object":
      return type.member(key);
    case "map":
      return type.item;
    case "ref":
      return key === "value" ? type.item : memberOfType(script, type.item, key, at);
    case "document":
      return memberOfDocument(script, type, key);
    case "controls":
      return { kind: "control", doctypes: type.doctypes, field: key };
    case "control":
      if (key === "frm") return UNKNOWN;
      return key === "grid"
        ? { kind: "grid", doctypes: rowsOf(script.bench, type.doctypes, type.field) ?? UNKNOWN_DOCTYPE }
        : OTHER;
    case "form":
    case "webForm":
      return memberOfForm(type, key);
    case "grid":
    case "gridRow":
      return memberOfGrid(type, key);
    case "controller":
      return key === "frm" ? { kind: "form", doctypes: type.doctypes } : UNKNOWN;
    case "listview":
      if (key === "doctype") return { kind: "name", doctypes: type.doctypes };
      return key === "data" ? listOf({ kind: "document", doctypes: type.doctypes, origin: "list" }) : OTHER;
    case "resource":
      return ["data", "doc", "originalDoc"].includes(key) ? (type.loaded ?? UNKNOWN) : OTHER;
    default:
      return OTHER;
  }
}

function memberOfDocument({ bench }: Script, { doctypes, aliases }: Bound, key: string): Type {
  if (key === "doctype") return { kind: "name", doctypes };
  if (key === "__onload") return OTHER;
  if (aliases?.includes(key)) return UNKNOWN;
  const rows = rowsOf(bench, doctypes, key);
  if (rows) return listOf({ kind: "document", doctypes: rows });
  return doctypes.names.some((name) => fieldOf(bench, name, key)) ? { kind: "value", doctypes, field: key } : UNKNOWN;
}

function memberOfForm(form: Bound, key: string): Type {
  const { doctypes } = form;
  switch (key) {
    case "doc":
      return { kind: "document", doctypes, origin: "form" };
    case "doctype":
      return { kind: "name", doctypes };
    case "fields_dict":
      return { kind: "controls", doctypes };
    case "events":
      return { kind: "events", doctypes };
    case "cscript":
      return { kind: "controller", doctypes };
    case "script_manager":
      return form;
    default:
      return ["page", "dashboard", "meta", "layout", "perm", "toolbar", "sidebar"].includes(key) ? OTHER : UNKNOWN;
  }
}

function memberOfGrid(type: Bound, key: string): Type {
  const { doctypes } = type;
  switch (key) {
    case "doc":
      return { kind: "document", doctypes };
    case "data":
      return listOf({ kind: "document", doctypes });
    case "doctype":
      return { kind: "name", doctypes };
    case "grid_rows":
      return listOf({ kind: "gridRow", doctypes });
    case "grid_rows_by_docname":
      return { kind: "map", item: { kind: "gridRow", doctypes } };
    case "grid":
      return { kind: "grid", doctypes };
    case "grid_form":
    case "open_grid_row":
      return { kind: "gridRow", doctypes };
    case "fields_dict":
    case "on_grid_fields_dict":
    case "fields_map":
    case "columns":
      return { kind: "controls", doctypes };
    default:
      return key === "frm" ? UNKNOWN : OTHER;
  }
}

/** What the methods of the same class or object assign to `this.key`, or the script to `frm.key`. Others may assign it too. */
function typeOfOwnMember(script: Script, member: Member, key: string): Type {
  const owner = ownerOf(member);
  const isAlike = (each: Member): boolean =>
    isSelf(member.object)
      ? isSelf(each.object) && ownerOf(each) === owner
      : typeOf(script, each.object).kind === "form";
  const values = membersNamed(script.source, key).flatMap((each) => {
    const value = assignedValue(each);
    return value && isAlike(each) ? [typeOf(script, value)] : [];
  });
  const type = union(values);
  return type.kind === "other" ? OTHER : widened(type);
}

/** The class, or else the outermost object of methods, that a node is in. */
function ownerOf(node: Node): Node | undefined {
  let outermost: Node | undefined;
  for (let each = functionAround(node); each; each = functionAround(each)) if (namesOf(each).key) outermost = each;
  const entry = outermost?.type === "ObjectMethod" ? outermost : outermost && parentOf(outermost);
  return classAround(node) ?? (entry && parentOf(entry));
}
