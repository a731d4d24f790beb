import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../limits.js";
import { attempt, unlessRefused } from "../refusal.js";
import { statOf } from "../stamp.js";
import { userFolder } from "../user-folders.js";

// A cache that cannot be read or written only costs time, so nothing here fails.

export function readCacheFile(name: string): Buffer | undefined {
  const path = join(userFolder("cache"), name);
  const stats = statOf(path);
  const isOurs =
    stats?.isFile() && stats.size <= LIMITS.cacheFileBytes && stats.uid === (process.getuid?.() ?? stats.uid);
  return isOurs ? unlessRefused(() => attempt("read", path, () => readFileSync(path))) : undefined;
}

/** The file is swapped in whole, so of two processes the later wins and a reader sees one or the other. */
export function writeCacheFile(name: string, bytes: Buffer): void {
  const folder = userFolder("cache");
  const temporary = join(folder, `${name}.${process.pid}`);
  unlessRefused(() => {
    attempt("write", folder, () => {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      try {
        writeFileSync(temporary, bytes, { mode: 0o600, flag: "wx" });
        renameSync(temporary, join(folder, name));
      } finally {
        rmSync(temporary, { force: true });
      }
      removeOldest(folder);
    });
  });
}

function removeOldest(folder: string): void {
  const files = readdirSync(folder).flatMap((name) => {
    const stats = /^[\da-f]{32}(\.\d+)?$/.test(name) ? statOf(join(folder, name)) : undefined;
    return stats?.isFile() ? [{ path: join(folder, name), size: stats.size, time: stats.mtimeMs }] : [];
  });
  let total = 0;
  for (const [index, { path, size }] of files.sort((a, b) => b.time - a.time).entries())
    if ((total += size) > LIMITS.cacheBytes || index >= LIMITS.cacheFiles) rmSync(path, { force: true });
}
