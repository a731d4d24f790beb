import { ruleGroup, type RuleGroup } from "../rule.js";
import { customFileIncomplete } from "./custom-file-incomplete.js";
import { customFileSkipped } from "./custom-file-skipped.js";
import { fieldHidesMethod } from "./field-hides-method.js";
import { gridOverflow } from "./grid-overflow.js";
import { ignoredFieldProperty } from "./ignored-field-property.js";
import { inertFetchFrom } from "./inert-fetch-from.js";
import { invalidDocType } from "./invalid-doctype.js";
import { invalidField } from "./invalid-field.js";
import { invalidNaming } from "./invalid-naming.js";
import { invalidPermission } from "./invalid-permission.js";
import { schemaNotFound } from "./schema-not-found.js";
import { schemaFilesIn } from "./subjects.js";
import { uuidNamingUnsupported } from "./uuid-naming-unsupported.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("Schemas and customisations", schemaFilesIn, [
    customFileIncomplete,
    customFileSkipped,
    fieldHidesMethod,
    gridOverflow,
    ignoredFieldProperty,
    inertFetchFrom,
    invalidDocType,
    invalidField,
    invalidNaming,
    invalidPermission,
    schemaNotFound,
    uuidNamingUnsupported,
  ]),
];
