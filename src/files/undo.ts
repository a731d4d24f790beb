import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { currentBytes, statOf } from "./disk.js";
import { sha256, unpack, type Entry, type Journal, type State } from "./journal.js";
import { withLock } from "./lock.js";
import { isInside, realPath } from "./paths.js";
import { attempt, Refusal, unlessRefused } from "./refusal.js";
import { assertWritable, removeDraftOf, swapIn } from "./swap.js";
import { FileView } from "./view.js";

export interface Reversal {
  readonly id: string;
  readonly state: State;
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
  const isInScope = (entry: Entry): boolean => !wanted.scope || entry.scope === wanted.scope;
  const id = wanted.id ?? done.findLast((each) => isInScope(journal.read(each, "done")));
  if (id === undefined)
    throw new Refusal(`There is no change to undo ${wanted.scope ? "in that app" : "under this root"}.`);
  const state = done.includes(id) ? "done" : "undone";
  if (state === "undone" && !journal.ids(state).includes(id))
    throw new Refusal(`There is no change "${id}" under this root.${listed("The latest are", journal, done)}`);
  const entry = journal.read(id, state);
  if (!isInScope(entry)) throw new Refusal(`Change ${id} was made in another app: ${entry.scope}.`);
  const files = filesOf(entry);
  // Git can bring an undone change back, from a stash or another branch.
  if (state === "undone" && !files.every((file) => file.isAsWritten))
    throw new Refusal(`Change ${id} is already undone.`);
  const edited = files.find((file) => !file.isAsWritten && !file.isRestored);
  if (edited) {
    const reason = edited.now
      ? `It has changed since ${id} (${entry.subject}), and undoing would lose that edit. Undo the later changes first, or revert by hand.`
      : `It has been deleted since ${id} (${entry.subject}). Put it back to undo that change.`;
    const others = done.filter((each) => each !== id);
    throw new Refusal(reason + listed("Other changes, by id", journal, others), { path: edited.path });
  }
  const dependent = laterModuleIn(entry, files);
  if (dependent) {
    const reason = `It lies in a package that ${id} (${entry.subject}) made, and may not load without it.`;
    throw new Refusal(`${reason} Undo the change that added it first, or move it.`, { path: dependent });
  }
  return { id, state, entry, files };
}

/** A Python file that was put afterwards in a package which the change made, such as a second DocType of a new module. */
function laterModuleIn(entry: Entry, files: Reversal["files"]): string | undefined {
  const own = new Set(files.flatMap(({ path, now }) => (now ? path : [])));
  return entry.folders
    .map((name) => guarded(entry, name))
    .filter((folder) => own.has(join(folder, "__init__.py")))
    .flatMap((folder) => new FileView().walk(folder, (name) => name.startsWith(".")))
    .findLast((path) => path.endsWith(".py") && !own.has(path));
}

/** The last few of `ids`, latest first, to append to a refusal. */
function listed(heading: string, journal: Journal, ids: readonly string[]): string {
  const subjectOf = (id: string): string => unlessRefused(() => journal.read(id, "done"))?.subject ?? "(damaged)";
  const lines = ids.slice(-5).map((id) => `\n  ${id}  ${subjectOf(id)}`);
  return lines.length > 0 ? ` ${heading}:${lines.reverse().join("")}` : "";
}

export async function undo(journal: Journal, wanted: Wanted): Promise<Reversal> {
  const { id, entry } = planUndo(journal, wanted);
  return withLock(entry.scope, () => {
    takeBackOpen(journal, entry.scope);
    const reversal = planUndo(journal, { id });
    for (const { path } of reversal.files) assertWritable(path);
    journal.move(id, reversal.state, "open");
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

/** Takes back every change that a dead process left half made; with `only`, in that folder alone. */
export async function recover(journal: Journal, only?: string): Promise<void> {
  for (const scope of new Set(openEntries(journal).map(({ scope }) => scope))) {
    // A live writer holds the lock until its entry is closed.
    if ((!only || scope === only) && statOf(scope)) await withLock(scope, () => takeBackOpen(journal, scope));
  }
}

/** For the holder of the scope's lock, to whom any open entry there is a dead process's. Gives their number. */
export function takeBackOpen(journal: Journal, scope: string): number {
  const abandoned = openEntries(journal).filter((entry) => entry.scope === scope);
  for (const { id } of abandoned.reverse()) takeBack(journal, id);
  return abandoned.length;
}

function openEntries(journal: Journal): { id: string; scope: string }[] {
  return journal.ids("open").flatMap((id) => {
    try {
      return { id, scope: journal.read(id, "open").scope };
    } catch (error) {
      // Its writer may have closed it just now.
      if (journal.ids("open").includes(id)) throw error;
      return [];
    }
  });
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
