import { basename, join } from "node:path";
import { didYouMean } from "../../bench/spelling.js";
import { cite } from "../../framework/evidence.js";
import type { Rule } from "../rule.js";
import type { ModuleList } from "./module-list.js";

cite("model/sync.py", "module_name).__file__");
export const missingModule: Rule<ModuleList> = {
  id: "missing-module",
  level: "error",
  description:
    "modules.txt lists a module that has no folder, so installing the app and migrate fail. " +
    "A folder that lacks only its `__init__.py` is a warning.",
  example: {
    file: "modules.txt",
    wrong: `
      Courier
      Fleet`,
    right: "Courier",
  },

  *check({ app, modules }) {
    for (const { name, dir, offset } of modules) {
      if (app.files.isFile(join(dir, "__init__.py")) || app.files.isFile(`${dir}.py`)) continue;
      const folder = `${app.name}/${basename(dir)}/`;
      if (app.files.isFolder(dir)) {
        const message = `${folder} has no __init__.py, from which migrate finds the module's files. It fails without one.`;
        yield { offset, level: "warning", message, fix: "Add an empty __init__.py." };
        continue;
      }
      yield {
        offset,
        message: `The module "${name}" has no folder ${folder}, so installing the app and migrate fail.`,
        fix: `Create it with an __init__.py, or remove this line.${didYouMean(name, app.files.list(app.packageDir).folders)}`,
      };
    }
  },
};
