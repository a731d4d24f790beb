import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, unlessRefused } from "./refusal.js";
import { statOf } from "./stamp.js";
import { userFolder } from "./user-folders.js";

const MEGABYTE = 1024 * 1024;
const MOST = { sessions: 30, bytesOfOthers: 128 * MEGABYTE, files: 2000, bytes: 128 * MEGABYTE };

/**
 * What the hook keeps from one event of an agent's session to the next. Several hooks may run at once, so each file
 * is swapped in whole. Nothing here fails: what cannot be kept is not known later.
 */
export class SessionFolder {
  private readonly parent = join(userFolder("state"), "sessions");
  private readonly dir: string;
  private used: Usage | undefined;

  constructor(id: string) {
    this.dir = join(this.parent, id.replace(/[^\w-]/g, "_").slice(0, 100));
  }

  names(): string[] {
    return namesIn(this.dir);
  }

  read(name: string): Buffer | undefined {
    return this.tried(() => readFileSync(join(this.dir, name)));
  }

  write(name: string, content: Buffer | string): boolean {
    const draft = join(this.dir, `draft.${process.pid}`);
    return this.adding(Buffer.byteLength(content), () => {
      try {
        writeFileSync(draft, content, { mode: 0o600 });
        renameSync(draft, join(this.dir, name));
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  /** True for the first caller alone. */
  claim(name: string): boolean {
    return this.adding(0, () => {
      writeFileSync(join(this.dir, name), "", { mode: 0o600, flag: "wx" });
    });
  }

  remove(name: string): void {
    this.used = undefined;
    this.tried(() => {
      rmSync(join(this.dir, name), { force: true });
    });
  }

  private adding(bytes: number, write: () => void): boolean {
    const isAdded = this.tried(() => {
      if (mkdirSync(this.dir, { recursive: true, mode: 0o700 }) !== undefined) this.removeOldest();
      const used = (this.used ??= usageOf(this.dir));
      if (++used.files > MOST.files || used.bytes + bytes > MOST.bytes) return false;
      used.bytes += bytes;
      write();
      return true;
    });
    return isAdded === true;
  }

  private removeOldest(): void {
    const others = namesIn(this.parent)
      .map((name) => join(this.parent, name))
      .filter((dir) => dir !== this.dir)
      .map((dir) => ({ dir, time: statOf(dir)?.mtimeMs ?? 0 }));
    let total = 0;
    for (const [index, { dir }] of others.sort((a, b) => b.time - a.time).entries())
      if (index + 1 >= MOST.sessions || (total += usageOf(dir).bytes) > MOST.bytesOfOthers)
        rmSync(dir, { recursive: true, force: true });
  }

  private tried<T>(call: () => T): T | undefined {
    return unlessRefused(() => attempt("use", this.dir, call));
  }
}

interface Usage {
  files: number;
  bytes: number;
}

function usageOf(dir: string): Usage {
  const sizes = namesIn(dir).map((name) => statOf(join(dir, name))?.size ?? 0);
  return { files: sizes.length, bytes: sizes.reduce((sum, size) => sum + size, 0) };
}

function namesIn(dir: string): string[] {
  return unlessRefused(() => attempt("list", dir, () => readdirSync(dir))) ?? [];
}
