#!/usr/bin/env node
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const home = fileURLToPath(new URL("..", import.meta.url));

/** A Claude Code plugin is never built, so a checkout builds itself on first use and after its source changes. */
function needsBuild() {
  const source = join(home, "src");
  if (!existsSync(source)) return false;
  const built = statSync(join(home, "dist", "main.js"), { throwIfNoEntry: false });
  return !built || hasChangedSince(built.mtimeMs, source);
}

function hasChangedSince(time, path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || stats.mtimeMs > time) return Boolean(stats);
  return stats.isDirectory() && readdirSync(path).some((name) => hasChangedSince(time, `${path}/${name}`));
}

if (needsBuild()) {
  try {
    await (await import("./build.js")).build();
  } catch (error) {
    console.error(`frappewright could not build itself. Run "npm ci" in ${home}\n${error.message}`);
    process.exit(2);
  }
}
await import("../dist/main.js");
