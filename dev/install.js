// Installs the tools of dev/package.json, and links them into the root's node_modules, where the tests look.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const dev = fileURLToPath(new URL(".", import.meta.url));
const [own, root] = [join(dev, "node_modules"), join(dev, "..", "node_modules")];
const names = Object.keys(JSON.parse(readFileSync(join(dev, "package.json"), "utf8")).dependencies);
const isMissing = (name) => !existsSync(join(root, name));

if (names.some(isMissing)) {
  const flags = [`--prefix=${dev}`, "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, [process.env.npm_execpath, "ci", ...flags], { cwd: dev, stdio: ["ignore", 2, 2] });
  const commands = readdirSync(join(own, ".bin")).map((name) => join(".bin", name));
  for (const name of [...names, ...commands].filter(isMissing)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    symlinkSync(join(own, name), join(root, name), name.startsWith(".bin") ? "file" : "junction");
  }
}
