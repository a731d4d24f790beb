import type { RuleGroup } from "../rule.js";

export const groups: readonly RuleGroup[] = [];
