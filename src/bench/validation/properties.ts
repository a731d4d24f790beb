import { cite } from "../../framework/evidence.js";
import { CHILD_COLUMNS, NO_VALUE_FIELDTYPES, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { objectsIn } from "../../syntax/json/parse.js";
import { isSet, isTable, type DocType, type Field } from "../schemas/doctype.js";
import { findDocType } from "../schemas/doctypes.js";
import { effectiveSchema } from "../schemas/effective.js";
import { flaw, textIn, type Candidate, type Flaw } from "./fault.js";
import { adviceIfAbsent, mayHaveField } from "./references.js";

/** The properties that name one field, and the types that it may have where not all will do. */
const POINTERS: readonly [property: string, fieldtypes?: readonly string[]][] = [
  ["title_field"],
  ["is_published_field"],
  ["website_search_field"],
  ["timeline_field", ["Link", "Dynamic Link"]],
  ["image_field", ["Attach Image"]],
];

/** The flaws in the properties that name fields or other DocTypes. */
export function* propertyFlaws(candidate: Candidate): Iterable<Flaw> {
  const { json } = candidate;
  for (const [property, fieldtypes] of POINTERS) yield* pointerFlaws(candidate, property, fieldtypes);
  yield* listFlaws(candidate);
  yield* titleFlaws(candidate);
  if (isSet(json.has_web_view)) yield* needsField(candidate, "has_web_view", "route");
  if (isSet(json.website_search_field)) yield* needsField(candidate, "website_search_field", "title");
  if (isSet(json.is_tree)) yield* treeFlaws(candidate);
  if (isSet(json.email_append_to)) yield* emailFlaws(candidate);
  yield* connectionFlaws(candidate);
}

function* pointerFlaws(candidate: Candidate, property: string, fieldtypes?: readonly string[]): Iterable<Flaw> {
  const fieldname = textIn(candidate.json[property]);
  if (!fieldname) return;
  const field = candidate.field(fieldname);
  if (candidate.lacks(fieldname)) yield unknownField(candidate, property, fieldname, fieldtypes);
  else if (field && fieldtypes && !fieldtypes.includes(field.fieldtype)) {
    const reason = `The ${property}, "${fieldname}", is a ${field.fieldtype}.`;
    yield flaw([property], "desk", reason, `Name a field of type ${fieldtypes.join(" or ")}.`);
  }
}

function unknownField(candidate: Candidate, property: string, fieldname: string, fieldtypes?: readonly string[]): Flaw {
  const reason = `The ${property} names "${fieldname}", which is not a field of ${candidate.name}.`;
  return flaw([property], "desk", reason, `Name one of its fields.${candidate.near(fieldname, fieldtypes)}`);
}

function* needsField(candidate: Candidate, property: string, fieldname: string): Iterable<Flaw> {
  if (candidate.lacks(fieldname))
    yield flaw([property], "desk", `With ${property} it needs a field "${fieldname}".`, "Add that field.");
}

cite("core/doctype/doctype/doctype.py", "def check_search_fields");
cite("core/doctype/doctype/doctype.py", "def check_sort_field");
function* listFlaws(candidate: Candidate): Iterable<Flaw> {
  const [searched, sorted] = [textIn(candidate.json.search_fields), textIn(candidate.json.sort_field)];
  for (const fieldname of searched ? searched.split(",").map((each) => each.trim()) : []) {
    const field = candidate.field(fieldname);
    if (candidate.lacks(fieldname)) yield unknownField(candidate, "search_fields", fieldname);
    else if (field && NO_VALUE_FIELDTYPES.includes(field.fieldtype))
      yield flaw(["search_fields"], "desk", `The search field "${fieldname}" holds no value.`, "Remove it.");
  }
  const sortedBy = sorted.includes(",") ? sorted.split(",").map((each) => each.trim().replace(/\s.*/, "")) : [sorted];
  for (const fieldname of sortedBy.filter((each) => ![...STANDARD_COLUMNS, ...CHILD_COLUMNS, ""].includes(each)))
    if (candidate.lacks(fieldname)) yield unknownField(candidate, "sort_field", fieldname);
}

cite("core/doctype/doctype/doctype.py", "def _validate_title_field_pattern");
function* titleFlaws(candidate: Candidate): Iterable<Flaw> {
  const fieldname = textIn(candidate.json.title_field);
  const title = fieldname ? candidate.field(fieldname) : undefined;
  for (const [, name = ""] of `${title?.options ?? ""}\n${textIn(title?.default)}`.matchAll(/\{(.*?)\}/g)) {
    if (name.startsWith("{") || !candidate.lacks(name)) continue;
    const reason = `The title's pattern has {${name}}, which is not a field.`;
    yield flaw(["title_field"], "desk", reason, `Name a field.${candidate.near(name)}`);
  }
}

cite("core/doctype/doctype/doctype.py", "def validate_nestedset");
function* treeFlaws(candidate: Candidate): Iterable<Flaw> {
  const missing = ["lft", "rgt"].filter((fieldname) => !candidate.field(fieldname));
  if (missing.length > 0) {
    const reason = `It is a tree without ${missing.join(" and ")}, which migrate does not add.`;
    yield flaw(["is_tree"], "inert", reason, "Add them as hidden Int fields.");
  } else if (!textIn(candidate.json.nsm_parent_field)) {
    yield flaw(["is_tree"], "desk", "It is a tree with no nsm_parent_field.", "Name the Link to the parent node.");
  }
  yield* pointerFlaws(candidate, "nsm_parent_field");
}

cite("core/doctype/doctype/doctype.py", "def check_email_append_to");
function* emailFlaws(candidate: Candidate): Iterable<Flaw> {
  yield* pointerFlaws(candidate, "subject_field", ["Data", "Text", "Small Text", "Long Text", "Text Editor"]);
  if (candidate.field(textIn(candidate.json.sender_field).trim())?.options !== "Email") {
    const fix = 'Set sender_field to a Data field whose options are "Email".';
    yield flaw(["email_append_to"], "desk", "With email_append_to it needs a field for the sender's address.", fix);
  }
}

cite("core/doctype/doctype/doctype.py", "def validate_links_table_fieldnames");
function* connectionFlaws(candidate: Candidate): Iterable<Flaw> {
  const { bench, name, json } = candidate;
  for (const [index, link] of objectsIn(json.links).entries()) {
    const [linked, fieldname] = [textIn(link.link_doctype), textIn(link.link_fieldname)];
    const at = (key: string, reason: string, fix: string): Flaw =>
      flaw(["links", index, key], "desk", `The connection to "${linked}" ${reason}`, fix);
    const doctype = findDocType(bench, linked);
    const advice = doctype || linked === name ? undefined : adviceIfAbsent(bench, linked);
    if (advice) yield at("link_doctype", "names no DocType on this bench.", advice);
    if (
      doctype &&
      !canFilterOn(doctype, fieldname.toLowerCase()) &&
      !canFilterOn(doctype, fieldname) &&
      bench.isComplete
    )
      yield at("link_fieldname", `goes through "${fieldname}", which that DocType lacks.`, "Name its Link field.");
    if (!isSet(link.is_child_table)) continue;
    const [parent, table] = [textIn(link.parent_doctype), textIn(link.table_fieldname)];
    const owner = findDocType(bench, parent);
    if (!parent || !table || (parent === name ? candidate.lacks(table) : owner && !mayHaveField(owner, table)))
      yield at(
        "table_fieldname",
        "is through a child table that it does not name.",
        "Set parent_doctype and table_fieldname.",
      );
  }
}

/** A filter finds a field in a child table too. Customisations are costly to read, so they come last. */
function canFilterOn(doctype: DocType, fieldname: string): boolean {
  const withChildren = (fields: readonly Field[]): (DocType | undefined)[] => [
    doctype,
    ...fields.filter(isTable).map(({ options = "" }) => findDocType(doctype.bench, options)),
  ];
  return (
    withChildren(doctype.fields).some((each) => each?.fields.some((field) => field.fieldname === fieldname)) ||
    withChildren(effectiveSchema(doctype).fields).some((each) => !each || mayHaveField(each, fieldname))
  );
}
