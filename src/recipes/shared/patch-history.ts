import { basename } from "node:path";
import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import type { Origin, Row } from "../../bench/schemas/rows.js";
import { setupCodeOf } from "../../bench/schemas/setup-files.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { listedPatches } from "../patches/listing.js";

// A patch runs once, so what it makes is on a site only until a later one deletes it.

/** The files of the app's listed patches, in the order of the list. */
export const patchFilesOf = once((app: App): string[] =>
  (unlessRefused(() => listedPatches(app)) ?? []).flatMap(({ module }) => moduleFile(app.bench, module) ?? []),
);

/** Whether it is made by a patch that neither a hook nor the app's setup code calls. */
export function isMadeOnce({ app, kind, path }: Origin): boolean {
  const patches = patchFilesOf(app);
  if (kind !== "code" || !patches.includes(path)) return false;
  const callers = [app.hooksFile, ...setupCodeOf(app)].filter((each) => !patches.includes(each));
  return !callers.some((each) => textOf(app, each).includes(basename(path, ".py")));
}

/** Whether a patch of the app, later than the one at `after`, deletes a record of this type that has these values. */
export function hasDeletion(app: App, type: Row["type"], values: readonly string[], after = ""): boolean {
  const patches = patchFilesOf(app);
  return patches.slice(patches.indexOf(after) + 1).some((path) => {
    const text = textOf(app, path);
    const deletes = text.includes(type === "Custom Field" ? "delete_doc(" : "db.delete(");
    return deletes && [type, ...values].every((value) => text.includes(`"${value}"`));
  });
}

function textOf(app: App, path: string): string {
  return unlessRefused(() => app.files.read(path))?.text ?? "";
}
