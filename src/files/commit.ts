import type { Change } from "./change.js";
import { departuresAt } from "./departure.js";
import { currentBytes } from "./disk.js";
import { pack, sha256, type Journal } from "./journal.js";
import { realPath, slashed } from "./paths.js";
import { assertFolderWritable, assertWritable, missingFolders, remove, removeIfUnused, swapIn } from "./swap.js";
import { orLeftOpen, takeBack } from "./take-back.js";

/** What a change does at one path. Content is undefined where there is no file. */
interface Step {
  readonly path: string;
  readonly before?: Buffer;
  readonly bytes?: Buffer;
  /** Of a moved file: its mode, and where it was. */
  readonly mode?: number;
  readonly from?: string;
}

function stepsOf({ departures, moves, files }: Change): Step[] {
  const steps = new Map<string, Step>();
  for (const { path, bytes } of departures.values()) if (bytes) steps.set(path, { path, before: bytes });
  for (const [path, from] of moves) {
    const { bytes, mode } = departures.get(from) ?? {};
    steps.set(path, { ...steps.get(path), path, bytes, mode, from });
  }
  for (const { before, after } of files) {
    const { path, bytes } = after;
    steps.set(path, { ...(steps.get(path) ?? { path, before: before?.bytes }), bytes });
  }
  return [...steps.values()];
}

/** Whether each of the change's files is still as it was read, and no other has come into a folder that goes. */
export function isCurrent(change: Change): boolean {
  const holds = (path: string, bytes: Buffer | undefined): boolean => {
    const now = currentBytes(path);
    return bytes ? now?.equals(bytes) === true : !now;
  };
  const { departures, files } = change;
  return (
    files.every(({ before }) => !before || holds(before.path, before.bytes)) &&
    stepsOf(change).every(({ path, before }) => holds(path, before)) &&
    foldersOf(change).every((folder) => departuresAt(folder.path).every(({ path }) => departures.has(path)))
  );
}

/** Those that go, parents first. */
function foldersOf({ departures }: Change): { path: string; mode: number }[] {
  return [...departures.values()].filter(({ bytes }) => !bytes).sort((a, b) => a.path.length - b.path.length);
}

/** Makes all of the change or none, and gives the id that undoes it. The caller holds the scope's lock. */
export function commit(change: Change, journal: Journal): string {
  const scope = realPath(change.scope.dir);
  const nameOf = (path: string): string => slashed(scope, realPath(path));
  const steps = stepsOf(change);
  for (const { path, bytes } of steps) (bytes ? assertWritable : assertFolderWritable)(path);
  const written = steps.flatMap(({ path, bytes, mode }) => (bytes ? { path: realPath(path), bytes, mode } : []));
  const folders = foldersOf(change);
  const open = journal.open({
    subject: change.subject,
    scope,
    files: steps.map(({ path, before, bytes, from }) => ({
      path: nameOf(path),
      before: before ? pack(before) : null,
      after: bytes ? sha256(bytes) : null,
      mode: change.departures.get(path)?.mode,
      from: from && nameOf(from),
    })),
    folders: missingFolders(written).map((folder) => slashed(scope, folder)),
    removedFolders:
      change.departures.size > 0 ? folders.map(({ path, mode }) => ({ path: nameOf(path), mode })) : undefined,
    followUps: [...change.followUps],
  });
  try {
    swapIn(written);
    for (const { path, bytes } of steps) if (!bytes) remove(path);
    for (const { path } of folders.toReversed()) removeIfUnused(path);
    return open.moveTo("done").id;
  } catch (error) {
    orLeftOpen(open, takeBack);
    throw error;
  }
}
