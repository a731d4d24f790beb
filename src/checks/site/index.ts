import type { Reader } from "../../references/index.js";
import { ruleGroup, type RuleGroup } from "../rule.js";
import { onlyOnSite, siteNamesIn } from "./only-on-site.js";

export function groupsWith(read: Reader): readonly RuleGroup[] {
  return [ruleGroup("With --site", (app, source, focus) => siteNamesIn(read, app, source, focus), [onlyOnSite])];
}
