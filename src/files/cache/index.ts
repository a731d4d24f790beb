import { createHash } from "node:crypto";
import { LIMITS } from "../limits.js";
import { memory, type FileView } from "../view.js";
import { readCacheFile, writeCacheFile } from "./folder.js";
import { decodeResults, encodeResults } from "./format.js";

/** A digest of all the bundles, which bin/build.js puts at the head of each. A script's own bundle has none. */
declare const frappewrightBuild: string | undefined;

/** For each cache file that was read: what `memory.workedMs` was when it was last in step, and how long it takes to read. */
const states = new Map<string, { readonly workedMs: number; readonly readMs: number }>();

/** Writing a file takes about this many times as long as reading it. Less work than that is not worth keeping. */
const WRITE_TO_READ = 4;

/** Undefined where there is to be no cache. Another build, or another Node, may work anything out differently. */
function nameFor(folder: string): string | undefined {
  const build =
    process.env.FRAPPEWRIGHT_NO_CACHE || typeof frappewrightBuild !== "string" ? undefined : frappewrightBuild;
  return build && createHash("sha1").update([build, process.version, folder].join("\0")).digest("hex").slice(0, 32);
}

/** Takes into memory what earlier processes worked out under a folder. Each answer is still checked when it is used. */
export function loadCache(folder: string): void {
  const name = nameFor(folder);
  if (name === undefined || states.has(name)) return;
  const start = performance.now();
  const bytes = readCacheFile(name);
  const results = bytes ? decodeResults(bytes) : [];
  memory.adopt(results);
  states.set(
    name,
    results.length > 0 ? { workedMs: memory.workedMs, readMs: performance.now() - start } : { workedMs: 0, readMs: 0 },
  );
}

/** Leaves the memory for later processes, if it has gained enough for that to pay. */
export function saveCache(folder: string, files: FileView): void {
  const name = nameFor(folder);
  const state = states.get(name ?? "");
  if (!name || !state || memory.workedMs - state.workedMs <= state.readMs * WRITE_TO_READ) return;
  const start = performance.now();
  let bytes = encodeResults(memory.results.filter((result) => files.verdicts.get(result) !== false));
  if (bytes.length > LIMITS.cacheFileBytes)
    bytes = encodeResults(memory.results.filter((result) => files.verdicts.get(result)));
  if (bytes.length <= LIMITS.cacheFileBytes) writeCacheFile(name, bytes);
  states.set(name, { workedMs: memory.workedMs, readMs: (performance.now() - start) / WRITE_TO_READ });
}
