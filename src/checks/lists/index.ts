import { ruleGroup, type RuleGroup } from "../rule.js";
import { badFilters } from "./bad-filters.js";
import { badIndicatorFilter } from "./bad-indicator-filter.js";
import { droppedField } from "./dropped-field.js";
import { fieldNotFetched } from "./field-not-fetched.js";
import { filterValueNotOption } from "./filter-value-not-option.js";
import { ignoredKey } from "./ignored-key.js";
import { incompleteButton } from "./incomplete-button.js";
import { indicatorWithoutFilter } from "./indicator-without-filter.js";
import { scriptNotLoaded } from "./script-not-loaded.js";
import { settingsOverwritten } from "./settings-overwritten.js";
import { listScriptsIn } from "./subject.js";
import { unknownColour } from "./unknown-colour.js";
import { unreachableIndicator } from "./unreachable-indicator.js";
import { wrongDoctype } from "./wrong-doctype.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("List scripts", listScriptsIn, [
    scriptNotLoaded,
    wrongDoctype,
    settingsOverwritten,
    ignoredKey,
    droppedField,
    fieldNotFetched,
    badFilters,
    badIndicatorFilter,
    filterValueNotOption,
    indicatorWithoutFilter,
    unknownColour,
    unreachableIndicator,
    incompleteButton,
  ]),
];
