import { readdirSync, rmSync } from "node:fs";
import { build } from "../../bin/build.js";

const dist = new URL("../../dist/", import.meta.url);

/** Tests start the bundled server, so the bundle must match the source. */
export const setup = () => build();

/** Vitest ends its workers before they can remove what `importSource` built. */
export function teardown() {
  for (const name of readdirSync(dist)) if (/^script-\d+-\d+/.test(name)) rmSync(new URL(name, dist), { force: true });
}
