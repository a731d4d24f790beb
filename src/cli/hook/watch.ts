import { join } from "node:path";
import type { App } from "../../bench/bench.js";
import { checkableFilesOf } from "../../checks/edits/files.js";
import { currentBytes } from "../../files/disk.js";
import { decode } from "../../files/encoding.js";
import { sizeLimitOf } from "../../files/limits.js";
import { realPath, slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { SessionFolder } from "../../files/session.js";
import { isSettled } from "../../files/stamp.js";
import type { Text } from "./earlier-text.js";
import { listAt, parsed, textAt, valueAt } from "./event.js";
import { digest } from "./output.js";

/** What the hook has seen of a file that changed during the session. */
export interface History {
  readonly first: Text;
  readonly last: Text;
  /** While the file does not parse, its text when it last did. */
  readonly readable: Text;
  /** Of its latest texts. */
  readonly digests: readonly unknown[];
}

const MOST_DIGESTS = 20;

/** The folders of the apps of which a session has a snapshot. */
export function watchedFolders(session: SessionFolder): string[] {
  const names = session.names().filter((name) => name.endsWith(".app"));
  return names.flatMap((name) => session.read(name)?.toString() ?? []);
}

/**
 * One app as a session has seen it: a snapshot that is written once, and a history for each file that has changed
 * since. Hooks that run at once for different files thus never write the same state.
 */
export class Watch {
  private readonly key: string;
  private index: unknown;
  private contents: Buffer | undefined;

  constructor(
    private readonly session: SessionFolder,
    readonly app: App,
  ) {
    this.key = digest(realPath(app.dir));
  }

  get hasSnapshot(): boolean {
    return this.snapshotIndex !== undefined;
  }

  /** Forgets all that was seen, and takes the app as it is. */
  takeSnapshot(): void {
    const { app, key, session } = this;
    for (const name of session.names()) if (name.startsWith(key)) session.remove(name);
    if (!session.write(`${key}.contents`, "")) return;
    const [index, chunks]: [Record<string, unknown>, Buffer[]] = [{}, []];
    let end = 0;
    for (const path of checkableFilesOf(app)) {
      const stamp = this.stampOf(path);
      const fits = (app.files.stat(path)?.size ?? 0) <= sizeLimitOf(path);
      const bytes = fits ? unlessRefused(() => currentBytes(path)) : undefined;
      index[slashed(app.dir, path)] = bytes ? [stamp, end, (end += bytes.length)] : [stamp];
      if (bytes) chunks.push(bytes);
    }
    session.write(`${key}.contents`, Buffer.concat(chunks));
    if (session.write(`${key}.index`, JSON.stringify(index))) session.write(`${key}.app`, app.dir);
    [this.index, this.contents] = [undefined, undefined];
  }

  /** The files that are not as they were last seen. */
  changedPaths(): string[] {
    const { app } = this;
    const recorded = new Set(this.recordedPaths());
    const known = Object.keys(this.snapshotIndex ?? {}).map((route) => join(app.dir, route));
    return [...new Set([...checkableFilesOf(app), ...known, ...recorded])].filter((path) => {
      const stamp = this.stampOf(path);
      if (stamp && !recorded.has(path) && stamp === this.entryOf(path)[0]) return false;
      return textOf(app, path) !== this.historyOf(path).last;
    });
  }

  recordedPaths(): string[] {
    const names = this.session.names().filter((name) => name.startsWith(this.key) && name.endsWith(".file"));
    const routes = names.flatMap((name) => textAt(this.json(name), "route") ?? []);
    return routes.map((route) => join(this.app.dir, route));
  }

  historyOf(path: string): History {
    const kept = this.json(this.nameOf(path));
    if (kept === undefined) {
      const text = this.textInSnapshot(path);
      return { first: text, last: text, readable: undefined, digests: [] };
    }
    const at = (key: string): Text => (valueAt(kept, key) === null ? null : textAt(kept, key));
    return { first: at("first"), last: at("last"), readable: at("readable"), digests: listAt(kept, "digests") };
  }

  /** Whether the file is back at a text that it had earlier in the session. */
  isRestored(path: string): boolean {
    return this.historyOf(path).digests.includes(digestOfText(textOf(this.app, path)));
  }

  /** Notes that the file went from `before` to what it holds now. */
  record(path: string, before: Text, readable?: Text): void {
    const { first, digests } = this.historyOf(path);
    const last = textOf(this.app, path);
    const history: History = {
      first: digests.length > 0 ? first : before,
      last,
      readable,
      digests: [...digests, digestOfText(before)].slice(-MOST_DIGESTS),
    };
    this.session.write(this.nameOf(path), JSON.stringify({ route: slashed(this.app.dir, path), ...history }));
  }

  private textInSnapshot(path: string): Text {
    const [stamp, start, end] = this.entryOf(path);
    if (stamp === undefined) return this.snapshotIndex ? null : undefined;
    this.contents ??= this.session.read(`${this.key}.contents`);
    const bytes = Number(end) <= (this.contents?.length ?? -1) && this.contents?.subarray(Number(start), Number(end));
    return bytes ? unlessRefused(() => decode(path, bytes).text) : undefined;
  }

  private get snapshotIndex(): unknown {
    return (this.index ??= this.json(`${this.key}.index`));
  }

  private entryOf(path: string): readonly unknown[] {
    return listAt(this.snapshotIndex, slashed(this.app.dir, path));
  }

  /** Empty where the stamp is too young to prove anything. */
  private stampOf(path: string): string {
    const stamp = this.app.files.stat(path);
    return stamp && isSettled(stamp) ? [stamp.changed, stamp.modified, stamp.size, stamp.inode].join() : "";
  }

  private nameOf(path: string): string {
    return `${this.key}.${digest(slashed(this.app.dir, path))}.file`;
  }

  private json(name: string): unknown {
    return parsed(this.session.read(name)?.toString());
  }
}

/** Undefined for a file that is not text. */
export function textOf({ files }: App, path: string): Text {
  return unlessRefused(() => files.read(path)?.text ?? null);
}

function digestOfText(text: Text): string {
  return typeof text === "string" ? digest(text) : "";
}
