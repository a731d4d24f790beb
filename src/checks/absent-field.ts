import { filesMentioning } from "../bench/apps/code-files.js";
import type { App } from "../bench/bench.js";
import type { DocType } from "../bench/schemas/doctype.js";
import { fieldnamesOf, findField } from "../bench/schemas/effective.js";
import { isNamedByCustomisation, isOpen, isSiteField, mayBeMadeInCode } from "../bench/schemas/openness.js";
import { looseKey, nameMeantBy } from "../bench/spelling.js";
import { cite } from "../framework/evidence.js";
import { STANDARD_COLUMNS } from "../framework/fieldtypes.js";
import { WORKFLOW_FIELD } from "../framework/form-events.js";

// What every rule makes of a field that no source defines.

/** Whether the DocType has the field, or the source gives a sign that sites do. This looks through whole apps. */
export function mayHaveField(app: App, doctype: DocType, name: string): boolean {
  if (findField(doctype, name) || isSiteField(app, doctype.name, name) || mayBeMadeInCode(doctype, name)) return true;
  if (app.bench.options.strict) return isOpen(doctype) && !nameMeantBy(name, fieldnamesOf(doctype));
  return name === WORKFLOW_FIELD || isOpen(doctype) || isNamedByCustomisation(doctype, name);
}

cite("core/doctype/doctype/doctype.py", "not self.custom");
/** Whether a site's changes to a DocType come back to this app's source. The desk never exports a custom one. */
export function isWhollyShipped(app: App, doctype: DocType): boolean {
  return doctype.app === app && !doctype.isCustom;
}

/** Whether a site may well have made the field, though nothing shows it. A strict check makes no such allowance. */
export function isLikelySiteField(app: App, doctypes: readonly DocType[], name: string): boolean {
  const isCustom = name.startsWith("custom_");
  if (app.bench.options.strict || (!isCustom && doctypes.every((doctype) => isWhollyShipped(app, doctype))))
    return false;
  const meant = nameMeantBy(name, [...doctypes.flatMap(fieldnamesOf), ...STANDARD_COLUMNS]);
  // A label that ends in a space or a sign gives such a name.
  if (!meant || name.endsWith("_")) return true;
  // The desk names a field after its label, so siblings lie close together. A slip is seldom made in two files.
  return isCustom && looseKey(meant) !== looseKey(name) && filesMentioning(app, name).length > 1;
}
