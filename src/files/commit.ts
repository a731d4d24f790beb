import type { Change } from "./change.js";
import { currentBytes } from "./disk.js";
import { pack, sha256, type Journal } from "./journal.js";
import { realPath, slashed } from "./paths.js";
import { assertWritable, missingFolders, swapIn } from "./swap.js";
import { orLeftOpen, takeBack } from "./take-back.js";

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
  const open = journal.open({
    subject: change.subject,
    scope,
    files: files.map(({ path, bytes, before }) => ({
      path: slashed(scope, path),
      before: before ? pack(before.bytes) : null,
      after: sha256(bytes),
    })),
    folders: missingFolders(files).map((folder) => slashed(scope, folder)),
    followUps: [...change.followUps],
  });
  try {
    swapIn(files);
    return open.moveTo("done").id;
  } catch (error) {
    orLeftOpen(open, takeBack);
    throw error;
  }
}
