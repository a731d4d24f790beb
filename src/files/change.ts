import { isInside, realPath } from "./paths.js";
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
  /** Undefined for a new file. */
  readonly before: Source | undefined;
  readonly after: Source;
}

/** What the user must run before a change takes effect. */
export type FollowUp = "migrate" | "clear-cache" | "build" | "restart";

/** Where the first merge conflict marker is, if there is one. */
export function conflictOffset(text: string): number | undefined {
  return /^(<{7}|>{7})( |$)/m.exec(text)?.index;
}

/** Edits to several files, staged in memory, and what to tell the caller about them. */
export class Change {
  /** Something that may not work as the caller expects. */
  readonly warnings = new Set<string>();
  /** Something that the caller needs next, such as the call for a new method. */
  readonly notes = new Set<string>();
  readonly followUps = new Set<FollowUp>();
  private readonly staged = new Map<string, FileChange>();

  constructor(
    readonly scope: Scope,
    /** What is there afterwards, as a phrase: `validate hook on Sales Invoice`. */
    readonly subject: string,
  ) {}

  /** The files that differ from the disk, in the order of their first edit. */
  get files(): FileChange[] {
    return [...this.staged.values()].filter(({ before, after }) => before?.text !== after.text);
  }

  /** The disk with this change made. */
  get view(): FileView {
    return this.scope.files.with(this.files.map(({ after }) => after));
  }

  /** Runs `transform` now, on the file as earlier edits left it. A missing file starts empty. */
  edit(path: string, transform: (source: Source) => Source): this {
    const earlier = this.staged.get(path);
    const before = earlier ? earlier.before : this.openForEdit(path);
    const source =
      earlier?.after ?? new Source(path, before?.text ?? "", before?.encoding, () => this.scope.peersOf(path));
    this.staged.set(path, { before, after: transform(source) });
    return this;
  }

  /** Like `edit`, but only where the file is missing. */
  create(path: string, transform: (empty: Source) => Source = (empty) => empty): this {
    return this.staged.has(path) || this.scope.files.isFile(path) ? this : this.edit(path, transform);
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

  private openForEdit(path: string): Source | undefined {
    const { files, dir, name } = this.scope;
    if (!isInside(realPath(dir), realPath(path))) {
      throw new Refusal(`It leads to ${realPath(path)}, outside the app ${name}. Only that app is written.`, { path });
    }
    if ((files.stat(path)?.kind ?? "file") !== "file") throw new Refusal("It is not an ordinary file.", { path });
    const source = files.read(path);
    const conflict = source && conflictOffset(source.text);
    if (source && conflict !== undefined)
      throw source.refusal(conflict, "It has merge conflict markers. Resolve the conflict first.");
    return source;
  }
}
