import { outcomeOf, Refusal } from "../files/refusal.js";
import { parsePython } from "../syntax/python/tree.js";
import type { App } from "./bench.js";
import { customFilesOf, fixtureFilesOf, rowsInJson } from "./schemas/customisations.js";
import { isLoaded, rowsInData } from "./schemas/data-files.js";
import { doctypeIn, foldersOf } from "./schemas/doctypes.js";
import { dataFilesOf } from "./schemas/setup-files.js";

// Lookups pass over a broken file in silence. These find such files, so that an answer can own up to them.

/** Among the files through which an app can add to any DocType. */
export function unreadableExtensions(app: App): Refusal[] {
  const { files } = app;
  return refusalsOf([
    () => parsePython(files.open(app.hooksFile)),
    () => files.read(app.modulesFile),
    ...[...customFilesOf(app), ...fixtureFilesOf(app)].map((path) => () => rowsInJson(files, path)),
    ...dataFilesOf(app).map((path) => () => isLoaded(app, path) && rowsInData(files, path)),
  ]);
}

export function unreadableFiles(app: App): Refusal[] {
  return [...unreadableExtensions(app), ...refusalsOf(foldersOf(app).map((folder) => () => doctypeIn(folder)))];
}

function refusalsOf(readings: readonly (() => unknown)[]): Refusal[] {
  return readings.map((read) => outcomeOf(read)).filter((outcome) => outcome instanceof Refusal);
}
