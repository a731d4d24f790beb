import { join } from "node:path";
import { currentBytes } from "./disk.js";
import { sha256, unpack, type Entry, type EntryFile } from "./journal.js";
import { isInside, realPath } from "./paths.js";
import { Interruption, outcomeOf, Refusal, unlessRefused } from "./refusal.js";
import { statOf } from "./stamp.js";
import { makeFolder, missingFolders, remove, removeDraftOf, removeIfUnused, swapIn } from "./swap.js";

/** A file of a change, as it is now and as it was before: undefined where it is absent. */
export interface ChangedFile {
  readonly path: string;
  readonly now: Buffer | undefined;
  readonly restored: Buffer | undefined;
  readonly modeNow: number | undefined;
  /** Only of a file that left its place. */
  readonly restoredMode: number | undefined;
  /** Where the change moved it from. */
  readonly from: string | undefined;
  readonly isAsWritten: boolean;
  readonly isRestored: boolean;
}

export function filesOf(entry: Entry): ChangedFile[] {
  return entry.files.map((file) => {
    const path = pathIn(entry, file.path);
    const now = currentBytes(path);
    const restored = file.before === null ? undefined : unpack(file.before);
    const isRestored = now && restored ? now.equals(restored) : now === restored;
    const isAsWritten = (now ? sha256(now) : null) === file.after;
    const from = file.from === undefined ? undefined : pathIn(entry, file.from);
    return { path, now, restored, modeNow: statOf(path)?.mode, restoredMode: file.mode, from, isRestored, isAsWritten };
  });
}

export function pathIn({ scope }: Entry, name: string): string {
  const path = realPath(join(scope, name));
  if (!isInside(scope, path))
    throw new Refusal("It now leads outside the app, so it is not restored.", { path: join(scope, name) });
  return path;
}

/** Restores the files of an open entry, however far its writing got. A file edited since then is left as it is. */
export function takeBack(open: EntryFile): void {
  const entry = open.read();
  const files = filesOf(entry);
  const written = files.filter((file) => file.isAsWritten);
  for (const { path } of files) removeDraftOf(path);
  for (const { path, mode } of entry.removedFolders ?? []) {
    const folder = pathIn(entry, path);
    for (const parent of missingFolders([{ path: folder }])) makeFolder(parent);
    makeFolder(folder, mode);
  }
  swapIn(written.flatMap(({ path, restored: bytes, restoredMode: mode }) => (bytes ? [{ path, bytes, mode }] : [])));
  for (const { path, restored } of written) if (!restored) remove(path);
  for (const name of entry.folders.toReversed()) removeIfUnused(pathIn(entry, name));
  open.moveTo("undone");
}

/** Runs what closes an open entry. If that fails, the refusal says how things stand. */
export function orLeftOpen(open: EntryFile, close: (open: EntryFile) => void): void {
  const failure = outcomeOf(() => {
    close(open);
  });
  if (!failure) return;
  throw new Interruption(
    `${failure.message}\nChange ${open.id} may be left half made. Once that is mended, the next write or start takes it back. To keep the files as they are, remove ${open.path}.`,
    failure.place,
  );
}

/**
 * For the holder of the scope's lock, to whom any open entry there is a dead process's. Gives what the user should
 * know. An entry that cannot be read is left where it is: nothing could be restored from it, so it stops no write.
 */
export function takeBackAbandoned(entries: readonly EntryFile[], scope: string): string[] {
  return entries.toReversed().flatMap((open) => {
    const entry = unlessRefused(() => open.read());
    // A writer in another app may have closed its entry just now.
    if (!entry) return statOf(open.path) ? unreadable(open) : [];
    if (entry.scope !== scope) return [];
    orLeftOpen(open, takeBack);
    return `An interrupted change was taken back first: ${entry.subject}.`;
  });
}

function unreadable({ path }: EntryFile): string {
  return `An interrupted change cannot be taken back: its record is damaged, or comes from a newer frappewright. Look for half of a change with git status, then remove ${path}.`;
}
