import type { Listing } from "./disk.js";
import { isSettled, type Stamp } from "./stamp.js";
import { FileView } from "./view.js";

/** A question that was put to the disk, and its answer then. */
type Sighting = readonly [ask: (files: FileView) => unknown, answer: unknown];

/** A view that notes all that it is asked. */
class WatchedView extends FileView {
  readonly sightings = new Map<string, Sighting>();

  constructor(private readonly base: FileView) {
    super(base.staged, undefined, base.origins);
  }

  override stat(path: string): Stamp | undefined {
    this.note(`stamp ${path}`, stampOf(path));
    return this.base.stat(path);
  }

  override isFile(path: string): boolean {
    return this.note(`file ${path}`, isFile(path));
  }

  override isFolder(path: string): boolean {
    return this.note(`folder ${path}`, isFolder(path));
  }

  override list(folder: string): Listing {
    this.note(`names ${folder}`, namesIn(folder));
    return this.base.list(folder);
  }

  private note<T>(key: string, ask: (files: FileView) => T): T {
    const answer = ask(this.base);
    this.sightings.set(key, [ask, answer]);
    return answer;
  }
}

// Made out here, so that a question does not keep the view that first asked it alive.
const isFile = (path: string) => (files: FileView) => files.isFile(path);
const isFolder = (path: string) => (files: FileView) => files.isFolder(path);
const namesIn = (folder: string) => (files: FileView) => JSON.stringify(files.list(folder));
/** NaN, which equals nothing, for a file that is staged, is moved or has only just been written. */
const stampOf = (path: string) => (files: FileView) => {
  const stamp = files.stat(path);
  if (files.staged.has(path) || files.origins.get(path) || (stamp && !isSettled(stamp))) return NaN;
  return stamp && `${stamp.changed} ${stamp.modified} ${stamp.size} ${stamp.inode}`;
};

/**
 * Keeps results from call to call, each until something that its `work` looked at changes: for work that
 * reads several files. It must read through the view that it is given, and give plain data.
 */
export class Memory<T> {
  private readonly known = new Map<string, { sightings: readonly Sighting[]; value: T }>();

  recall(files: FileView, key: string, work: (files: FileView) => T): T {
    const entry = this.known.get(key);
    if (entry?.sightings.every(([ask, answer]) => ask(files) === answer)) return entry.value;
    const watched = new WatchedView(files);
    const value = work(watched);
    this.known.set(key, { sightings: [...watched.sightings.values()], value });
    return value;
  }
}
