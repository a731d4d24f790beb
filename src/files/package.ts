import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

// This module is one folder deep once bundled, and two deep as source.
const parent = fileURLToPath(new URL("..", import.meta.url));
const home = existsSync(join(parent, "package.json")) ? parent : join(parent, "..");

/** A file that ships with frappewright itself. */
export function packageFile(...parts: string[]): string {
  return join(home, ...parts);
}

export function packageVersion(): string {
  const manifest: unknown = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));
  return manifest instanceof Object && "version" in manifest ? String(manifest.version) : "unknown";
}
