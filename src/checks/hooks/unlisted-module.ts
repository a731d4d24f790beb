import { join } from "node:path";
import type { Rule } from "../rule.js";
import type { ModuleList } from "./module-list.js";

export const unlistedModule: Rule<ModuleList> = {
  id: "unlisted-module",
  level: "warning",
  description: "A folder of the app holds DocTypes, and modules.txt does not list it. Migrate never imports them.",
  example: {
    file: "modules.txt",
    wrong: "# Courier",
    right: "Courier",
  },

  *check({ app, modules }) {
    for (const folder of app.files.list(app.packageDir).folders) {
      const dir = join(app.packageDir, folder);
      if (modules.some((module) => module.dir === dir)) continue;
      const hasSchema = (name: string): boolean => app.files.isFile(join(dir, "doctype", name, `${name}.json`));
      const held = app.files.list(join(dir, "doctype")).folders.find(hasSchema);
      if (!held) continue;
      yield {
        offset: modules.at(-1)?.offset ?? 0,
        subject: folder,
        message: `${app.name}/${folder}/ holds DocTypes, such as ${held}, but is not listed here. Migrate never imports them.`,
        fix: `Add the name of the module in ${folder}/ on a line of its own.`,
      };
    }
  },
};
