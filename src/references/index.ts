import { extname } from "node:path";
import type { App } from "../bench/bench.js";
import type { Source } from "../files/source.js";
import type { Focus, Reference } from "./reference.js";

/** Gives a file's references, and refuses a file that does not parse. */
export type Reader = (app: App, source: Source, focus?: Focus) => readonly Reference[];

/** Loaded on demand, as each language has a parser of its own. */
const READERS: readonly (readonly [RegExp, () => Promise<Reader>])[] = [
  [/^\.py$/, async () => (await import("./python/index.js")).referencesInPython],
  [/^\.vue$/, async () => (await import("./javascript/vue.js")).referencesInVue],
  [/^\.[jt]sx?$/, async () => (await import("./javascript/index.js")).referencesInJavaScript],
  [/^\.sql$/, async () => (await import("./sql/script.js")).referencesInSqlScript],
  [/^\.json$/, async () => (await import("./records/index.js")).referencesInRecords],
  [/^\.(html|jinja|md|txt)$/, async () => (await import("./records/index.js")).referencesInTemplate],
];

const loaded = new Map<string, Reader | undefined>();

/** Undefined for a file in no language that is read. */
export async function readerFor(path: string): Promise<Reader | undefined> {
  const extension = extname(path);
  if (!loaded.has(extension)) loaded.set(extension, await READERS.find(([each]) => each.test(extension))?.[1]());
  return loaded.get(extension);
}

/** Once `readerFor` has given it. */
export function loadedReaderFor(path: string): Reader | undefined {
  if (!loaded.has(extname(path))) throw new Error(`The reader for ${path} is not loaded.`);
  return loaded.get(extname(path));
}
