import { isForeignScript, isVendored } from "../bench/apps/foreign-code.js";

/** `<module>/<kind>/<name>/<name>.json`, which migrate imports; customisations; fixtures. */
export const SYNCED_JSON = /^([^/]+\/[^/]+\/([^/]+)\/\2|[^/]+\/custom\/[^/]+|fixtures\/[^/]+)\.json$/;

/** Where a schema or a customisation lies that was put a little wrong. */
const STRAY_JSON = /^([^/]+\/doctype\/.+|custom\/[^/]+)\.json$/;

/** The source of a front end beside the package. */
const FRONT_END = /^\.\.\/[^/.][^/]*\/src\/.*\.([jt]sx?|vue)$/;

/**
 * Whether the rules have anything to say of a file, by its path under the app's package alone.
 * It needs no parser, so that the editor hook can dismiss other files at once.
 */
export function isCheckable(route: string): boolean {
  if (route.startsWith("../")) return FRONT_END.test(route) && !/\/(node_modules|dist)\/|\.d\.ts$/.test(route);
  if (/(^|\/)(\.[^/]*|node_modules|dist)\//.test(route)) return false;
  if (route.endsWith(".js")) return !isForeignScript(route);
  if (/\.(html|vue|jsx|tsx?)$/.test(route)) return !isVendored(route) && !/(^|\/)(assets|build)\//.test(route);
  if (/^(public|www|templates)\//.test(route) && !route.endsWith(".py")) return false;
  return (
    route.endsWith(".py") ||
    /^[^/]+\/notification\/([^/]+)\/\1\.(md|txt)$/.test(route) ||
    SYNCED_JSON.test(route) ||
    STRAY_JSON.test(route) ||
    route === "modules.txt" ||
    route === "patches.txt"
  );
}
