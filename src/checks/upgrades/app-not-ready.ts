import { projectSetting } from "../../bench/apps/version.js";
import { slashed } from "../../files/paths.js";
import { cite } from "../../framework/evidence.js";
import { REMOVED_HOOKS } from "../../framework/upgrades/names.js";
import { PYTHON_OF_V16 } from "../../framework/upgrades/python.js";
import { stringIn } from "../../syntax/json/parse.js";
import { itemsOf, textOf, valueAt } from "../../syntax/python/values.js";
import { IN } from "../example.js";
import { entriesIn, isConditional, offsetIn, offsetOfHook, stringsUnder, type HooksFile } from "../hooks/hooks-file.js";
import type { Problem, Rule } from "../rule.js";
import { advised, applies, isAhead } from "./step.js";
import { excludes } from "./version-range.js";

const SCREEN = "add_to_apps_screen";

export const appNotReady: Rule<HooksFile> = {
  id: "app-not-ready",
  level: "warning",
  description:
    "pyproject.toml excludes the target version or its Python, hooks.py sets a hook that is no longer read, or " +
    "`add_to_apps_screen` lacks a key that v16 needs. Workspaces that have no sidebar of v16's are info.",
  example: {
    file: IN.hooks,
    targetVersion: 16,
    wrong: 'add_to_apps_screen = [{"name": "courier", "title": "Courier", "route": "/app/van-route"}]',
    right: `
      add_to_apps_screen = [
          {"name": "courier", "title": "Courier", "route": "/app/van-route", "logo": "/files/courier.svg"}
      ]`,
  },

  *check(file) {
    const { app, source, hooks } = file;
    yield* ranges(file);
    for (const [hook, version] of REMOVED_HOOKS) {
      const value = hooks.get(hook);
      if (!value || !applies(app, version) || stringsUnder(value).length === 0 || isConditional(value.node)) continue;
      yield {
        offset: offsetOfHook(source, hook),
        message: `From v${version} Frappe does not read ${hook}, so what it names never runs.`,
        ...advised(app, version, "Remove it.", { effect: "silent", mustWait: isAhead(app, version) }),
      };
    }
    if (applies(app, 16)) yield* navigation(file);
  },
};

function* ranges({ app }: HooksFile): Iterable<Problem> {
  const version = isAhead(app, 16) ? 16 : 15;
  if (!isAhead(app, version)) return;
  const frappe = stringIn(projectSetting(app, "tool", "bench", "frappe-dependencies", "frappe")) ?? "";
  if (excludes(frappe, [version]))
    yield {
      offset: 0,
      subject: "frappe-dependencies",
      message: `pyproject.toml asks for frappe ${frappe}, so bench warns of v${version}, and Frappe Cloud does not deploy the app on it.`,
      ...advised(app, version, `Widen the range to <${version + 1}.0.0.`, { effect: "migrate" }),
    };
  const python = stringIn(projectSetting(app, "project", "requires-python")) ?? "";
  if (version === 16 && excludes(python, PYTHON_OF_V16))
    yield {
      offset: 0,
      subject: "requires-python",
      level: "error",
      message: `pyproject.toml asks for Python ${python}, so the app does not install on v16, which needs ${PYTHON_OF_V16.join(".")}.`,
      ...advised(app, 16, "Widen requires-python.", { effect: "migrate" }),
    };
}

cite("desk/doctype/desktop_icon/desktop_icon.py", 'app_details[0]["logo"]', { since: 16 });
cite("utils/install.py", "def auto_generate_icons_and_sidebar", { since: 16 });
function* navigation(file: HooksFile): Iterable<Problem> {
  const { app, hooks } = file;
  const given = hooks.get(SCREEN);
  const [entry] = given?.kind === "list" ? itemsOf(given) : [];
  const isKnown = entry?.kind === "dict" && entriesIn(entry).every(({ key }) => textOf(key));
  const missing = isKnown ? ["logo", "route"].filter((key) => !valueAt(entry, key)) : [];
  // Without a route it is malformed on every version.
  if (entry && missing.join() === "logo")
    yield {
      offset: offsetIn(file, SCREEN, entry),
      message: `This entry has no logo, so v16 stops making the desktop's icons when it comes to this app.`,
      ...advised(app, 16, "Give it a logo.", { effect: "silent" }),
    };
  if (!isAhead(app, 16)) return;
  const routes = app.allFiles.map((path) => slashed(app.packageDir, path));
  const has = (pattern: RegExp): boolean => routes.some((route) => pattern.test(route));
  if (has(/^[^/]+\/workspace\/.*\.json$/) && !has(/^workspace_sidebar\//))
    yield {
      offset: 0,
      subject: "workspace_sidebar",
      level: "info",
      message: `The app ships workspaces and no sidebar, so v16 makes up its ${entry ? "sidebars" : "sidebars and icons"}.`,
      ...advised(
        app,
        16,
        `Look at them on v16, and export them to workspace_sidebar/ and desktop_icon/${entry ? "" : `. Set ${SCREEN} for an icon of the app's own`}.`,
        {
          effect: "silent",
        },
      ),
    };
}
