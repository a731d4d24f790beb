import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { currentBytes, statOf } from "./disk.js";
import { sha256, unpack, type Entry, type Journal } from "./journal.js";
import { withLock } from "./lock.js";
import { isInside, realPath } from "./paths.js";
import { attempt, Refusal } from "./refusal.js";
import { assertWritable, removeDraftOf, swapIn } from "./swap.js";

export interface Reversal {
  readonly id: string;
  readonly entry: Entry;
  /** Each file as it is now, and as it will be: undefined where it is absent. */
  readonly files: readonly { path: string; now: Buffer | undefined; restored: Buffer | undefined }[];
}

/** A change by its id; else the latest that is not yet undone, in the folder `scope` if one is given. */
export interface Wanted {
  readonly id?: string;
  readonly scope?: string;
}

/** What undoing a change would do. Refuses if a later edit would be lost. */
export function planUndo(journal: Journal, wanted: Wanted): Reversal {
  const done = journal.ids("done");
  const isInScope = (each: string): boolean => !wanted.scope || journal.read(each, "done").scope === wanted.scope;
  const id = wanted.id ?? done.findLast(isInScope);
  if (id === undefined) throw new Refusal("There is no change to undo under this root.");
  if (!done.includes(id)) {
    if (journal.ids("undone").includes(id)) throw new Refusal(`Change ${id} is already undone.`);
    const latest = done
      .slice(-5)
      .reverse()
      .map((each) => `\n  ${each}  ${journal.read(each, "done").subject}`);
    throw new Refusal(
      `There is no change "${id}" under this root.${latest.length ? ` The latest are:${latest.join("")}` : ""}`,
    );
  }
  const entry = journal.read(id, "done");
  if (!isInScope(id)) throw new Refusal(`Change ${id} was made in another app: ${entry.scope}.`);
  const files = filesOf(entry);
  const edited = files.find((file) => !file.isAsWritten && !file.isRestored);
  if (edited) {
    const reason = `It has changed since ${id} (${entry.subject}), and undoing would lose that edit.`;
    throw new Refusal(`${reason} Undo the later changes first, or revert by hand.`, { path: edited.path });
  }
  return { id, entry, files };
}

export async function undo(journal: Journal, wanted: Wanted): Promise<Reversal> {
  const { id, entry } = planUndo(journal, wanted);
  return withLock(entry.scope, () => {
    const reversal = planUndo(journal, { id });
    for (const { path } of reversal.files) assertWritable(path);
    journal.move(id, "done", "open");
    try {
      takeBack(journal, id);
    } catch (error) {
      // Where nothing was restored yet, as on a full disk, the change simply stands. Else the next call finishes the undo.
      for (const { path } of reversal.files) removeDraftOf(path);
      if (filesOf(entry).every((file) => file.isAsWritten)) journal.move(id, "open", "done");
      throw error;
    }
    return reversal;
  });
}

/** Takes back every change that a dead process left half made. */
export async function recover(journal: Journal): Promise<void> {
  for (const id of journal.ids("open").reverse()) {
    const isOpen = (): boolean => journal.ids("open").includes(id);
    let scope: string;
    try {
      scope = journal.read(id, "open").scope;
    } catch (error) {
      if (isOpen()) throw error;
      continue;
    }
    // A live writer holds the lock until its entry is closed.
    if (statOf(scope)) await withLock(scope, () => isOpen() && takeBack(journal, id));
  }
}

/** Restores the files of an open entry, however far its writing got. A file edited since then is left as it is. */
export function takeBack(journal: Journal, id: string): Entry {
  const entry = journal.read(id, "open");
  const files = filesOf(entry);
  const written = files.filter((file) => file.isAsWritten);
  for (const { path } of files) removeDraftOf(path);
  swapIn(written.flatMap(({ path, restored }) => (restored ? [{ path, bytes: restored }] : [])));
  for (const { path, restored } of written) if (!restored) remove(path);
  for (const folder of entry.folders.toReversed().map((name) => guarded(entry, name))) {
    if (statOf(folder)?.isDirectory() && readdirSync(folder).every((name) => name === "__pycache__")) remove(folder);
  }
  journal.move(id, "open", "undone");
  return entry;
}

function filesOf(entry: Entry): (Reversal["files"][number] & { isAsWritten: boolean; isRestored: boolean })[] {
  return entry.files.map((file) => {
    const path = guarded(entry, file.path);
    const now = currentBytes(path);
    const restored = file.before === null ? undefined : unpack(file.before);
    const isRestored = now && restored ? now.equals(restored) : now === restored;
    return { path, now, restored, isRestored, isAsWritten: now !== undefined && sha256(now) === file.after };
  });
}

function guarded({ scope }: Entry, name: string): string {
  const path = realPath(join(scope, name));
  if (!isInside(scope, path))
    throw new Refusal("It now leads outside the app, so it is not restored.", { path: join(scope, name) });
  return path;
}

function remove(path: string): void {
  attempt("remove", path, () => {
    rmSync(path, { recursive: true });
  });
}
