import { dirname } from "node:path";
import { departuresAt, type Departure } from "./departure.js";
import { ancestry, isInside, realPath } from "./paths.js";
import { Refusal } from "./refusal.js";
import { Source } from "./source.js";
import type { FileView } from "./view.js";

/** The folder that a change may write in. */
export interface Scope {
  readonly name: string;
  readonly dir: string;
  readonly files: FileView;
  /** Files that show the style for a new file at `path`. */
  peersOf(path: string): readonly Source[];
}

export interface FileChange {
  /** Undefined for a new file. Its path differs where the file is moved too. */
  readonly before: Source | undefined;
  readonly after: Source;
}

/** What the user must run before a change takes effect. */
export type FollowUp = "migrate" | "clear-cache" | "build" | "restart";

/** Where the first merge conflict marker is, if there is one. */
export function conflictOffset(text: string): number | undefined {
  return /^(<{7}|>{7})( |$)/m.exec(text)?.index;
}

/** Edits, moves and removals of several files, staged in memory, and what to tell the caller about them. */
export class Change {
  /** Something that may not work as the caller expects. */
  readonly warnings = new Set<string>();
  /** Something that the caller needs next, such as the call for a new method. */
  readonly notes = new Set<string>();
  readonly followUps = new Set<FollowUp>();
  private readonly staged = new Map<string, FileChange>();
  private readonly departed = new Map<string, Departure>();
  private readonly origins = new Map<string, string>();

  constructor(
    readonly scope: Scope,
    /** What is there afterwards, as a phrase: `validate hook on Sales Invoice`. */
    readonly subject: string,
  ) {}

  /** The files whose text differs from the disk, in the order of their first edit. */
  get files(): FileChange[] {
    return [...this.staged.values()].filter(({ before, after }) => before?.text !== after.text);
  }

  /** The files and folders that leave their place, moved or deleted, by their path on disk. */
  get departures(): ReadonlyMap<string, Departure> {
    return this.departed;
  }

  /** For the new path of each moved file, its path on disk. */
  get moves(): ReadonlyMap<string, string> {
    return this.origins;
  }

  get isEmpty(): boolean {
    return this.files.length === 0 && this.departed.size === 0;
  }

  /** The disk with this change made. */
  get view(): FileView {
    const gone = [...this.departed.keys()].map((path) => [path, undefined] as const);
    const sources = this.files.map(({ after }) => after);
    return this.scope.files.with(sources, new Map([...gone, ...this.origins]));
  }

  /** Runs `transform` now, on the file as earlier edits left it. A missing file starts empty. */
  edit(path: string, transform: (source: Source) => Source): this {
    const earlier = this.staged.get(path);
    const before = earlier ? earlier.before : this.openForEdit(path);
    const source = earlier?.after ?? this.sourceAt(path, before);
    this.staged.set(path, { before, after: transform(source) });
    return this;
  }

  /** Like `edit`, but only where the file is missing. */
  create(path: string, transform: (empty: Source) => Source = (empty) => empty): this {
    return this.staged.has(path) || this.view.isFile(path) ? this : this.edit(path, transform);
  }

  /** Moves a file, or a folder with all its files. Earlier edits go along, and later ones name the new path. */
  move(from: string, to: string): this {
    if (from === to) return this;
    const { view } = this;
    this.assertInScope(to);
    if (!view.isFile(from) && !view.isFolder(from)) throw new Refusal("There is no such file.", { path: from });
    if (isInside(from, to)) throw new Refusal("It cannot be moved into itself.", { path: from });
    const arrival = (path: string): string => to + path.slice(from.length);
    const paths = this.filesAt(from);
    for (const path of paths.map(arrival)) {
      const taken = view.isFolder(path) ? path : ancestry(path).find((each) => view.isFile(each));
      if (taken) throw new Refusal("It is in the way of a file that must move here.", { path: taken });
      this.assertInScope(path);
    }
    for (const path of paths) {
      const [origin, edit] = [this.originOf(path), this.staged.get(path)];
      if (origin) this.origins.set(arrival(path), origin);
      if (edit) this.staged.set(arrival(path), { ...edit, after: this.sourceAt(arrival(path), edit.after) });
    }
    return this.remove(from);
  }

  /** Deletes a file, or a folder with all in it. Does nothing where there is none. */
  remove(top: string): this {
    this.assertInScope(dirname(top));
    for (const each of departuresAt(top)) if (!this.departed.has(each.path)) this.departed.set(each.path, each);
    for (const known of [this.staged, this.origins])
      for (const path of known.keys()) if (isInside(top, path)) known.delete(path);
    return this;
  }

  warn(...warnings: readonly string[]): this {
    for (const warning of warnings) this.warnings.add(warning);
    return this;
  }

  note(...notes: readonly string[]): this {
    for (const note of notes) this.notes.add(note);
    return this;
  }

  requires(...followUps: readonly FollowUp[]): this {
    for (const followUp of followUps) this.followUps.add(followUp);
    return this;
  }

  private sourceAt(path: string, content: Source | undefined): Source {
    return new Source(path, content?.text ?? "", content?.encoding, () => this.scope.peersOf(path));
  }

  /** The files at and under `top`, as the change has left them so far. */
  private filesAt(top: string): string[] {
    const onDisk = departuresAt(top).flatMap(({ path, bytes }) => (bytes && !this.departed.has(path) ? path : []));
    const planned = [...this.origins.keys(), ...this.staged.keys()].filter((path) => isInside(top, path));
    return [...new Set([...onDisk, ...planned])];
  }

  /** Where the file that will be at `path` is on disk. Undefined for a new one. */
  private originOf(path: string): string | undefined {
    return this.origins.get(path) ?? (!this.departed.has(path) && this.scope.files.isFile(path) ? path : undefined);
  }

  private assertInScope(path: string): void {
    const { dir, name } = this.scope;
    if (!isInside(realPath(dir), realPath(path))) {
      throw new Refusal(`It leads to ${realPath(path)}, outside the app ${name}. Only that app is written.`, { path });
    }
  }

  private openForEdit(path: string): Source | undefined {
    const { files } = this.scope;
    this.assertInScope(path);
    if ((files.stat(path)?.kind ?? "file") !== "file") throw new Refusal("It is not an ordinary file.", { path });
    const origin = this.originOf(path);
    const source = origin === undefined ? undefined : files.read(origin);
    const conflict = source && conflictOffset(source.text);
    if (source && conflict !== undefined)
      throw source.refusal(conflict, "It has merge conflict markers. Resolve the conflict first.");
    return source;
  }
}
