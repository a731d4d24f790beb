import { importedRecordsIn } from "../records/subjects.js";
import { ruleGroup, type RuleGroup } from "../rule.js";
import { COMPARING_RULES } from "./comparing-rules.js";
import { fieldOnlyInPatch } from "./field-only-in-patch.js";
import { fixtureCollidesWithField } from "./fixture-collides-with-field.js";
import { fixtureReplacesPermissions, permissionFixturesIn } from "./fixture-replaces-permissions.js";
import { nonFiniteNumber, strictJsonIn } from "./non-finite-number.js";
import { patchBeforeCustomField } from "./patch-before-custom-field.js";
import { patchInWrongSection } from "./patch-in-wrong-section.js";
import { patchesIn } from "./patches/patch.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("Patches", patchesIn, [fieldOnlyInPatch, patchBeforeCustomField, patchInWrongSection]),
  ruleGroup("Custom Fields in fixtures", importedRecordsIn, [fixtureCollidesWithField]),
  ruleGroup("Permissions in fixtures", permissionFixturesIn, [fixtureReplacesPermissions]),
  ruleGroup("Imported JSON", strictJsonIn, [nonFiniteNumber]),
  // No one file shows these. They are listed so that the reference has them, and settings can name them.
  {
    title: "Changes since a git ref, for preview_migration and check --since",
    rules: COMPARING_RULES,
    check: () => [],
  },
];
