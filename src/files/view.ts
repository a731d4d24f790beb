import { sep } from "node:path";
import { cachedListing, cachedSource, EMPTY_LISTING, passingSource, type Listing } from "./disk.js";
import { LIMITS } from "./limits.js";
import { isInside, realPath } from "./paths.js";
import { Refusal, unlessRefused } from "./refusal.js";
import { Source } from "./source.js";
import { stamped, stampOf, type Stamp, type Stamped } from "./stamp.js";

/**
 * The disk as one call sees it, perhaps with a planned change laid over it.
 * Each call makes a new view, which looks at each path's stamp once.
 */
export class FileView {
  constructor(
    readonly staged: ReadonlyMap<string, Source> = new Map(),
    private readonly seen = new Map<string, Stamp | undefined>(),
    /** For a moved file, where it is on disk. Undefined for a file or folder that is gone. */
    readonly origins: ReadonlyMap<string, string | undefined> = new Map(),
  ) {}

  /** This view as it will be once `sources` are written, and the paths in `origins` are moved or deleted. */
  with(sources: readonly Source[], origins: FileView["origins"] = new Map()): FileView {
    const kept = [...this.staged].filter(([path]) => !origins.has(path));
    return new FileView(
      new Map([...kept, ...sources.map((source) => [source.path, source] as const)]),
      this.seen,
      new Map([...this.origins, ...origins]),
    );
  }

  stat(given: string): Stamp | undefined {
    const path = this.origins.has(given) ? this.origins.get(given) : given;
    if (path === undefined) return undefined;
    let stamp = this.seen.get(path);
    if (!stamp && !this.seen.has(path)) this.seen.set(path, (stamp = stampOf(path)));
    return stamp;
  }

  isFile(path: string): boolean {
    return this.staged.has(path) || this.stat(path)?.kind === "file";
  }

  isFolder(path: string): boolean {
    const stamp = this.stat(path);
    return stamp ? stamp.kind === "folder" : this.stagedUnder(path).length > 0;
  }

  /** Undefined if there is no such file. Refuses a file that cannot be read as text. */
  read(path: string): Source | undefined {
    const stamp = this.stat(path);
    const staged = this.staged.get(path);
    if (staged || stamp?.kind !== "file") return staged;
    const source = cachedSource(this.origins.get(path) ?? path, stamp);
    return source.path === path ? source : new Source(path, source.text, source.encoding);
  }

  /** Like `read`, and refuses a missing file too. */
  open(path: string): Source {
    const source = this.read(path);
    if (!source) throw new Refusal("There is no such file.", { path });
    return source;
  }

  list(folder: string): Listing {
    const stamp = this.stat(folder);
    const listing = (stamp?.kind === "folder" && unlessRefused(() => cachedListing(folder, stamp))) || EMPTY_LISTING;
    const staged = this.stagedUnder(folder);
    if (staged.length === 0 && this.origins.size === 0) return listing;
    const merged = (names: readonly string[], deep: boolean): string[] => {
      const added = staged.filter((parts) => parts.length > 1 === deep).flatMap((parts) => parts.slice(0, 1));
      return [...new Set([...names.filter((name) => !this.origins.has(folder + sep + name)), ...added])].sort();
    };
    return { files: merged(listing.files, false), folders: merged(listing.folders, true), linked: listing.linked };
  }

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

/**
 * Remembers a small digest of each file until that file changes, without keeping its text:
 * for questions that are put to every file of a bench. Gives undefined for a missing file.
 */
export function digestOf<T>(digest: (source: Source) => T): (files: FileView, path: string) => T | undefined {
  const cache = new Map<string, Stamped<T>>();
  return (files, path) => {
    const stamp = files.stat(path);
    const staged = files.origins.has(path) ? files.read(path) : files.staged.get(path);
    if (staged) return digest(staged);
    return stamp?.kind === "file" ? stamped(cache, path, stamp, () => digest(passingSource(path, stamp))) : undefined;
  };
}
