import { unlessRefused } from "../../files/refusal.js";
import { constantOf } from "../../syntax/javascript/bindings.js";
import { includesOf } from "../../syntax/javascript/parse.js";
import type { Bench } from "../bench.js";
import { scriptsOf } from "./joined.js";
import { listSettingsIn, settingOf, type ListSettings } from "./list-settings.js";

/** What all apps' scripts do to one list. */
export interface ListChain {
  /** In load order. */
  readonly lists: readonly ListSettings[];
  /** Whether some script may do more than could be read. */
  readonly isOpen: boolean;
}

export function listChainOf(bench: Bench, doctype: string): ListChain {
  const readings = scriptsOf(bench, doctype, "list")
    .filter(({ exists }) => exists)
    .map(({ path }) =>
      unlessRefused(() => {
        const source = bench.files.open(path);
        const all = listSettingsIn(source);
        const lists = all.filter((list) => list.doctype === doctype);
        const isOpen = includesOf(source).length > 0 || all.some((list) => list.isOpen || list.doctype === undefined);
        return { lists, isOpen };
      }),
    );
  return {
    lists: readings.flatMap((reading) => reading?.lists ?? []),
    isOpen: readings.some((reading) => reading?.isOpen ?? true),
  };
}

/** The scripts whose settings are still there at the end: the last one to replace the object, and all after it. */
export function surviving(lists: readonly ListSettings[]): ListSettings[] {
  const lastReplacement = lists.findLastIndex(({ replacements }) => replacements.length > 0);
  return lists.slice(Math.max(lastReplacement, 0));
}

/** Whether the last script to set a flag sets it to anything but `false` or 0. */
export function isFlagOn(lists: readonly ListSettings[], flag: string): boolean {
  const setting = lists.flatMap((list) => settingOf(list, flag) ?? []).at(-1);
  const value = setting && constantOf(setting.value);
  if (value?.type === "BooleanLiteral" || value?.type === "NumericLiteral") return Boolean(value.value);
  return value !== undefined;
}
