import type { App } from "../../bench/bench.js";
import { openBench } from "../../bench/open.js";
import { once } from "../../files/once.js";
import type { Source } from "../../files/source.js";
import { hookedFunctionsIn } from "../hooks/hooked-function.js";
import { hooksFileOf } from "../hooks/hooks-file.js";
import { overrideNotSubclass } from "../hooks/override-not-subclass.js";
import { permissionHookReturnsNone } from "../hooks/permission-hook-returns-none.js";
import { ruleGroup, type Finding, type RuleGroup } from "../rule.js";
import { advised, isAhead } from "./step.js";

const onV16 = once(({ bench, name }: App): App => openBench({ ...bench.options, version: 16 }, bench.files).app(name));

const OVERRIDES = ruleGroup("hooks.py", (app) => [hooksFileOf(app)], [overrideNotSubclass]);
const PERMISSIONS = ruleGroup("hooks.py", hookedFunctionsIn, [permissionHookReturnsNone]);

/** Rules of other families that judge by the bench's version, asked as on v16. Their findings keep their ids. */
export const onTarget: RuleGroup = {
  title: "hooks.py",
  rules: [],
  check: (app, source) =>
    isAhead(app, 16) && source.path.endsWith(".py") ? [...overrides(app, source), ...permissions(app, source)] : [],
};

/** With its fix unchanged, it takes the place of the warning that this bench gives. */
function overrides(app: App, source: Source): Finding[] {
  if (source.path !== app.hooksFile || !source.text.includes("override_doctype_class")) return [];
  const when = "The fix can ship today, and the original's own code then starts to run.";
  return OVERRIDES.check(onV16(app), source).map((each) => ({
    ...each,
    message: `${each.message} ${when}`,
    upgrade: { effect: "raises" },
  }));
}

function permissions(app: App, source: Source): Finding[] {
  if (!hookedFunctionsIn(app, source).some(({ hook }) => hook === "has_permission")) return [];
  return PERMISSIONS.check(onV16(app), source).map((each) => ({
    ...each,
    ...advised(app, 16, `${each.fix} Before v16 that also skips other apps' hooks for the DocType.`, {
      effect: "silent",
    }),
  }));
}
