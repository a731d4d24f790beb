import { dirname, sep } from "node:path";
import { cachedSource, EMPTY_LISTING, passingSource, readListing, type Listing } from "./disk.js";
import { FLEETING, note, type Input, type Presence, type Sighting } from "./inputs.js";
import { LIMITS } from "./limits.js";
import { Memory, type Witness } from "./memory.js";
import { isInside, realPath } from "./paths.js";
import { Refusal, SystemRefusal, unlessRefused } from "./refusal.js";
import { Source } from "./source.js";
import { isSameStamp, isSettled, stamped, stampOf, type Stamp, type Stamped } from "./stamp.js";

/** All that this process has worked out from files, or has taken from the cache. */
export const memory = new Memory<FileView>();

/**
 * The disk as one call sees it, perhaps with a planned change laid over it.
 * Each call makes a new view, which looks at each path's stamp once. All that is asked of it is noted as an input.
 */
export class FileView implements Witness {
  readonly verdicts = new Map<Input, boolean>();
  /** The paths that are not as the disk has them, and the folders above them. */
  private readonly overlaid = new Set<string>();

  constructor(
    readonly staged: ReadonlyMap<string, Source> = new Map(),
    private readonly seen = new Map<string, Sighting>(),
    /** For a moved file, where it is on disk. Undefined for a file or folder that is gone. */
    readonly origins: ReadonlyMap<string, string | undefined> = new Map(),
  ) {
    for (let path of [...staged.keys(), ...origins.keys()])
      for (; !this.overlaid.has(path); path = dirname(path)) this.overlaid.add(path);
  }

  /** This view as it will be once `sources` are written, and the paths in `origins` are moved or deleted. */
  with(sources: readonly Source[], origins: FileView["origins"] = new Map()): FileView {
    const kept = [...this.staged].filter(([path]) => !origins.has(path));
    return new FileView(
      new Map([...kept, ...sources.map((source) => [source.path, source] as const)]),
      this.seen,
      new Map([...this.origins, ...origins]),
    );
  }

  stat(path: string): Stamp | undefined {
    note(this.overlaid.has(path) ? FLEETING : this.sight(path));
    return this.stampAt(path);
  }

  isFile(path: string): boolean {
    return this.presenceOf(path) === "file";
  }

  isFolder(path: string): boolean {
    return this.presenceOf(path) === "folder";
  }

  /** Undefined if there is no such file. Refuses a file that cannot be read as text. */
  read(path: string): Source | undefined {
    const stamp = this.stat(path);
    const staged = this.staged.get(path);
    if (staged || stamp?.kind !== "file") return staged;
    const source = fromDisk(() => cachedSource(this.origins.get(path) ?? path, stamp));
    return source.path === path ? source : new Source(path, source.text, source.encoding);
  }

  /** Like `read`, for a file that is read once among thousands: it pushes no other out of memory. */
  glance(path: string): Source | undefined {
    const stamp = this.stat(path);
    if (this.overlaid.has(path) || stamp?.kind !== "file") return this.read(path);
    return fromDisk(() => passingSource(path, stamp));
  }

  /** Like `read`, and refuses a missing file too. */
  open(path: string): Source {
    const source = this.read(path);
    if (!source) throw new Refusal("There is no such file.", { path });
    return source;
  }

  list(folder: string): Listing {
    return FileView.listings(this, folder);
  }

  private static readonly listings = memory.question("listing", (view, folder): Listing => {
    const onDisk = (): Listing => fromDisk(() => readListing(folder, (link) => view.presenceOf(link)));
    const listing = (view.stat(folder)?.kind === "folder" && unlessRefused(onDisk)) || EMPTY_LISTING;
    if (!view.overlaid.has(folder)) return listing;
    const staged = view.stagedUnder(folder);
    const merged = (names: readonly string[], deep: boolean): string[] => {
      const added = staged.filter((parts) => parts.length > 1 === deep).flatMap((parts) => parts.slice(0, 1));
      return [...new Set([...names.filter((name) => !view.origins.has(folder + sep + name)), ...added])].sort();
    };
    return { files: merged(listing.files, false), folders: merged(listing.folders, true), linked: listing.linked };
  });

