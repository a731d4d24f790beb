import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { ruleGroup, type RuleGroup } from "../rule.js";
import { attachmentsIn } from "./attachment.js";
import { autonameReturnsName } from "./autoname-returns-name.js";
import { commitInHook } from "./commit-in-hook.js";
import { controllerFilesIn } from "./controller-file.js";
import { dbSetInChangeHook } from "./db-set-in-change-hook.js";
import { documentClassesIn } from "./document-class.js";
import { duplicateMethod } from "./duplicate-method.js";
import { eventNotInVersion } from "./event-not-in-version.js";
import { fieldSetAfterWrite } from "./field-set-after-write.js";
import { getDocInLoop } from "./get-doc-in-loop.js";
import { hookBodiesIn } from "./hook-body.js";
import { hookOnChildTable } from "./hook-on-child-table.js";
import { incompleteVirtualDocType } from "./incomplete-virtual-doctype.js";
import { lookAlikeHook } from "./look-alike-hook.js";
import { methodSignature } from "./method-signature.js";
import { misplacedHook } from "./misplaced-hook.js";
import { missingControllerClass } from "./missing-controller-class.js";
import { nameFromGetseries } from "./name-from-getseries.js";
import { saveInHook } from "./save-in-hook.js";
import { submitHookNotSubmittable } from "./submit-hook-not-submittable.js";
import { superNamesParent } from "./super-names-parent.js";
import { superSkipped } from "./super-skipped.js";
import { superWithoutParent } from "./super-without-parent.js";
import { treeUpdateSkipped } from "./tree-update-skipped.js";
import { unknownDocEvent } from "./unknown-doc-event.js";
import { validateAllowOnSubmit } from "./validate-allow-on-submit.js";

/** Only a missing controller is reported in a schema. */
function inPython<Subject>(subjectsIn: (app: App, source: Source) => readonly Subject[]): typeof subjectsIn {
  return (app, source) => (source.path.endsWith(".py") ? subjectsIn(app, source) : []);
}

export const groups: readonly RuleGroup[] = [
  ruleGroup("Controllers", controllerFilesIn, [missingControllerClass, misplacedHook, incompleteVirtualDocType]),
  ruleGroup("Controllers", inPython(documentClassesIn), [
    lookAlikeHook,
    duplicateMethod,
    superWithoutParent,
    superNamesParent,
  ]),
  ruleGroup("Events", inPython(attachmentsIn), [
    unknownDocEvent,
    eventNotInVersion,
    hookOnChildTable,
    submitHookNotSubmittable,
  ]),
  ruleGroup("Hook methods and doc_events handlers", inPython(hookBodiesIn), [
    methodSignature,
    fieldSetAfterWrite,
    saveInHook,
    dbSetInChangeHook,
    commitInHook,
    superSkipped,
    treeUpdateSkipped,
    nameFromGetseries,
    autonameReturnsName,
    getDocInLoop,
    validateAllowOnSubmit,
  ]),
];
