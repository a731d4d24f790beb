import { basename, join } from "node:path";
import { currentBytes } from "./disk.js";
import { entriesIn, type Entry, type EntryFile, type Journal } from "./journal.js";
import { withLock } from "./lock.js";
import { assertWanted } from "./pace.js";
import { Refusal, unlessRefused } from "./refusal.js";
import { assertFolderWritable, assertWritable, remove, removeDraftOf, removeIfUnused, swapIn } from "./swap.js";
import { filesOf, orLeftOpen, pathIn, takeBack, takeBackAbandoned, type ChangedFile } from "./take-back.js";
import { FileView } from "./view.js";

const MOST_LISTED = 5;

interface Reversal {
  readonly record: EntryFile;
  readonly entry: Entry;
  readonly files: readonly ChangedFile[];
  readonly warnings: readonly string[];
}

/** A change by its id, else the latest that is not yet undone. With `scope`, only one in that folder. */
interface Wanted {
  readonly journals: readonly Journal[];
  readonly id?: string;
  readonly scope?: string;
}

/** Restores all of a change's files or none. */
export async function undo(wanted: Wanted): Promise<Reversal> {
  const { record, entry } = find(wanted);
  const { id } = record;
  return withLock(entry.scope, async () => {
    await assertWanted();
    const others = entriesIn(wanted.journals, "open").filter((open) => open.id !== id);
    const warnings = takeBackAbandoned(others, entry.scope);
    const reversal = planUndo({ ...wanted, id });
    for (const { path, from, restoredMode } of reversal.files)
      (from || restoredMode !== undefined ? assertFolderWritable : assertWritable)(path);
    const open = reversal.record.moveTo("open");
    try {
      takeBack(open);
    } catch (error) {
      orLeftOpen(open, () => {
        putBack(reversal);
        open.moveTo(reversal.record.state);
      });
      throw error;
    }
    return { ...reversal, warnings };
  });
}

/** Leaves the files as an undo found them. */
function putBack({ entry, files }: Reversal): void {
  for (const { path } of files) removeDraftOf(path);
  swapIn(
    files.flatMap(({ path, now, modeNow: mode }) =>
      now && !currentBytes(path)?.equals(now) ? [{ path, bytes: now, mode }] : [],
    ),
  );
  for (const { path, now } of files) if (!now && currentBytes(path)) remove(path);
  for (const { path } of entry.removedFolders?.toReversed() ?? []) removeIfUnused(pathIn(entry, path));
}

/** What undoing a change would do. Refuses if a later edit would be lost. */
export function planUndo(wanted: Wanted): Reversal {
  const { record, entry } = find(wanted);
  const { id } = record;
  const files = filesOf(entry);
  // Git can bring an undone change back, from a stash or another branch.
  if (record.state === "undone" && !files.every((file) => file.isAsWritten))
    throw new Refusal(`Change ${id} is already undone.`);
  const edited = files.find((file) => !file.isAsWritten && !file.isRestored);
  if (edited) {
    const reason = edited.now
      ? `It has changed since ${id} (${entry.subject}), and undoing would lose that edit. Undo the later changes first, or revert by hand.`
      : `It has been deleted since ${id} (${entry.subject}). Put it back to undo that change.`;
    throw new Refusal(reason + listed("Other changes, by id", wanted, id), { path: edited.path });
  }
  const dependent = laterModuleIn(entry, files);
  if (dependent) {
    const reason = `It lies in a package that ${id} (${entry.subject}) made, and may not load without it.`;
    throw new Refusal(`${reason} Undo the change that added it first, or move it.`, { path: dependent });
  }
  return { record, entry, files, warnings: [] };
}

function find(wanted: Wanted): { record: EntryFile; entry: Entry } {
  const { journals, id, scope } = wanted;
  const record =
    id === undefined ? latest(wanted) : entriesIn(journals, "open", "done", "undone").find((each) => each.id === id);
  if (!record) {
    const where = scope ? `in ${basename(scope)}` : "under this root";
    if (id === undefined) throw new Refusal(`There is no change to undo ${where}.`);
    throw new Refusal(`There is no change "${id}" ${where}.${listed("The latest are", wanted, id)}`);
  }
  const entry = record.read();
  if (!isWithin(scope, entry)) throw new Refusal(`Change ${record.id} was made in another app: ${entry.scope}.`);
  return { record, entry };
}

/** An open entry counts, so that a second try finishes an interrupted undo and goes no further back. */
function latest({ journals, scope }: Wanted): EntryFile | undefined {
  return entriesIn(journals, "open", "done").findLast((record) => {
    const entry = record.state === "open" ? unlessRefused(() => record.read()) : record.read();
    return entry && isWithin(scope, entry);
  });
}

function isWithin(scope: string | undefined, entry: Entry): boolean {
  return scope === undefined || entry.scope === scope;
}

/** A Python file that was put afterwards in a package which the change made, such as a second DocType of a new module. */
function laterModuleIn(entry: Entry, files: readonly ChangedFile[]): string | undefined {
  const own = new Set(files.flatMap(({ path, now }) => (now ? path : [])));
  return entry.folders
    .map((name) => pathIn(entry, name))
    .filter((folder) => own.has(join(folder, "__init__.py")))
    .flatMap((folder) => new FileView().walk(folder, (name) => name.startsWith(".")))
    .findLast((path) => path.endsWith(".py") && !own.has(path));
}

/** The last few changes that could be undone instead of `id`, latest first, to append to a refusal. */
function listed(heading: string, { journals, scope }: Wanted, id: string): string {
  const lines: string[] = [];
  for (const record of entriesIn(journals, "done").reverse()) {
    if (lines.length === MOST_LISTED) break;
    const entry = unlessRefused(() => record.read());
    if (entry && record.id !== id && isWithin(scope, entry)) lines.push(`\n  ${record.id}  ${entry.subject}`);
  }
  return lines.length > 0 ? ` ${heading}:${lines.join("")}` : "";
}
