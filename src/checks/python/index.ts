import { ruleGroup, type RuleGroup } from "../rule.js";
import { callSignature } from "./call-signature.js";
import { debuggingThrow } from "./debugging-throw.js";
import { enqueueArguments } from "./enqueue-arguments.js";
import { lastDocNeverNone } from "./last-doc-never-none.js";
import { logErrorOrder } from "./log-error-order.js";
import { missingTemplate } from "./missing-template.js";
import { pythonFilesIn } from "./python-file.js";
import { undefinedName } from "./undefined-name.js";
import { unknownModuleAttribute } from "./unknown-module-attribute.js";
import { unresolvedDottedPath } from "./unresolved-dotted-path.js";
import { unresolvedImport } from "./unresolved-import.js";
import { untranslatedMessage } from "./untranslated-message.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("Python names and calls", pythonFilesIn, [
    undefinedName,
    unresolvedImport,
    unknownModuleAttribute,
    unresolvedDottedPath,
    missingTemplate,
    callSignature,
    enqueueArguments,
    logErrorOrder,
    lastDocNeverNone,
    debuggingThrow,
    untranslatedMessage,
  ]),
];
