import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";

/** A path from the command line: npm runs scripts in the package's folder, not the caller's. */
export function givenPath(path) {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

/** An empty bench that is removed when the script ends. */
export function emptyBench() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "frappewright-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.once("SIGINT", () => process.exit(130));
  return { root: join(folder, "bench"), state: join(folder, "state") };
}

/** A scratch copy of a bench's apps, with links followed so that no write can reach the original. */
export function copyOfBench(original) {
  if (!existsSync(join(original, "apps"))) throw new Error(`${original} is not a bench: it has no apps folder.`);
  const bench = emptyBench();
  const filter = (path) => ![".git", "node_modules", "__pycache__"].includes(basename(path)) && existsSync(path);
  for (const part of ["apps", "sites/apps.txt"]) {
    if (existsSync(join(original, part)))
      cpSync(join(original, part), join(bench.root, part), { recursive: true, dereference: true, filter });
  }
  return bench;
}

export function writeFile(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Adds an app with one module and nothing in it, and gives the module's folder. */
export function addEmptyApp({ root }, name, module) {
  const home = join(root, "apps", name, name);
  const moduleDir = join(home, module.toLowerCase());
  writeFile(join(home, "__init__.py"), '__version__ = "0.0.1"\n');
  writeFile(join(home, "hooks.py"), `app_name = "${name}"\n`);
  writeFile(join(home, "modules.txt"), `${module}\n`);
  writeFile(join(moduleDir, "__init__.py"), "");
  return moduleDir;
}

export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  for (const row of rows)
    console.log(
      row
        .map((cell, column) => String(cell).padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    );
}
