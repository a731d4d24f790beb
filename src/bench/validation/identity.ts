import { join } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { hasColumn } from "../../framework/fieldtypes.js";
import { scrub } from "../../framework/layout.js";
import { DOCTYPE_NAME, LONGEST_DOCTYPE_NAME } from "../../framework/naming.js";
import { jsonObject, type JsonObject } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { isSet, orderedFields } from "../schemas/doctype.js";
import { flaw, textIn, type Candidate, type Flaw } from "./fault.js";

cite("core/doctype/doctype/doctype.py", "def validate_name");
/** The flaws in what the DocType is: its name, module and kind. */
export function* identityFlaws({ bench, name, json }: Candidate): Iterable<Flaw> {
  if (name.length > LONGEST_DOCTYPE_NAME) {
    const reason = `The name has over ${LONGEST_DOCTYPE_NAME} characters, too many for the name of its table.`;
    yield flaw(["name"], isSet(json.issingle) || isSet(json.is_virtual) ? "desk" : "broken", reason, "Shorten it.");
  } else if (!DOCTYPE_NAME.test(name)) {
    const fix = "Start with a letter, and go on with ASCII letters, digits, spaces, _ or -.";
    yield flaw(["name"], "desk", `"${name}" is not a valid DocType name.`, fix);
  }
  const rival = routeRivalOf(bench, name);
  if (rival) yield flaw(["name"], "desk", `${name} has the same address in the desk as the ${rival}.`, "Rename one.");
  if (!textIn(json.module))
    yield flaw(["module"], "broken", "It has no module, so Frappe cannot find its code.", "Name its module.");
  if (isSet(json.custom) && isSet(json.is_virtual))
    yield flaw(
      ["is_virtual"],
      "desk",
      "A custom DocType has no controller, so it cannot be virtual.",
      "Remove custom.",
    );
}

cite("modules/import_file.py", 'doc["doctype"]');
/** The flaws that count only in the DocType's own file. */
export function* exportFlaws(json: JsonObject): Iterable<Flaw> {
  if (json.doctype === undefined)
    yield flaw([], "broken", 'It has no "doctype" key, so migrate fails on it.', 'Add "doctype": "DocType".');
  if (textIn(json.default_print_format) && !isSet(json.custom)) {
    const reason = "A DocType that an app defines cannot have a default_print_format.";
    yield flaw(["default_print_format"], "desk", reason, "Remove it, and set it with a Property Setter.");
  }
}

cite("core/doctype/doctype/doctype.py", "def check_unique_fieldname");
cite("core/doctype/doctype/doctype.py", "def check_fold");
/** The flaws in how the fields stand together. */
export function* layoutFlaws({ json, rows }: Candidate): Iterable<Flaw> {
  const firstOf = new Map(rows.map((row) => [row.fieldname, row] as const).reverse());
  for (const [index, row] of rows.entries()) {
    const first = firstOf.get(row.fieldname) ?? row;
    if (!row.fieldname || first === row) continue;
    const losesField = hasColumn(row.fieldtype) && (first.fieldtype !== row.fieldtype || first.options !== row.options);
    const reason = `The field "${row.fieldname}" is defined twice, and only one definition counts.`;
    yield flaw(["fields", index, "fieldname"], losesField ? "broken" : "desk", reason, "Rename or remove one.");
  }
  if (!rows.some(({ fieldtype }) => fieldtype === "Fold")) return;
  const shown = orderedFields(json);
  const folds = [...shown.entries()].filter(([, { fieldtype }]) => fieldtype === "Fold");
  for (const [count, [position, { fieldname }]] of folds.entries()) {
    const path = ["fields", rows.findIndex((row) => row.fieldname === fieldname), "fieldtype"];
    if (count > 0) yield flaw(path, "desk", `"${fieldname}" is a second Fold.`, "Keep one.");
    else if (shown[position + 1]?.fieldtype !== "Section Break")
      yield flaw(path, "desk", `The Fold "${fieldname}" has no Section Break after it.`, "Add one.");
  }
}

cite("desk/utils.py", "def validate_route_conflict");
/** A Page or Workspace whose name differs and gives the same address. */
function routeRivalOf(bench: Bench, name: string): string | undefined {
  const slug = (text: string): string => text.toLowerCase().replaceAll(" ", "-");
  for (const { kind, path } of routedFiles(bench).get(scrub(name)) ?? []) {
    const other = textIn(unlessRefused(() => jsonObject(bench.files.open(path)))?.name);
    if (other !== name && slug(other) === slug(name)) return `${kind} "${other}"`;
  }
  return undefined;
}

const routedFiles = once((bench: Bench) => {
  const files = bench.apps
    .flatMap(({ modules }) => modules)
    .flatMap(({ dir }) =>
      ["page", "workspace"].flatMap((kind) =>
        bench.files
          .list(join(dir, kind))
          .folders.map((name) => ({ kind, name, path: join(dir, kind, name, `${name}.json`) })),
      ),
    );
  return groupBy(files, ({ name }) => name);
});
