import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import * as z from "zod";
import { LIMITS } from "./limits.js";
import { realPath } from "./paths.js";
import { attempt, outcomeOf, Refusal } from "./refusal.js";
import { statOf } from "./stamp.js";
import { userFolder } from "./user-folders.js";

const entrySchema = z.object({
  /** 2 only where the change moves or deletes something, so that older releases can undo all the others. */
  format: z.literal([1, 2]),
  subject: z.string(),
  /** The app's real path. All other paths are relative to it. */
  scope: z.string(),
  files: z.array(
    z.object({
      path: z.string(),
      /** The old content as `pack` gives it, or null for a new file. */
      before: z.string().nullable(),
      /** The new content's SHA-256. In format 2, null for a file that is gone. */
      after: z.string().nullable(),
      /** Format 2: the mode of a file that left this place. */
      mode: z.number().optional(),
      /** Format 2: the path from which the new content was moved. */
      from: z.string().optional(),
    }),
  ),
  /** The folders that the change made, parents first. */
  folders: z.array(z.string()),
  /** Format 2: the folders that the change removed, parents first. */
  removedFolders: z.array(z.object({ path: z.string(), mode: z.number() })).optional(),
  followUps: z.array(z.enum(["migrate", "clear-cache", "build", "restart"])),
});

export type Entry = z.infer<typeof entrySchema>;

/**
 * An entry's state is its file's extension, so one rename moves it on.
 * `open` means that its files are being written or taken back: after a crash, it is taken back.
 */
type State = "open" | "done" | "undone";

export function sha256(content: Buffer | string): string {
  return createHash("sha256").update(content).digest("hex");
}

export function pack(content: Buffer): string {
  return gzipSync(content, { level: 3 }).toString("base64");
}

export function unpack(packed: string): Buffer {
  return gunzipSync(Buffer.from(packed, "base64"));
}

/** An entry's file, under the name that it had when it was listed. */
export class EntryFile {
  constructor(
    private readonly dir: string,
    readonly id: string,
    readonly state: State,
  ) {}

  get path(): string {
    return join(this.dir, `${this.id}.${this.state}`);
  }

  read(): Entry {
    const text = attempt("read", this.path, () => readFileSync(this.path, "utf8"));
    try {
      const entry = entrySchema.parse(JSON.parse(text));
      for (const { before } of entry.files) if (before !== null) unpack(before);
      return entry;
    } catch {
      throw new Refusal(
        `The undo record ${this.path} is damaged, or comes from a newer frappewright. Upgrade, or remove it.`,
      );
    }
  }

  moveTo(state: State): EntryFile {
    const moved = new EntryFile(this.dir, this.id, state);
    inJournal(this.dir, () => {
      renameSync(this.path, moved.path);
    });
    return moved;
  }
}

/** The entries of several journals as one history, oldest first. */
export function entriesIn(journals: readonly Journal[], ...states: readonly State[]): EntryFile[] {
  return journals.flatMap((journal) => journal.entries(states)).sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** The record of the changes made under one root. */
export class Journal {
  private readonly dir: string;

  constructor(root: string) {
    this.dir = join(userFolder("state"), sha256(realPath(root)).slice(0, 16));
  }

  entries(states: readonly State[]): EntryFile[] {
    return this.names().flatMap((name) => {
      const state = states.find((each) => name.endsWith(`.${each}`));
      return state ? new EntryFile(this.dir, name.slice(0, -state.length - 1), state) : [];
    });
  }

  /** Records a change that is about to be written. */
  open(entry: Omit<Entry, "format">): EntryFile {
    const names = this.names().sort();
    // Ids sort by age even if the clock goes back.
    const latest = parseInt(names.at(-1)?.slice(0, 9) ?? "0", 36) || 0;
    const id =
      Math.max(Date.now(), latest + 1)
        .toString(36)
        .padStart(9, "0") + randomBytes(1).toString("hex");
    const draft = join(this.dir, `${id}.draft`);
    const file = new EntryFile(this.dir, id, "open");
    const text = JSON.stringify({ format: entry.removedFolders ? 2 : 1, ...entry });
    inJournal(this.dir, () => {
      mkdirSync(this.dir, { recursive: true, mode: 0o700 });
      this.makeRoom(names, text.length);
      try {
        writeFileSync(draft, text, { mode: 0o600, flush: true });
        renameSync(draft, file.path);
      } finally {
        rmSync(draft, { force: true });
      }
    });
    return file;
  }

  /** Drops the oldest entries, until one more of `bytes` fits. */
  private makeRoom(names: readonly string[], bytes: number): void {
    let total = bytes;
    for (const [index, name] of names.toReversed().entries()) {
      const path = join(this.dir, name);
      const size = entrySizes.get(path) ?? statOf(path)?.size ?? 0;
      entrySizes.set(path, size);
      total += size;
      if (name.endsWith(".open") || (total <= LIMITS.journalBytes && index + 1 < LIMITS.journalEntries)) continue;
      rmSync(path, { force: true });
      entrySizes.delete(path);
    }
  }

  private names(): string[] {
    const names = statOf(this.dir) ? inJournal(this.dir, () => readdirSync(this.dir)) : [];
    return names.filter((name) => /^[0-9a-z]{11}\.\w+$/.test(name));
  }
}

/** The folder lies far from the root, so a refusal gives its whole path. */
function inJournal<T>(dir: string, call: () => T): T {
  const outcome = outcomeOf(() => attempt("keep the undo journal in", dir, call));
  if (!(outcome instanceof Refusal)) return outcome;
  throw new Refusal(`${dir}: ${outcome.message} XDG_STATE_HOME can name another folder for it.`);
}

/** An entry's content never changes, so its size is asked for once. */
const entrySizes = new Map<string, number>();
