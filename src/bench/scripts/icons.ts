import { join } from "node:path";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { FIRST_ICON_FILE } from "../../framework/list-view.js";
import { hookValues } from "../apps/hooks.js";
import type { Bench } from "../bench.js";
import { fromFrappe } from "../frappe/source.js";
import { servedFile } from "./assets.js";

/** The names that `frappe.utils.icon` can draw. Undefined where Frappe's own are not on disk. */
export const iconsOn = once((bench: Bench): ReadonlySet<string> | undefined => {
  const own = fromFrappe(bench, join("public", FIRST_ICON_FILE), namesIn);
  const hooked = hookValues(bench, "app_include_icons").flatMap(({ value }) => {
    const path = servedFile(bench, value) ?? servedFile(bench, `assets/${value}`);
    return (path === undefined ? undefined : unlessRefused(() => namesIn(bench.files, path))) ?? [];
  });
  return own && new Set([...own, ...hooked]);
});

const namesIn = digestOf(({ text }): string[] => text.match(/(?<=\sid=["']icon-|\sid=["'](?=es-))[\w-]+/g) ?? []);
