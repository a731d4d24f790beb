import type { Reader } from "../../references/index.js";
import { ruleGroup, type RuleGroup } from "../rule.js";
import { invalidOption } from "./invalid-option.js";
import { setQueryUnknownField } from "./set-query-unknown-field.js";
import { setValueUnknownField } from "./set-value-unknown-field.js";
import { namesIn } from "./subjects.js";
import { unknownDocType } from "./unknown-doctype.js";
import { unknownField } from "./unknown-field.js";
import { unselectedField } from "./unselected-field.js";

/** The same rules serve every language, through its reader. */
export function groupsWith(read: Reader): readonly RuleGroup[] {
  return [
    ruleGroup("Names in the schema", (app, source, focus) => namesIn(read, app, source, focus), [
      unknownField,
      unknownDocType,
      invalidOption,
      unselectedField,
      setValueUnknownField,
      setQueryUnknownField,
    ]),
  ];
}
