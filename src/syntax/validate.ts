import { extname } from "node:path";
import type { Source } from "../files/source.js";

type Check = (source: Source) => unknown;

const LOADERS: Readonly<Record<string, () => Promise<Check>>> = {
  ".py": async () => (await import("./python/validate.js")).assertValidPython,
  ".js": async () => (await import("./javascript/parse.js")).parseJavaScript,
  ".json": async () => (await import("./json/parse.js")).jsonValue,
};

// Node resolves a module anew for each import(), which adds up over a thousand files.
const loaded: Record<string, Check | undefined> = {};

/** Refuses a file that its own language would reject. Loads only that language's parser. */
export async function assertParses(source: Source): Promise<void> {
  await loadParserFor(source.path);
  assertParsesNow(source);
}

export async function loadParserFor(path: string): Promise<void> {
  const extension = extname(path);
  loaded[extension] ??= await LOADERS[extension]?.();
}

/** Like `assertParses`, after `loadParserFor`. */
export function assertParsesNow(source: Source): void {
  loaded[extname(source.path)]?.(source);
}
