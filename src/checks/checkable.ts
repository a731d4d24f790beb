/** `<module>/<kind>/<name>/<name>.json`, which migrate imports; customisations; fixtures. */
export const SYNCED_JSON = /^([^/]+\/[^/]+\/([^/]+)\/\2|[^/]+\/custom\/[^/]+|fixtures\/[^/]+)\.json$/;

/** Where a schema or a customisation lies that was put a little wrong. */
const STRAY_JSON = /^([^/]+\/doctype\/.+|custom\/[^/]+)\.json$/;

/** Others' code and built code, among the files that are served to browsers. */
const FOREIGN_SCRIPT =
  /[.-]min\.js$|^(public|www)\/(.*\/)?(assets|bower_components|build|libs?|third[_-]party|_?vendor(s|ed)?)\//;

/**
 * Whether the rules have anything to say of a file, by its path under the app's package alone.
 * It needs no parser, so that the editor hook can dismiss other files at once.
 */
export function isCheckable(route: string): boolean {
  if (/(^|\/)(\.[^/]*|node_modules|dist)\//.test(route)) return false;
  if (route.endsWith(".js")) return !FOREIGN_SCRIPT.test(route);
  if (/^(public|www|templates)\//.test(route) && !route.endsWith(".py")) return false;
  return (
    route.endsWith(".py") ||
    SYNCED_JSON.test(route) ||
    STRAY_JSON.test(route) ||
    route === "modules.txt" ||
    route === "patches.txt"
  );
}
