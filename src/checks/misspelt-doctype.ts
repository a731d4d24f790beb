import type { App } from "../bench/bench.js";
import { allDocTypeNames, findDocType } from "../bench/schemas/doctypes.js";
import { looseKey, nameMeantBy } from "../bench/spelling.js";
import type { Source } from "../files/source.js";
import { seesAllItNeeds } from "./certainty.js";
import { clearMatch } from "./fix/clear-match.js";
import { renaming } from "./fix/edits.js";
import type { Repair } from "./rule.js";

/** The DocType that a name in an app's files is a slip for. Undefined where it may be one of an app that is not here. */
export function doctypeMeantBy(app: App, name: string): string | undefined {
  if (findDocType(app.bench, name)) return undefined;
  const meant = nameMeantBy(name, allDocTypeNames(app.bench));
  return meant && !mayBeAnotherDocType(name, meant, seesAllItNeeds(app)) ? meant : undefined;
}

/** For a name at an offset that is a slip for one DocType and for no other. */
export function doctypeRepair(app: App, source: Source, offset: number, name: string): Repair | undefined {
  const meant = doctypeMeantBy(app, name);
  const isClear = meant !== undefined && meant === clearMatch(app.bench, name, allDocTypeNames(app.bench));
  return isClear ? renaming(source, offset, name, meant) : undefined;
}

/** Real names lie close together, as Contact and Contract or HR Settings and HD Settings, and one may be of an absent app. */
function mayBeAnotherDocType(name: string, near: string, seesAll: boolean): boolean {
  if ([looseKey(near), `${looseKey(near)}s`].includes(looseKey(name))) return false;
  const [words, nearWords] = [name.split(" "), near.split(" ")];
  if (words.length === 1) return !seesAll || name.length > near.length;
  const differing = nearWords.find((word, index) => word !== words[index]) ?? "";
  const isOtherWord = differing.length === 4 && name.length === near.length;
  return differing.length < 4 || isOtherWord;
}
