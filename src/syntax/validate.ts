import { extname } from "node:path";
import type { Source } from "../files/source.js";

/** Refuses a file that its own language would reject. Loads only that language's parser. */
export async function assertParses(source: Source): Promise<void> {
  const extension = extname(source.path);
  if (extension === ".py") (await import("./python/validate.js")).assertValidPython(source);
  if (extension === ".js") (await import("./javascript/parse.js")).parseJavaScript(source);
  if (extension === ".json") (await import("./json/parse.js")).jsonValue(source);
}
