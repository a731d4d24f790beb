import { didYouMean } from "../../bench/spelling.js";
import { cite } from "../../framework/evidence.js";
import { valuesAt } from "../../references/records/rows.js";
import type { Rule } from "../rule.js";
import type { ShippedRecord } from "./subjects.js";

const workflow = (next: string): string => `
  [{
    "doctype": "Workflow", "name": "Routes", "document_type": "Van Route",
    "states": [{ "state": "Pending" }, { "state": "Approved" }],
    "transitions": [{ "state": "Pending", "action": "Approve", "next_state": "${next}" }]
  }]`;

cite("workflow/doctype/workflow/workflow.py", "not a valid State");
export const undeclaredWorkflowState: Rule<ShippedRecord> = {
  id: "undeclared-workflow-state",
  level: "error",
  description: "A transition of a workflow fixture names a state that is not among its `states`. Migrate stops there.",
  example: { file: "fixtures/workflow.json", wrong: workflow("Aproved"), right: workflow("Approved") },

  *check({ record, type, place }) {
    if (type !== "Workflow" || place !== "fixture") return;
    const states = valuesAt(record, "states.state").flatMap(({ value }) => value.string ?? []);
    for (const { value } of ["state", "next_state"].flatMap((key) => valuesAt(record, `transitions.${key}`))) {
      if (value.string === undefined || states.includes(value.string)) continue;
      yield {
        offset: value.offset,
        message: `"${value.string}" is not among this workflow's states, so migrate fails when it validates the workflow.`,
        fix: `Add it to states, or name one of them.${didYouMean(value.string, states)}`,
      };
    }
  },
};
