import { outcomeOf, Refusal } from "../files/refusal.js";
import { parsePython } from "../syntax/python/tree.js";
import type { App } from "./app.js";
import { customFilesOf, fixtureFilesOf, rowsInJson } from "./customisations.js";
import { doctypeIn, foldersOf } from "./doctypes.js";

/** The files that lookups pass over in silence because they are broken, so that an answer can own up to them. */
export function unreadableFiles(app: App): Refusal[] {
  const { files } = app;
  const readings = [
    () => parsePython(files.open(app.hooksFile)),
    () => files.read(app.modulesFile),
    ...foldersOf(app).map((folder) => () => doctypeIn(folder)),
    ...[...customFilesOf(app), ...fixtureFilesOf(app)].map((path) => () => rowsInJson(files, path)),
  ];
  return readings.map((read) => outcomeOf<unknown>(read)).filter((outcome) => outcome instanceof Refusal);
}
