import { join } from "node:path";
import { ruleGroup, type RuleGroup } from "../rule.js";
import { duplicateHandler } from "./duplicate-handler.js";
import { handlerRegisteredTwice } from "./handler-registered-twice.js";
import { handlerSignature } from "./handler-signature.js";
import { hookNotInVersion } from "./hook-not-in-version.js";
import { hookReassigned } from "./hook-reassigned.js";
import { hookedFunctionsIn } from "./hooked-function.js";
import { hookedScriptNotLoaded } from "./hooked-script-not-loaded.js";
import { hooksFileOf } from "./hooks-file.js";
import { includedAssetNotLoaded } from "./included-asset-not-loaded.js";
import { invalidSchedule } from "./invalid-schedule.js";
import { malformedHook } from "./malformed-hook.js";
import { malformedPatchList } from "./malformed-patch-list.js";
import { missingModule } from "./missing-module.js";
import { misspeltHookDocType } from "./misspelt-hook-doctype.js";
import { moduleListOf } from "./module-list.js";
import { moduleNameTaken } from "./module-name-taken.js";
import { overrideConflict } from "./override-conflict.js";
import { overrideNotSubclass } from "./override-not-subclass.js";
import { patchListOf } from "../../bench/apps/patch-list.js";
import { permissionHookReturnsNone } from "./permission-hook-returns-none.js";
import { repeatedHookKey } from "./repeated-hook-key.js";
import { undeclaredRequiredApp } from "./undeclared-required-app.js";
import { unlistedModule } from "./unlisted-module.js";
import { unreadHook } from "./unread-hook.js";
import { unresolvedHookPath } from "./unresolved-hook-path.js";
import { unresolvedPatch } from "./unresolved-patch.js";

export const groups: readonly RuleGroup[] = [
  ruleGroup("hooks.py", (app, { path }) => (path === app.hooksFile ? [hooksFileOf(app)] : []), [
    repeatedHookKey,
    hookReassigned,
    malformedHook,
    unresolvedHookPath,
    misspeltHookDocType,
    unreadHook,
    hookNotInVersion,
    invalidSchedule,
    hookedScriptNotLoaded,
    includedAssetNotLoaded,
    overrideConflict,
    overrideNotSubclass,
    handlerRegisteredTwice,
    undeclaredRequiredApp,
  ]),
  ruleGroup("hooks.py", (app, source) => (source.path.endsWith(".py") ? hookedFunctionsIn(app, source) : []), [
    handlerSignature,
    duplicateHandler,
    permissionHookReturnsNone,
  ]),
  ruleGroup(
    "patches.txt",
    (app, source) => (source.path === join(app.packageDir, "patches.txt") ? [patchListOf(app, source)] : []),
    [unresolvedPatch, malformedPatchList],
  ),
  ruleGroup("modules.txt", (app, source) => (source.path === app.modulesFile ? [moduleListOf(app, source)] : []), [
    missingModule,
    unlistedModule,
    moduleNameTaken,
  ]),
];
