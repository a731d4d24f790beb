import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { errorCode, Refusal } from "./refusal.js";

// Only commands that read objects are run. None of them looks at the working tree, so no filter or hook runs.

export interface TreeEntry {
  /** With forward slashes, from the folder that was listed. */
  readonly route: string;
  readonly id: string;
  readonly size: number;
  /** False for a link or a submodule. */
  readonly isFile: boolean;
}

/** A partial clone would otherwise fetch the objects that it lacks. */
const OFFLINE = ["-c", "protocol.allow=never", "-c", "core.fsmonitor=false"];
const ENVIRONMENT = { GIT_ALLOW_PROTOCOL: "", GIT_NO_LAZY_FETCH: "1", GIT_OPTIONAL_LOCKS: "0", LC_ALL: "C" };
/** Git sets these for its hooks, and they would lead to another repository. */
const REDIRECTS = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|NAMESPACE)$/;
const MOST_BYTES = 512 * 1024 * 1024;
const MOST_MILLISECONDS = 120_000;

/** The id of the commit that a ref names in the repository that holds `folder`. */
export function commitOf(folder: string, ref: string): string {
  if (!/^[^-\s\p{Cc}]\P{Cc}{0,255}$/u.test(ref))
    throw new Refusal(`${JSON.stringify(ref.slice(0, 80))} is not a git ref. Give a branch, a tag or a commit.`);
  const { status, stdout, stderr } = git(folder, ["rev-parse", "--verify", "--quiet", `${ref}^{commit}`]);
  const id = stdout.toString().trim();
  if (status === 0 && /^[\da-f]+$/.test(id)) return id;
  const place = { path: folder };
  if (stderr.includes("not a git repository"))
    throw new Refusal("It is in no git repository, so there is no earlier state to compare with.", place);
  if (status !== 0 && status !== 1) throw failure(folder, stderr);
  if (ref === "HEAD") throw new Refusal("Its git repository has no commit yet to compare with.", place);
  const isShallow = git(folder, ["rev-parse", "--is-shallow-repository"]).stdout.toString().trim() === "true";
  const advice = isShallow
    ? "It is a shallow clone: fetch that ref, or in GitHub Actions check out with fetch-depth: 0."
    : "Give a branch, a tag or a commit that it has.";
  throw new Refusal(`Its git repository has no ref "${ref}". ${advice}`, place);
}

/** All that a commit has under `folder`. */
export function treeOf(folder: string, commit: string): TreeEntry[] {
  const rows = output(folder, ["ls-tree", "-r", "-l", "-z", commit]).toString().split("\0");
  return rows.filter(Boolean).map((row) => {
    const tab = row.indexOf("\t");
    const [mode = "", , id = "", size] = row.slice(0, tab).split(/ +/);
    return { route: row.slice(tab + 1), id, size: Number(size), isFile: mode.startsWith("100") };
  });
}

/** The bytes of each entry, in order. */
export function contentsOf(folder: string, entries: readonly TreeEntry[]): Buffer[] {
  if (entries.length === 0) return [];
  const all = output(folder, ["cat-file", "--batch"], entries.map(({ id }) => `${id}\n`).join(""));
  let end = -1;
  return entries.map(({ route, id, size }) => {
    const start = all.indexOf("\n", end + 1) + 1;
    if (all.toString("latin1", end + 1, start) !== `${id} blob ${size}\n`)
      throw new Refusal(`Its git repository lacks the earlier ${route}, as a partial clone may.`, { path: folder });
    end = start + size;
    return all.subarray(start, end);
  });
}

export function hasContent({ id }: TreeEntry, bytes: Buffer): boolean {
  const hash = createHash(id.length === 40 ? "sha1" : "sha256");
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === id;
}

function output(folder: string, args: readonly string[], input?: string): Buffer {
  const { status, stdout, stderr } = git(folder, args, input);
  if (status !== 0) throw failure(folder, stderr);
  return stdout;
}

function git(
  folder: string,
  args: readonly string[],
  input = "",
): { status: number | null; stdout: Buffer; stderr: string } {
  const inherited = Object.entries(process.env).filter(([name]) => !REDIRECTS.test(name));
  const { error, status, stdout, stderr } = spawnSync("git", ["-C", folder, ...OFFLINE, ...args], {
    env: { ...Object.fromEntries(inherited), ...ENVIRONMENT },
    input,
    maxBuffer: MOST_BYTES,
    timeout: MOST_MILLISECONDS,
    windowsHide: true,
  });
  if (errorCode(error) === "ENOENT")
    throw new Refusal("The program git is not on the PATH, and only it can give the earlier state to compare with.");
  if (error) throw failure(folder, errorCode(error) ?? error.message);
  return { status, stdout, stderr: stderr.toString() };
}

function failure(path: string, said: string): Refusal {
  return new Refusal(`Git cannot read its history: ${said.trim().split("\n")[0] ?? ""}`, { path });
}
