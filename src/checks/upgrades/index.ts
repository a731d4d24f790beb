import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { hookBodiesIn, type HookBody } from "../controllers/hook-body.js";
import { hooksFileOf } from "../hooks/hooks-file.js";
import { pythonFilesIn } from "../python/python-file.js";
import { ruleGroup, type RuleGroup } from "../rule.js";
import { appNotReady } from "./app-not-ready.js";
import { changedBehaviour } from "./changed-behaviour.js";
import { changedSignature } from "./changed-signature.js";
import { defaultSortChanged } from "./default-sort-changed.js";
import { onTarget } from "./on-target.js";
import { queryResultChanged } from "./query-result-changed.js";
import { rejectedQuery } from "./rejected-query.js";
import { rejectedStoredQuery, storedQueriesIn } from "./rejected-stored-query.js";
import { needsIn, removedDocType } from "./removed-doctype.js";
import { removedFromDesk } from "./removed-from-desk.js";
import { removedName } from "./removed-name.js";
import { removedPythonModule } from "./removed-python-module.js";
import { singleReadChanged } from "./single-read-changed.js";
import { applies } from "./step.js";
import { schemasIn, timeFieldStartsEmpty } from "./time-field-starts-empty.js";
import { transactionInHandler } from "./transaction-in-handler.js";

const TITLE = "Upgrades";

function handlersIn(app: App, source: Source): HookBody[] {
  const mayHave = source.path.endsWith(".py") && applies(app, 16) && /\bdb\.(commit|rollback)\(/.test(source.text);
  return mayHave ? hookBodiesIn(app, source) : [];
}

export const groups: readonly RuleGroup[] = [
  ruleGroup(TITLE, (app, source) => (source.path.endsWith(".py") ? pythonFilesIn(app, source) : []), [
    rejectedQuery,
    queryResultChanged,
    singleReadChanged,
    defaultSortChanged,
    removedName,
    removedPythonModule,
    changedSignature,
    changedBehaviour,
  ]),
  ruleGroup(TITLE, storedQueriesIn, [rejectedStoredQuery]),
  ruleGroup(TITLE, handlersIn, [transactionInHandler]),
  ruleGroup(TITLE, needsIn, [removedDocType]),
  ruleGroup(TITLE, (app, source) => [{ app, source }], [removedFromDesk]),
  ruleGroup(TITLE, schemasIn, [timeFieldStartsEmpty]),
  ruleGroup(TITLE, (app, { path }) => (path === app.hooksFile ? [hooksFileOf(app)] : []), [appNotReady]),
  onTarget,
];
