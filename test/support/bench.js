import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const FIXTURE = fileURLToPath(new URL("../../fixtures/bench", import.meta.url));

/** A folder that is removed when the test ends. Its path has a space and an accent, as users' paths do. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "frappewright é-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The path, on the fixture bench, of a file in a DocType's folder: `doctypeFile("depot", "depot_order", ".py")`. */
export function doctypeFile(app, slug, suffix) {
  return `apps/${app}/${app}/${app}/doctype/${slug}/${slug}${suffix}`;
}

/** A copy of the fixture bench for one test. In `files`, a string or Buffer is written, and null removes the path. */
export function scratchBench(files = {}, { version } = {}) {
  const folder = scratchFolder();
  const root = join(folder, "bench");
  cpSync(FIXTURE, root, { recursive: true });
  const bench = {
    root,
    state: join(folder, "state"),
    path: (name) => join(root, name),
    read: (name) => readFileSync(join(root, name), "utf8"),
    write(name, content) {
      if (content === null) return rmSync(join(root, name), { recursive: true });
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    },
    snapshot: () => snapshotOf(root),
  };
  if (version) bench.write("apps/frappe/frappe/__init__.py", `__version__ = "${version}.0.0"\n`);
  for (const [name, content] of Object.entries(files)) bench.write(name, content);
  return bench;
}

/** Every file's bytes and every folder under `root`, for comparing two moments. */
export function snapshotOf(root) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [relative(root, path), entry.isFile() ? readFileSync(path, "latin1") : null];
  });
  return Object.fromEntries(entries);
}
