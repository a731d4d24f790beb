import type { Source } from "../files/source.js";
import { setKey } from "../syntax/json/edit.js";
import { jsonObject, stringIn } from "../syntax/json/parse.js";

/** The present moment as Frappe writes it, or one just past `earlier` if that is not in the past. */
export function timestamp(earlier = ""): string {
  const now = Date.now() - new Date().getTimezoneOffset() * 60_000;
  const floor = Date.parse(`${earlier.replace(" ", "T")}Z`) + 1;
  // Never a whole second, which Frappe would export again without its fraction.
  return `${new Date(floor > now ? floor : now).toISOString().replace("T", " ").slice(0, -1)}001`;
}

export function raiseModified(source: Source): Source {
  const modified = stringIn(jsonObject(source).modified);
  return modified ? setKey(source, [], "modified", timestamp(modified)) : source;
}
