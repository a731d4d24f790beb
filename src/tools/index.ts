import { addAppHook } from "./add-app-hook.js";
import { addControllerHook } from "./add-controller-hook.js";
import { addControllerTest } from "./add-controller-test.js";
import { addFormEvent } from "./add-form-event.js";
import { addGridButton } from "./add-grid-button.js";
import { addListSettings } from "./add-list-settings.js";
import { addPatch } from "./add-patch.js";
import { addWhitelistedMethod } from "./add-whitelisted-method.js";
import { checkApp } from "./check-app.js";
import { createDocType } from "./create-doctype.js";
import { deleteDocType } from "./delete-doctype.js";
import { describeDocType } from "./describe-doctype.js";
import { explainLifecycle } from "./explain-lifecycle.js";
import { findFieldUsages } from "./find-field-usages.js";
import { fixFindings } from "./fix-findings.js";
import { listDocTypes } from "./list-doctypes.js";
import { locateDocType } from "./locate-doctype.js";
import { previewMigration } from "./preview-migration.js";
import { renameDocType } from "./rename-doctype.js";
import { renameField } from "./rename-field.js";
import type { Tool } from "./runtime/tool.js";
import { searchSkills } from "./search-skills.js";
import { undoChange } from "./undo-change.js";
import { updateDocType } from "./update-doctype.js";
import { writeRecord } from "./write-record.js";

/** In the order that clients list them. */
export const TOOLS: readonly Tool[] = [
  listDocTypes,
  locateDocType,
  describeDocType,
  explainLifecycle,
  findFieldUsages,
  checkApp,
  previewMigration,
  searchSkills,
  addControllerHook,
  addListSettings,
  addGridButton,
  addFormEvent,
  addWhitelistedMethod,
  addControllerTest,
  createDocType,
  updateDocType,
  renameField,
  renameDocType,
  deleteDocType,
  addPatch,
  addAppHook,
  writeRecord,
  fixFindings,
  undoChange,
];
