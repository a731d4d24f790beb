import { basename, dirname, join } from "node:path";
import { customFilesOf, fixtureFilesOf } from "../../bench/schemas/customisations.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import type { Change } from "../../files/change.js";
import { isInside } from "../../files/paths.js";
import { Refusal } from "../../files/refusal.js";
import { patchFilesOf } from "./mentions.js";
import type { Renaming } from "./renaming.js";

/** The DocType's folder; or, where patches lie in it, all else that does. A patch that moved would run again. */
export function partsOfFolder({ app, dir }: DocType): string[] {
  const holdsPatch = (path: string): boolean => [...patchFilesOf(app)].some((patch) => isInside(path, patch));
  if (!holdsPatch(dir)) return [dir];
  const { files, folders } = app.files.list(dir);
  const parts = [...files, ...folders].map((name) => join(dir, name));
  return parts.filter((path) => !holdsPatch(path));
}

/** Moves the folder, and renames each file that is named after the DocType. */
export function moveFiles(change: Change, { doctype, slug, files }: Renaming): void {
  if (slug.from === slug.to) return;
  const { app, dir } = doctype;
  const folder = join(dirname(dir), slug.to);
  if (app.files.walk(folder, (name) => name === "patches").length > 0)
    throw new Refusal("This folder is in the way. Move or delete it first.", { path: folder });
  for (const path of partsOfFolder(doctype)) change.move(path, folder + path.slice(dir.length));
  for (const { from, to } of files) change.move(join(folder, from), join(folder, to));
  // The next export would write them under the new name, beside these.
  for (const path of [...customFilesOf(app), ...fixtureFilesOf(app)]) {
    const renamed = join(dirname(path), `${slug.to}.json`);
    if (basename(path) === `${slug.from}.json` && !app.files.isFile(renamed)) change.move(path, renamed);
  }
}
