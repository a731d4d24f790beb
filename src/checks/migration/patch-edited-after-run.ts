import { cite } from "../../framework/evidence.js";
import { isDocstring } from "../../syntax/python/code.js";
import { literalOf } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { placeOfPatch, type MigrationRule } from "./migration.js";
import { codeOf, isInline, patchesOf, type Patch } from "./patches/patch.js";

cite("modules/patch_handler.py", "Patch Log");
export const patchEditedAfterRun: MigrationRule = {
  id: "patch-edited-after-run",
  level: "warning",
  outcome: "does not apply",
  description:
    "A patch's code has changed, and its line in patches.txt has not. A site knows a patch by that line, so one " +
    "that has run it does not run it again.",

  *check({ before, apps, paths, pending }) {
    for (const patch of apps.flatMap(patchesOf)) {
      if (isInline(patch) || !paths.includes(patch.path ?? "") || pending.some(({ path }) => path === patch.path))
        continue;
      const old = patchesOf(before.app(patch.app.name)).find(({ text }) => text === patch.text);
      const [was, is] = [old ? meaningOf(old) : "", meaningOf(patch)];
      if (!was || !is || was === is) continue;
      yield {
        place: placeOfPatch(patch),
        message: `The code of ${patch.text} has changed, and the site has logged this line as done, so it does not run again.`,
        fix: 'If it should, and is safe to run twice, change the line, as by a comment such as " #2" at its end.',
      };
    }
  },
};

/** The code in the patch's own file, without its layout, comments and docstrings. */
function meaningOf(patch: Patch): string {
  const spell = (node: PyNode): string => {
    const literal = literalOf(node);
    if (literal !== undefined) return JSON.stringify(literal.replace(/\s+/g, " ").trim());
    if (node.type === "string_start" || node.type === "string_end") return "";
    if (node.tokens.length === 0) return node.text;
    const parts = node.tokens.filter((each) => !LAYOUT.includes(each.type) && !isDocstring(each)).map(spell);
    return node.type === "parenthesized_expression" ? parts.join(" ") : `(${parts.join(" ")})`;
  };
  return codeOf(patch)
    .filter(({ path }) => path === patch.path)
    .map(spell)
    .join("\n");
}

const LAYOUT = ["comment", "line_continuation", ",", ";", "(", ")"];
