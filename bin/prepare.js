// npm's `prepare` script: builds dist/ after `npm ci`, before `npm pack`, and on an install from git.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, realpathSync, renameSync, rmSync, unlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const home = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, npm_execpath: npm } = process.env;

// To prepare a git dependency, npm runs `npm install` in a temporary clone. Under --global that inner install is
// global too: it fetches no build tools, and links the clone, about to be deleted, in the package's place.
if (isGlobal === "true" && process.env._PACOTE_NO_PREPARE_) {
  restoreGlobalFolder();
  const flags = ["--global=false", `--prefix=${home}`, "--include=dev", "--ignore-scripts"];
  execFileSync(process.execPath, [npm, "ci", ...flags], { cwd: home, stdio: "inherit" });
}

rmSync(join(home, "dist"), { recursive: true, force: true });
await (await import("./build.js")).build();

// A clone's own `npm ci` brings the tools for developing too. They need Node 20.
const isOwnInstall = /^(ci|install)$/.test(process.env.npm_command ?? "") && !process.env._PACOTE_NO_PREPARE_;
if (isOwnInstall && isGlobal !== "true" && parseInt(process.versions.node, 10) >= 20) await import("../dev/install.js");

/** Puts back the folder that the outer install is filling, which the inner one set aside for its link. */
function restoreGlobalFolder() {
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "frappewright");
  if (!existsSync(folder) || realpathSync(folder) !== home) return;
  unlinkSync(folder);
  const aside = readdirSync(dirname(folder)).find((name) => name.startsWith(".frappewright-"));
  if (aside) renameSync(join(dirname(folder), aside), folder);
  else mkdirSync(folder);
}
