import type { Source } from "../../files/source.js";
import { isMinified } from "../../syntax/text.js";

/** Whether a path goes through a folder such as those in which apps keep copies of others' code. */
export function isVendored(route: string): boolean {
  return /(^|\/)(bower_components|libs?|third[_-]party|_?vendor(s|ed)?)\//.test(route);
}

/** Whether a script is others' code or built code, by its path under the app's package. */
export function isForeignScript(route: string): boolean {
  if (/[.-]min\.js$/.test(route)) return true;
  const isServed = /^(public|www)\//.test(route);
  return isServed && route.endsWith(".js") && (isVendored(route) || /\/(assets|build)\//.test(route));
}

/** Whether a script is others' code or built code by its text: minified, or very long with no word of Frappe. */
export function isLibrary(source: Source): boolean {
  const { path, text } = source;
  return path.endsWith(".js") && (isMinified(source) || (text.length > 100_000 && !/frappe|\bfrm\b/.test(text)));
}

export function isTestFile(route: string): boolean {
  return /(^|\/)(tests\/|test_[^/]*$)/.test(route);
}
