import { basename } from "node:path";
import { cite } from "../../framework/evidence.js";
import type { Rule } from "../rule.js";
import type { ModuleList } from "./module-list.js";

cite("__init__.py", "def setup_module_map");
export const moduleNameTaken: Rule<ModuleList> = {
  id: "module-name-taken",
  level: "warning",
  description:
    "An earlier app has a module of the same name. Frappe maps it to the later app, and then fails to load the " +
    "other's DocTypes.",
  example: {
    file: "modules.txt",
    wrong: `
      Courier
      Depot`,
    right: `
      Courier
      Courier Depot`,
    beside: { "courier_depot/__init__.py": "" },
  },

  *check({ app, modules }) {
    const earlier = app.bench.apps.slice(0, app.bench.apps.indexOf(app)).flatMap((other) => other.modules);
    for (const { name, dir, offset } of modules) {
      const twin = earlier.find((module) => basename(module.dir) === basename(dir));
      if (!twin) continue;
      yield {
        offset,
        message: `${twin.app.name} has a module "${name}" too. Frappe maps it to one app, and fails to load the other's DocTypes in it.`,
        fix: "Give this module a name of its own.",
      };
    }
  },
};
