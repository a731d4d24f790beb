import { ruleGroup, type RuleGroup } from "../rule.js";
import { incompleteRecord } from "./incomplete-record.js";
import { missingIncludedTemplate } from "./missing-included-template.js";
import { missingRecordFile } from "./missing-record-file.js";
import { missingRecord } from "./missing-record.js";
import { recordNotSynced } from "./record-not-synced.js";
import { reportFilterNotSent } from "./report-filter-not-sent.js";
import { reportLinkNotQuery } from "./report-link-not-query.js";
import { setLostInLoop } from "./set-lost-in-loop.js";
import { storedScriptSyntax } from "./stored-script-syntax.js";
import { importedRecordsIn, strayRecordsIn } from "./subjects.js";
import { jinjaTemplatesIn } from "./templates.js";
import { undeclaredWorkflowState } from "./undeclared-workflow-state.js";
import { unknownRecordModule } from "./unknown-record-module.js";
import { workspaceBlockMissing } from "./workspace-block-missing.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("Shipped records", importedRecordsIn, [
    incompleteRecord,
    missingRecord,
    missingRecordFile,
    reportFilterNotSent,
    reportLinkNotQuery,
    storedScriptSyntax,
    undeclaredWorkflowState,
    unknownRecordModule,
    workspaceBlockMissing,
  ]),
  ruleGroup("Records that migrate does not read", strayRecordsIn, [recordNotSynced]),
  ruleGroup("Jinja templates", jinjaTemplatesIn, [missingIncludedTemplate, setLostInLoop]),
];
