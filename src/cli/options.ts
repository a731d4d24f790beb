import { realpathSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import type { BenchOptions } from "../bench/bench.js";
import { Refusal } from "../files/refusal.js";
import { VERSIONS } from "../framework/version.js";

/** The flags that every command takes, for `parseArgs`. */
export const COMMON_FLAGS = {
  root: { type: "string" },
  "frappe-version": { type: "string" },
  site: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

export const COMMON_HELP = `  --root DIR            A bench, an app, or a folder in either. Default: CLAUDE_PROJECT_DIR, else here
  --frappe-version N    ${VERSIONS.join(", ")}, or with its minor, as 15.92. Default: detected
  --site NAME           Also read this site's database, which is never written`;

export function benchOptions(flags: { root?: string; "frappe-version"?: string; site?: string }): BenchOptions {
  const given = flags["frappe-version"];
  const [, major, minor] = /^v?(\d+)(?:\.(\d+))?/.exec(given ?? "") ?? [];
  const version = VERSIONS.find((each) => each === Number(major));
  if (given !== undefined && !version)
    throw new Refusal(`--frappe-version must be one of ${VERSIONS.join(", ")}, not "${given}".`);
  const root = resolve(currentFolder(), flags.root ?? process.env.CLAUDE_PROJECT_DIR ?? ".");
  return { root, version, minor: minor === undefined ? undefined : Number(minor), site: flags.site };
}

/** By the shell's route: in an app that is linked into apps/, the real path has no bench above it. */
export function currentFolder(): string {
  const { PWD } = process.env;
  try {
    if (PWD && isAbsolute(PWD) && realpathSync(PWD) === realpathSync(".")) return PWD;
  } catch {
    // PWD names a folder that is gone.
  }
  return process.cwd();
}
