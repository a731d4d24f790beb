import { ruleGroup, type RuleGroup } from "../rule.js";
import { pageNameNotGlobal, pageScriptsIn } from "./page-name-not-global.js";
import { deskQueriesIn, rejectedDeskQuery } from "./rejected-desk-query.js";

/** The only rules of this family that need the JavaScript parser. */
export const groups: readonly RuleGroup[] = [
  ruleGroup("Upgrades", deskQueriesIn, [rejectedDeskQuery]),
  ruleGroup("Upgrades", pageScriptsIn, [pageNameNotGlobal]),
];
