import { ruleGroup, type RuleGroup } from "../rule.js";
import { buttonAddedTooEarly } from "./button-added-too-early.js";
import { duplicateFormHandler } from "./duplicate-form-handler.js";
import { formEventOnChild } from "./form-event-on-child.js";
import { formSettingUndone } from "./form-setting-undone.js";
import { gridButtonInHiddenFooter } from "./grid-button-in-hidden-footer.js";
import { malformedFormRegistration } from "./malformed-form-registration.js";
import { misnamedFormEvent } from "./misnamed-form-event.js";
import { missingDeskTemplate } from "./missing-desk-template.js";
import { missingInclude } from "./missing-include.js";
import { missingRequiredAsset } from "./missing-required-asset.js";
import { modelSetValueArguments } from "./model-set-value-arguments.js";
import { moduleSyntaxInScript } from "./module-syntax-in-script.js";
import { rowEventOnParent } from "./row-event-on-parent.js";
import { scriptInChildFolder } from "./script-in-child-folder.js";
import { scriptLoadedTwice } from "./script-loaded-twice.js";
import { scriptsRunTogether } from "./scripts-run-together.js";
import { serverArgumentIsText } from "./server-argument-is-text.js";
import { serverArgumentMissing } from "./server-argument-missing.js";
import { serverArgumentUnknown } from "./server-argument-unknown.js";
import { serverCallsIn } from "./server-calls.js";
import { serverMethodMissing } from "./server-method-missing.js";
import { serverMethodNotWhitelisted } from "./server-method-not-whitelisted.js";
import { blocksIn, deskCallsIn, joinsOf } from "./subjects.js";
import { topLevelNameClash } from "./top-level-name-clash.js";
import { topLevelReturn } from "./top-level-return.js";
import { unknownFormDocType } from "./unknown-form-doctype.js";
import { unknownTableEvent } from "./unknown-table-event.js";
import { unusedFormHandler } from "./unused-form-handler.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("Form handlers", blocksIn, [
    duplicateFormHandler,
    formEventOnChild,
    formSettingUndone,
    malformedFormRegistration,
    misnamedFormEvent,
    rowEventOnParent,
    scriptInChildFolder,
    unknownFormDocType,
    unknownTableEvent,
    unusedFormHandler,
  ]),
  ruleGroup("Calls in scripts", deskCallsIn, [
    buttonAddedTooEarly,
    gridButtonInHiddenFooter,
    missingDeskTemplate,
    missingRequiredAsset,
    modelSetValueArguments,
  ]),
  ruleGroup("Calls to the server", serverCallsIn, [
    serverArgumentIsText,
    serverArgumentMissing,
    serverArgumentUnknown,
    serverMethodMissing,
    serverMethodNotWhitelisted,
  ]),
  ruleGroup("Joined scripts", joinsOf, [
    missingInclude,
    moduleSyntaxInScript,
    scriptLoadedTwice,
    scriptsRunTogether,
    topLevelNameClash,
    topLevelReturn,
  ]),
];
