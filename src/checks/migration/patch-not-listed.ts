import { basename } from "node:path";
import { isTestFile } from "../../bench/apps/foreign-code.js";
import { resolvePath } from "../../bench/python/names.js";
import { slashed } from "../../files/paths.js";
import type { MigrationRule } from "./migration.js";
import { patchesOf } from "./patches/patch.js";
import { filesNaming } from "./patches/reach.js";

export const patchNotListed: MigrationRule = {
  id: "patch-not-listed",
  level: "warning",
  outcome: "does not apply",
  description:
    "A new module under patches/ has an `execute()`, and neither patches.txt nor any other code names it. It never runs.",

  *check({ before, after, paths }) {
    for (const path of paths) {
      const app = path.endsWith(".py") && !before.files.isFile(path) ? after.appHolding(path) : undefined;
      const module = app?.moduleNameOf(path) ?? "";
      if (!app || !module.includes(".patches.") || isTestFile(slashed(app.packageDir, path))) continue;
      const found = resolvePath(after, `${module}.execute`);
      if (found.kind !== "function" || patchesOf(app).some((patch) => patch.path === path)) continue;
      const name = basename(path, ".py");
      if (patchesOf(app).some(({ text }) => text.includes(module)) || filesNaming(app, name, path).length > 0) continue;
      yield {
        place: { path, line: found.node.line },
        message: "This patch is not in patches.txt, so migrate does not run it.",
        fix: `Add the line ${module}.`,
      };
    }
  },
};
