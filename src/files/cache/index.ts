import { createHash } from "node:crypto";
import { LIMITS } from "../limits.js";
import { memory, type FileView } from "../view.js";
import { readCacheFile, writeCacheFile } from "./folder.js";
import { decodeResults, encodeResults } from "./format.js";

declare global {
  /** A digest of the whole bundle, which bin/build.js puts at its head. */
  var frappewrightBuild: string | undefined;
}

/** For each cache file that was read, `memory.worked` when it was last in step with the memory. */
const inStepAt = new Map<string, number>();

/** Undefined where there is to be no cache. Another build, or another Node, may work anything out differently. */
function nameFor(folder: string): string | undefined {
  const build = process.env.FRAPPEWRIGHT_NO_CACHE ? undefined : globalThis.frappewrightBuild;
  return build && createHash("sha1").update([build, process.version, folder].join("\0")).digest("hex").slice(0, 32);
}

/** Takes into memory what earlier processes worked out under a folder. Each answer is still checked when it is used. */
export function loadCache(folder: string): void {
  const name = nameFor(folder);
  if (name === undefined || inStepAt.has(name)) return;
  const bytes = readCacheFile(name);
  const results = bytes ? decodeResults(bytes) : [];
  memory.adopt(results);
  inStepAt.set(name, results.length > 0 ? memory.worked : 0);
}

/** Leaves the memory for later processes, if it has gained at least so many answers. */
export function saveCache(folder: string, files: FileView, leastGain = 1): void {
  const name = nameFor(folder);
  if (name === undefined || memory.worked - (inStepAt.get(name) ?? 0) < leastGain) return;
  inStepAt.set(name, memory.worked);
  let bytes = encodeResults(memory.results.filter((result) => files.verdicts.get(result) !== false));
  if (bytes.length > LIMITS.cacheFileBytes)
    bytes = encodeResults(memory.results.filter((result) => files.verdicts.get(result)));
  if (bytes.length <= LIMITS.cacheFileBytes) writeCacheFile(name, bytes);
}
