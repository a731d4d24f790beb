import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { COLUMN_PROPERTIES } from "../../framework/properties.js";
import { block, indented } from "../../syntax/python/code.js";
import { LONGEST_LINE } from "../../syntax/python/imports.js";
import { literalOf, type Literal } from "../../syntax/python/literal.js";
import { quote } from "../../syntax/python/strings.js";
import type { PatchCode } from "../patches/custom-fields.js";
import { writePatch } from "../patches/write-patch.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import { importWhatIsUsed } from "../shared/python-imports.js";
import { definitionOf, scalarsOf, type NewRow } from "./rows.js";

// What an app's own code makes reaches a site that has the app already only when that code runs again.

/** A part of a patch, and words for the patch's name. */
export interface Step extends PatchCode {
  readonly subject: string;
  /** Whether it finds its own DocTypes, and so runs on a site that lacks the patch's. */
  readonly standsAlone?: boolean;
}

export const CREATE_FIELDS = "from frappe.custom.doctype.custom_field.custom_field import create_custom_fields";

/** A module's whole name is stored in a column of 140 characters. */
const LONGEST_NAME = 70;

const patchesOf = new WeakMap<Change, ReadonlyMap<string, { path: string; steps: Step[] }>>();

/** Adds a step to the one patch that this change has for a DocType. */
export function addPatchStep(change: Change, app: App, doctype: string, step: Step): void {
  const earlier = patchesOf.get(change)?.get(doctype);
  const steps = [...(earlier?.steps ?? []), step];
  const imports = [...new Set(steps.flatMap((each) => each.imports))];
  const codeOf = (standsAlone: boolean): string[] => [
    ...new Set(steps.filter((each) => Boolean(each.standsAlone) === standsAlone).map((each) => each.code)),
  ];
  const [guarded, literal] = [codeOf(false), quote(doctype)];
  const own = block(`if frappe.db.exists("DocType", ${literal})`, ...guarded, `frappe.clear_cache(doctype=${literal})`);
  const code = [...(guarded.length > 0 ? [own] : []), ...codeOf(true)].join("\n\n");
  const name = `${fieldnameFrom(step.subject)}_in_${scrub(doctype)}`.slice(0, LONGEST_NAME);
  // The patch may import what this change defines.
  const now = app.bench.through(change.view).app(app.name);
  const { path } =
    earlier ?? writePatch(change, now, { name, section: "post_model_sync", code, imports, ifTaken: "repeat" });
  change.edit(path, (source) => {
    const whole = block("def execute()", code);
    const text = `${indented(whole, "", source.indent)}\n`;
    return importWhatIsUsed(change, now, source.withText(text), {
      code: whole,
      imports,
    });
  });
  patchesOf.set(change, new Map(patchesOf.get(change)).set(doctype, { path, steps }));
}

/** Makes a record from its own values. */
export function creationOf(row: NewRow): Step {
  const { doctype, type, values } = row;
  if (type === "Custom Field") {
    const code = callOf("create_custom_fields", [{ [doctype]: [definitionOf(row)] }], "ignore_validate=True");
    return { subject: `add ${String(values.fieldname)}`, code, imports: [CREATE_FIELDS] };
  }
  const { doctype_or_field, field_name: fieldname, property, property_type, value } = values;
  const args = scalarsOf({ doctype, doctype_or_field, fieldname, property, property_type, value });
  const subject = ["set", fieldname, property].filter(Boolean).join(" ");
  return { subject, code: callOf("frappe.make_property_setter", [args]), imports: [] };
}

cite("custom/doctype/custom_field/custom_field.py", "Fieldtype cannot be changed");
/** Not by a save, which refuses most changes of type. */
export function updateOf(doctype: string, fieldname: string, property: string, value: Literal): Step {
  const update = callOf("frappe.db.set_value", ["Custom Field", { dt: doctype, fieldname }, property, value]);
  const name = quote(doctype);
  const sync = altersTable(property) ? [`frappe.clear_cache(doctype=${name})`, `frappe.db.updatedb(${name})`] : [];
  return { subject: `update ${fieldname}`, code: [update, ...sync].join("\n"), imports: [] };
}

/** The same on each of these DocTypes that has the field. */
export function sharedUpdateOf(doctypes: readonly string[], fieldname: string, property: string, value: Literal): Step {
  const filters = `filters=${literalOf({ fieldname, dt: ["in", doctypes] }).spread}`;
  const fields = callOf("fields = frappe.get_all", ["Custom Field"], filters, 'fields=["name", "dt"]');
  const loop = block(
    "for field in fields",
    `frappe.db.set_value("Custom Field", field.name, ${quote(property)}, ${literalOf(value).inline})`,
    "frappe.clear_cache(doctype=field.dt)",
    altersTable(property) ? "frappe.db.updatedb(field.dt)" : undefined,
  );
  return { subject: `update ${fieldname}`, code: `${fields}\n${loop}`, imports: [], standsAlone: true };
}

function altersTable(property: string): boolean {
  return [...COLUMN_PROPERTIES, "search_index", "precision"].includes(property);
}

/** A call, on one line if that fits. */
export function callOf(callee: string, values: readonly Literal[], ...rest: readonly string[]): string {
  const items = [...values.map((each) => literalOf(each).spread), ...rest];
  const line = `${callee}(${items.join(", ")})`;
  const fits = !line.includes("\n") && line.length <= LONGEST_LINE - 8;
  return fits ? line : `${callee}(\n${indented(`${items.join(",\n")},`)}\n)`;
}
