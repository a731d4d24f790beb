import { resolvePath } from "../../bench/python/names.js";
import { whyCallFails } from "../../syntax/python/call-fit.js";
import type { Rule } from "../rule.js";
import type { PatchList } from "../../bench/apps/patch-list.js";
import { renaming } from "../fix/edits.js";
import { whyMissing } from "./why-missing.js";

const EFFECT = "Migrate stops here on every site that has not run this patch.";

export const unresolvedPatch: Rule<PatchList> = {
  id: "unresolved-patch",
  level: "error",
  description:
    "A line of patches.txt names a module that does not exist, or that has no `execute()` to call. " +
    "Migrate stops there on every site that has not run that patch.",
  example: {
    file: "patches.txt",
    wrong: `
      [pre_model_sync]

      [post_model_sync]
      courier.patches.count_stops.py`,
    right: `
      [pre_model_sync]

      [post_model_sync]
      courier.patches.count_stops`,
    beside: { "patches/count_stops.py": "def execute(): ..." },
  },

  *check({ app, source, lines }) {
    for (const { text, offset, header } of lines) {
      const [module = ""] = text.replace(/^finally:/, "").split(/\s/);
      if (header !== undefined || module.startsWith("execute:")) continue;
      const resolved = resolvePath(app.bench, `${module}.execute`);
      if (resolved.kind === "missing" && resolved.name === `${module}.execute`) {
        const { cause, fix } = whyMissing(app, resolved.name);
        const bare = module.replace(/\.(py|execute)$/, "");
        const advice = bare === module ? fix.replace(/\.execute"/, '"') : `Write only the module: ${bare}.`;
        // Under any other path the line may have run before its module moved, and would then run again.
        const repair = bare === module ? undefined : renaming(source, offset, module, bare);
        yield { offset, message: `This patch cannot be run: ${cause}. ${EFFECT}`, fix: advice, repair };
      }
      const isPlain = resolved.kind === "function" && resolved.decorators.length === 0;
      const misfit = isPlain && whyCallFails(resolved.node, 0, []);
      if (!misfit) continue;
      const fix = `Remove the parameters of execute() in ${app.bench.at(resolved.node)}.`;
      yield { offset, message: `Frappe calls this patch's execute() with no arguments, and ${misfit}. ${EFFECT}`, fix };
    }
  },
};
