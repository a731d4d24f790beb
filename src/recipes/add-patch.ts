import { basename, dirname } from "node:path";
import type { App, Bench } from "../bench/bench.js";
import type { CustomField } from "../bench/schemas/customisations.js";
import { findDocType } from "../bench/schemas/doctypes.js";
import { effectiveSchema } from "../bench/schemas/effective.js";
import { writableApp } from "../bench/target.js";
import { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import type { PatchSection } from "../framework/patches.js";
import { referencesInPythonText } from "../references/python/index.js";
import { asFunction, block, givenCode, splitDocstring, statementsIn } from "../syntax/python/code.js";
import { assertIdentifier } from "../syntax/python/identifiers.js";
import { ensureCustomFields } from "./patches/custom-fields.js";
import { existingPatch } from "./patches/existing.js";
import { listedPatches, listPatch } from "./patches/listing.js";
import { sectionFor } from "./patches/section.js";
import { writePatch } from "./patches/write-patch.js";
import { removePatch } from "./removals/patch.js";
import { assertOnlyRemoves } from "./removals/uses.js";
import { namedModule } from "./shared/packages.js";

export interface PatchRequest {
  readonly name: string;
  readonly code?: string;
  readonly section?: PatchSection;
  readonly imports?: readonly string[];
  readonly remove?: boolean;
  readonly app?: string;
}

const RUNS_ONCE = "Each site runs it once, at its next migrate. A fresh install logs it as done without running it.";

export function addPatch(bench: Bench, request: PatchRequest): Change {
  const app = writableApp(bench, request.app);
  if (request.remove) {
    assertOnlyRemoves(request, ["code", "section", "imports"]);
    return removePatch(app, request.name);
  }
  const { name, folder } = placeOf(app, request.name);
  if (request.code === undefined) return listExisting(app, name, folder, request).note(RUNS_ONCE);
  const { imports = [] } = request;
  const given = givenCode(request.code);
  if (statementsIn(asFunction(given)).some((each) => each.field("name")?.text === "execute"))
    throw new Refusal('"code" defines execute(), which nothing would call. Pass its body, without def.');

  const section = sectionFor(given, request.section);
  const ensured = ensureCustomFields(section === "post_model_sync" ? customFieldsUsedBy(app, given) : []);
  const [docstring, statements] = splitDocstring(given);
  const code = ensured.code ? [docstring, `${ensured.code}\n`, statements].filter(Boolean).join("\n") : given;
  const change = new Change(app, `patch ${name} in [${section}]`);
  writePatch(change, app, { name, folder, section, code, imports: [...imports, ...ensured.imports] });
  return change.note(RUNS_ONCE);
}

/** A bare name leaves the folder open. */
function placeOf(app: App, given: string): { name: string; folder?: string } {
  const isBare = !/[./]/.test(given);
  if (isBare) assertIdentifier(given, "name");
  const path = isBare ? given : namedModule(app, given).replace(/(.__init__)?\.py$/, "");
  const name = basename(path);
  if (name.startsWith("__")) throw new Refusal(`name: say what the patch does, as in "fill_delivery_zone".`);
  return isBare ? { name } : { name, folder: dirname(path) };
}

/** Lists a module that is written already. Its code is not edited, so what it lacks is a warning. */
function listExisting(app: App, name: string, folder: string | undefined, request: PatchRequest): Change {
  if (request.imports) throw new Refusal('"imports" goes with "code".');
  const { module, execute } = existingPatch(app, name, folder);
  const code = execute.node.source.text;
  const listed = listedPatches(app).find((each) => each.module === module)?.section;
  const section = sectionFor(code, request.section ?? (listed === "pre_model_sync" ? listed : undefined));
  const change = new Change(app, `patch ${name} in [${section}]`).requires("migrate");
  listPatch(change, app, module, section);
  const late = section === "post_model_sync" && !listed ? customFieldsUsedBy(app, code) : [];
  for (const { doctype, field } of late)
    change.warn(
      `${app.bench.at(execute.node)}: it uses ${doctype}.${field.fieldname}, a Custom Field, and those are synced after patches. Where a site may lack it, call create_custom_field first.`,
    );
  return change;
}

/** Those that the bench's apps ship, and that the code takes for granted. */
function customFieldsUsedBy(app: App, code: string): CustomField[] {
  const references = referencesInPythonText(app, `import frappe\n${block("def execute()", code)}\n`, {});
  const used = references.flatMap((reference) => {
    if (reference.kind !== "field" || reference.doctypes.certainty === "guess") return [];
    return reference.doctypes.names.flatMap((name) => {
      const doctype = findDocType(app.bench, name);
      return (doctype && effectiveSchema(doctype).custom.get(reference.name)) ?? [];
    });
  });
  // Code that names the record sees to it by itself.
  return /Custom Field|create_custom_field|sync_(customizations|fixtures)/.test(code) ? [] : [...new Set(used)];
}
