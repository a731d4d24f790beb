import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "../../bin/build.js";

const cache = mkdtempSync(join(tmpdir(), "frappewright-cache-"));
const dist = new URL("../../dist/", import.meta.url);

/** Tests start the bundled server, so the bundle must match the source. */
export function setup() {
  // For the tests that pass their own environment on.
  process.env.XDG_CACHE_HOME = cache;
  return build();
}

/** Vitest ends its workers before they can remove what `importSource` built. */
export function teardown() {
  rmSync(cache, { recursive: true, force: true });
  for (const name of readdirSync(dist)) if (/^script-\d+-\d+/.test(name)) rmSync(new URL(name, dist), { force: true });
}
