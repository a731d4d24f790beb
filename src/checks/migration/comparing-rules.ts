import { columnConversionFails } from "./column-conversion-fails.js";
import { customFieldNameTaken } from "./custom-field-name-taken.js";
import { customisationStays } from "./customisation-stays.js";
import { doctypeKindChanged } from "./doctype-kind-changed.js";
import { doctypeRemoved } from "./doctype-removed.js";
import { doctypeRenamedWithoutPatch } from "./doctype-renamed-without-patch.js";
import { fieldChangeLosesValues } from "./field-change-loses-values.js";
import { fieldOnlyOnInstall } from "./field-only-on-install.js";
import { fieldRemoved } from "./field-removed.js";
import { fieldRenamedWithoutPatch } from "./field-renamed-without-patch.js";
import { linkToRemovedDocType } from "./link-to-removed-doctype.js";
import type { MigrationRule } from "./migration.js";
import { patchBeforeSchema } from "./patch-before-schema.js";
import { patchEditedAfterRun } from "./patch-edited-after-run.js";
import { patchNotListed } from "./patch-not-listed.js";
import { precisionRoundsValues } from "./precision-rounds-values.js";
import { recordNotNewer } from "./record-not-newer.js";
import { recordStays } from "./record-stays.js";
import { renameBreaksSavedReports } from "./rename-breaks-saved-reports.js";
import { requiredOverStoredDocuments } from "./required-over-stored-documents.js";
import { singleDefaultNotApplied } from "./single-default-not-applied.js";
import { storedValuesInvalid } from "./stored-values-invalid.js";
import { tableRenameMissesRows } from "./table-rename-misses-rows.js";
import { uniqueOverStoredValues } from "./unique-over-stored-values.js";

/** The rules that need an earlier state to compare with. */
export const COMPARING_RULES: readonly MigrationRule[] = [
  columnConversionFails,
  customFieldNameTaken,
  customisationStays,
  doctypeKindChanged,
  doctypeRemoved,
  doctypeRenamedWithoutPatch,
  fieldChangeLosesValues,
  fieldOnlyOnInstall,
  fieldRemoved,
  fieldRenamedWithoutPatch,
  linkToRemovedDocType,
  patchBeforeSchema,
  patchEditedAfterRun,
  patchNotListed,
  precisionRoundsValues,
  recordNotNewer,
  recordStays,
  renameBreaksSavedReports,
  requiredOverStoredDocuments,
  singleDefaultNotApplied,
  storedValuesInvalid,
  tableRenameMissesRows,
  uniqueOverStoredValues,
];