  /** Every file under `top`, except in the folders that `skip` names. A link back into the tree is not followed. */
  walk(top: string, skip: (folderName: string) => boolean): string[] {
    const found: string[] = [];
    const trees: string[] = [];
    const isNewTree = (link: string): boolean => {
      const target = unlessRefused(() => realPath(link));
      if (trees.length === 0) trees.push(realPath(top));
      if (!target || trees.some((tree) => isInside(tree, target) || isInside(target, tree))) return false;
      return trees.push(target) > 0;
    };
    const visit = (folder: string, depth: number): void => {
      const { files, folders, linked } = this.list(folder);
      for (const name of files) found.push(folder + sep + name);
      for (const name of depth < LIMITS.folderDepth ? folders : []) {
        const path = folder + sep + name;
        if (!skip(name) && (!linked.includes(name) || isNewTree(path))) visit(path, depth + 1);
      }
    };
    visit(top, 0);
    return found;
  }

  confirms(input: Sighting | Presence): boolean {
    if (input.type === "presence") return this.kindOf(input.path) === input.kind;
    if (this.overlaid.has(input.path)) return false;
    const now = this.sight(input.path);
    return now === input || (input.lasts && isSameStamp(input.stamp, now.stamp));
  }

  private sight(path: string): Sighting {
    let sighting = this.seen.get(path);
    if (!sighting) {
      const stamp = stampOf(path);
      this.seen.set(path, (sighting = { type: "sighting", path, stamp, lasts: !stamp || isSettled(stamp) }));
    }
    return sighting;
  }

  private stampAt(given: string): Stamp | undefined {
    const path = this.origins.has(given) ? this.origins.get(given) : given;
    return path === undefined ? undefined : this.sight(path).stamp;
  }

  private presenceOf(path: string): Stamp["kind"] | undefined {
    const kind = this.kindOf(path);
    note({ type: "presence", path, kind });
    return kind;
  }

  private kindOf(path: string): Stamp["kind"] | undefined {
    if (this.staged.has(path)) return "file";
    const isMade = (): boolean => this.overlaid.has(path) && this.stagedUnder(path).length > 0;
    return this.stampAt(path)?.kind ?? (isMade() ? "folder" : undefined);
  }

  private stagedUnder(folder: string): string[][] {
    const found: string[][] = [];
    const add = (path: string): void => {
      if (path[folder.length] === sep && path.startsWith(folder)) found.push(path.slice(folder.length + 1).split(sep));
    };
    for (const path of this.staged.keys()) add(path);
    for (const [path, origin] of this.origins) if (origin) add(path);
    return found;
  }
}

/** A failed system call may succeed the next time, with the file just as it was. */
function fromDisk<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof SystemRefusal) note(FLEETING);
    throw error;
  }
}

/**
 * Remembers a small digest of each file until that file changes, without keeping its text: for questions that are put
 * to every file of a bench. Gives undefined for a missing file. One that has a name must be what JSON can hold. It is
 * cached on disk too, and an edit that leaves it as it was undoes nothing that was made of it.
 */
export function digestOf<T>(
  digest: (source: Source) => T,
  name?: string,
): (files: FileView, path: string) => T | undefined {
  const anew = (files: FileView, path: string): T | undefined => {
    const source = files.glance(path);
    return source && digest(source);
  };
  if (name !== undefined) return memory.question(name, anew);
  const cache = new Map<string, Stamped<T | undefined>>();
  return (files, path) => {
    const stamp = files.stat(path);
    const isOnDisk = stamp && !files.staged.has(path) && !files.origins.has(path);
    return isOnDisk ? fromDisk(() => stamped(cache, path, stamp, () => anew(files, path))) : anew(files, path);
  };
}
