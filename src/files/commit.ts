import { mkdirSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Change } from "./change.js";
import { currentBytes, statOf } from "./disk.js";
import { pack, sha256, type Journal } from "./journal.js";
import { ancestry, realPath, slashed } from "./paths.js";
import { attempt, unlessRefused } from "./refusal.js";
import { assertWritable, swapIn, takeOwner } from "./swap.js";
import { takeBack } from "./undo.js";

/** Whether each of the change's files is still as it was read. */
export function isCurrent(change: Change): boolean {
  return change.files.every(({ before, after }) => {
    const bytes = currentBytes(after.path);
    return before ? bytes?.equals(before.bytes) : !bytes;
  });
}

/** Writes all of the change's files or none, and gives the id that undoes it. The caller holds the scope's lock. */
export function commit(change: Change, journal: Journal): string {
  const scope = realPath(change.scope.dir);
  for (const { after } of change.files) assertWritable(after.path);
  const files = change.files.map(({ before, after }) => ({ path: realPath(after.path), bytes: after.bytes, before }));
  const folders = [...new Set(files.flatMap(({ path }) => ancestry(dirname(path)).reverse()))].filter(
    (folder) => !statOf(folder),
  );

  const id = journal.open({
    subject: change.subject,
    scope,
    files: files.map(({ path, bytes, before }) => ({
      path: slashed(scope, path),
      before: before ? pack(before.bytes) : null,
      after: sha256(bytes),
    })),
    folders: folders.map((folder) => slashed(scope, folder)),
    followUps: [...change.followUps],
  });
  try {
    for (const folder of folders) {
      attempt("create", folder, () => {
        mkdirSync(folder);
        takeOwner(folder, statOf(join(folder, "..")));
      });
    }
    swapIn(files);
    journal.move(id, "open", "done");
    return id;
  } catch (error) {
    // If this fails too, the entry stays open and the next call finishes the job.
    unlessRefused(() => takeBack(journal, id));
    throw error;
  }
}
