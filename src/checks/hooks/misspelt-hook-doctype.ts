import { allDocTypeNames, findDocType } from "../../bench/doctypes.js";
import { looseKey } from "../../bench/names.js";
import { seesAllItNeeds, slipFor } from "../certainty.js";
import type { Rule } from "../rule.js";
import { doctypeKeys, offsetIn, type HooksFile } from "./hooks-file.js";

export const misspeltHookDocType: Rule<HooksFile> = {
  id: "misspelt-hook-doctype",
  level: "warning",
  description:
    "A key in `doc_events`, `doctype_js` or a like hook names no DocType on the bench, and differs from one only " +
    "by a slip. Frappe matches the exact name, so the entry does nothing.",

  *check(file) {
    const { bench } = file.app;
    for (const { hook, name, key } of doctypeKeys(file)) {
      if (name === "*" || findDocType(bench, name)) continue;
      const known = allDocTypeNames(bench);
      const meant = slipFor(name, known);
      if (!meant || mayBeAnotherDocType(name, meant, seesAllItNeeds(file.app))) continue;
      yield {
        offset: offsetIn(file, hook, key),
        message: `There is no DocType "${name}" here. Frappe matches the exact name, so this entry of ${hook} does nothing.`,
        fix: `Write "${meant}".`,
      };
    }
  },
};

/** Real names lie close together, as Contact and Contract or HR Settings and HD Settings, and one may be of an absent app. */
function mayBeAnotherDocType(name: string, near: string, seesAll: boolean): boolean {
  if ([looseKey(near), `${looseKey(near)}s`].includes(looseKey(name))) return false;
  const [words, nearWords] = [name.split(" "), near.split(" ")];
  if (words.length === 1) return !seesAll || name.length > near.length;
  const differing = nearWords.find((word, index) => word !== words[index]) ?? "";
  return differing.length < 5;
}
