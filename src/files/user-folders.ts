import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

const PLACES = {
  state: { variable: "XDG_STATE_HOME", usual: ".local/state", darwin: "Library/Application Support", within: "" },
  cache: { variable: "XDG_CACHE_HOME", usual: ".cache", darwin: "Library/Caches", within: "cache" },
} as const;

/** frappewright's own folder for the user's state or cache, where this platform keeps such things. */
export function userFolder(kind: keyof typeof PLACES): string {
  const { variable, usual, darwin, within } = PLACES[kind];
  const given = process.env[variable];
  if (given && isAbsolute(given)) return join(given, "frappewright");
  if (process.platform === "win32")
    return join(process.env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local"), "frappewright", within);
  return join(homedir(), process.platform === "darwin" ? darwin : usual, "frappewright");
}
