import { ruleGroup, type RuleGroup } from "../rule.js";
import { codeInjection } from "./code-injection.js";
import { endpointsIn } from "./endpoint.js";
import { guestWrite } from "./guest-write.js";
import { shellInjection } from "./shell-injection.js";
import { sqlInjection } from "./sql-injection.js";
import { templateInjection } from "./template-injection.js";
import { uncheckedWrite } from "./unchecked-write.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("Unsafe endpoints", endpointsIn, [
    sqlInjection,
    codeInjection,
    templateInjection,
    shellInjection,
    uncheckedWrite,
    guestWrite,
  ]),
];
