import { basename, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile, resolvePath } from "../../bench/python/names.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import type { PyFunction } from "../../syntax/python/outline.js";
import { assertTakes } from "../shared/existing-code.js";

cite("modules/patch_handler.py", '.execute"');
/** A module of the app that can be a patch. With no folder, the one file of that name, or the one among its patches. */
export function existingPatch(app: App, name: string, folder?: string): { module: string; execute: PyFunction } {
  const named =
    folder === undefined ? app.filesOutside("public").filter((each) => basename(each) === `${name}.py`) : [];
  const modules = (folder === undefined ? named : [join(folder, `${name}.py`)]).map((each) => app.moduleNameOf(each));
  const [module, ...others] = modules.length > 1 ? modules.filter((each) => /\.patch/.test(each)) : modules;
  if (modules.length > 1 && (!module || others.length > 0))
    throw new Refusal(`name: say which of these: ${modules.join(", ")}.`);
  const path = module && moduleFile(app.bench, module);
  if (!path) throw new Refusal(`${app.name} has no module ${module ?? name}. Pass "code" to write it.`);
  const execute = resolvePath(app.bench, `${module}.execute`);
  if (execute.kind !== "function") throw new Refusal("It has no function execute(), so migrate would fail.", { path });
  assertTakes(execute, {});
  return { module, execute };
}
