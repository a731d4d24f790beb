import { outcomeOf, Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { CHILD_COLUMNS, hasColumn, OPTIONAL_COLUMNS, STANDARD_COLUMNS } from "../../framework/fieldtypes.js";
import { WORKFLOW_FIELD } from "../../framework/form-events.js";
import type { Bench } from "../bench.js";
import { isSet, isTable, type DocType, type Field } from "../schemas/doctype.js";
import { allDocTypeNames, allSummaries, findDocType, matchDocType } from "../schemas/doctypes.js";
import { effectiveSchema } from "../schemas/effective.js";
import { isNamedByCustomisation, mayHaveUnseenDocType, mayHaveUnseenField } from "../schemas/openness.js";
import { didYouMean } from "../spelling.js";
import { textIn, type Candidate, type FieldFlaw } from "./fault.js";
import { loadsItself } from "./methods.js";

cite("core/doctype/doctype/doctype.py", "def check_link_table_options");
export function* linkFlaws(field: Field, candidate: Candidate): Iterable<FieldFlaw> {
  const { fieldtype, options } = field;
  if (fieldtype === "Dynamic Link") yield* dynamicLinkFlaws(field, candidate);
  if (fieldtype !== "Link" && !isTable(field)) return;
  if (!options) {
    const reason = `is a ${fieldtype} with no options, so no value can be saved in it.`;
    yield ["options", "broken", reason, "Set options to a DocType's name."];
    return;
  }
  if (options === candidate.name && isTable(field) && !isSet(candidate.json.istable))
    yield ["options", "broken", "is a table of its own DocType, which is not a child table.", "Name a child DocType."];
  if (options === candidate.name || options === "[Select]") return;
  const target = findDocType(candidate.bench, options);
  const advice = target ? undefined : adviceIfAbsent(candidate.bench, options, isTable(field));
  if (advice) yield ["options", "desk", `points to "${options}", which is not a DocType on this bench.`, advice];
  if (target && isTable(field)) yield* tableFlaws(field, target, candidate);
}

/** What to do about a name that no schema has. Undefined where the DocType may yet exist. */
export function adviceIfAbsent(bench: Bench, name: string, isChild = false): string | undefined {
  const alike = outcomeOf(() => matchDocType(bench, name));
  if (alike instanceof Refusal || mayHaveUnseenDocType(bench, name)) return undefined;
  if (alike) return `Spell it "${alike.name}".`;
  if (!bench.isComplete) return undefined;
  const names = isChild
    ? allSummaries(bench).flatMap((each) => (each.isChild ? each.name : []))
    : allDocTypeNames(bench);
  return `Create that DocType first, or add its app to required_apps.${didYouMean(name, names)}`;
}

/** Whether a query on the DocType may name this column. Custom Fields are read only if its own do not have it. */
export function mayHaveField(doctype: DocType, fieldname: string): boolean {
  const isIt = (field: Field): boolean => field.fieldname === fieldname;
  const columns = [...STANDARD_COLUMNS, ...CHILD_COLUMNS, ...OPTIONAL_COLUMNS, WORKFLOW_FIELD];
  if (columns.includes(fieldname) || doctype.fields.some(isIt) || effectiveSchema(doctype).fields.some(isIt))
    return true;
  return isNamedByCustomisation(doctype, fieldname) || mayHaveUnseenField(doctype, fieldname);
}

cite("core/doctype/doctype/doctype.py", "def check_child_table_option");
function* tableFlaws(field: Field, child: DocType, candidate: Candidate): Iterable<FieldFlaw> {
  const { bench, json } = candidate;
  const isVirtual = isSet(json.is_virtual);
  if (!child.isChild) {
    const reason = `is a table of ${child.name}, which is not a child table, so no row is tied to its document.`;
    yield [
      "options",
      isVirtual || loadsItself(candidate) ? "desk" : "broken",
      reason,
      "Name a child DocType, or make the field a Link.",
    ];
    return;
  }
  const isLink = ({ fieldtype }: Field): boolean => fieldtype === "Link";
  if (
    field.fieldtype === "Table MultiSelect" &&
    !child.fields.some(isLink) &&
    !effectiveSchema(child).fields.some(isLink)
  )
    yield ["options", "sync", `is a Table MultiSelect of ${child.name}, which has no Link field.`, "Add one to it."];
  if (bench.version >= 15 && isVirtual && !child.isVirtual)
    yield [
      "options",
      "desk",
      `is a table of ${child.name}, which is not virtual as its parent is.`,
      "Make it virtual.",
    ];
  if (bench.version >= 15 && !isVirtual && child.isVirtual && !(bench.version >= 16 && isSet(field.is_virtual))) {
    const fix = bench.version >= 16 ? "Set is_virtual on the field." : "Name a child DocType that is not virtual.";
    yield ["options", "desk", `is a table of the virtual ${child.name}, in a DocType that is not virtual.`, fix];
  }
}

cite("core/doctype/doctype/doctype.py", "def check_dynamic_link_options");
function* dynamicLinkFlaws({ options = "" }: Field, candidate: Candidate): Iterable<FieldFlaw> {
  const pointer = candidate.field(options);
  if (!pointer && !candidate.lacks(options)) return;
  if (pointer?.fieldtype === "Select" || (pointer?.fieldtype === "Link" && pointer.options === "DocType")) return;
  const reason = `is a Dynamic Link whose options, "${options}", name no Select field and no Link to DocType.`;
  yield [
    "options",
    "desk",
    reason,
    `Name the field that holds the DocType.${pointer ? "" : candidate.near(options, ["Select", "Link"])}`,
  ];
}

cite("model/meta.py", "def get_fields_to_fetch");
export function* fetchFlaws(field: Field, candidate: Candidate): Iterable<FieldFlaw> {
  const given = textIn(field.fetch_from).trim();
  // The form builder saves a lone dot where nothing was picked.
  if (!given || given === "." || !hasColumn(field.fieldtype)) return;
  const [source = "", ...rest] = given.split(".");
  const [link, wanted] = [candidate.field(source), rest.at(-1)];
  const fix = "Write it as <link field>.<field of the linked DocType>, or remove it.";
  if (wanted === undefined) {
    yield ["fetch_from", "inert", `fetches nothing: its fetch_from, "${given}", has no dot.`, fix];
  } else if (source === field.fieldname) {
    yield ["fetch_from", "sync", "fetches from itself.", fix];
  } else if (link ? link.fieldtype !== "Link" && link.fieldtype !== "Dynamic Link" : candidate.lacks(source)) {
    const reason = `fetches nothing: its fetch_from, "${given}", does not start with a Link field of ${candidate.name}.`;
    yield ["fetch_from", "inert", reason, fix + (link ? "" : candidate.near(source, ["Link"]))];
  } else if (link?.fieldtype === "Link") {
    yield* fetchedFieldFlaws(link, wanted, candidate);
  }
}

function* fetchedFieldFlaws({ options = "" }: Field, wanted: string, candidate: Candidate): Iterable<FieldFlaw> {
  const linked = options === candidate.name ? undefined : findDocType(candidate.bench, options);
  if (!linked || mayHaveField(linked, wanted) || !candidate.bench.isComplete) return;
  const fieldnames = linked.fields.filter(({ fieldtype }) => hasColumn(fieldtype)).map(({ fieldname }) => fieldname);
  const reason = `fetches "${wanted}", which no app here gives ${linked.name}. Without it, saving with that link set fails.`;
  yield ["fetch_from", "doubt", reason, `Name a field of ${linked.name}.${didYouMean(wanted, fieldnames)}`];
}
