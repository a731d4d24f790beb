import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { CACHE_FOLDER } from "./departure.js";
import { ancestry, realPath } from "./paths.js";
import { attempt, errorCode, Refusal, unlessRefused } from "./refusal.js";
import { statOf } from "./stamp.js";

interface Content {
  readonly path: string;
  readonly bytes: Buffer;
  /** By default, that of the file which it replaces. */
  readonly mode?: number;
}

/** The name is fixed, so that a draft left by a crash can be found again. */
export function removeDraftOf(path: string): void {
  if (statOf(dirname(path))?.isDirectory()) remove(draftOf(path));
}

export function remove(path: string): void {
  attempt("remove", path, () => {
    rmSync(path, { recursive: true, force: true });
  });
}

/** A folder without source does no harm, so one stays that cannot be removed: its caches may be another user's. */
export function removeIfUnused(folder: string): void {
  unlessRefused(() => {
    if (attempt("list", folder, () => readdirSync(folder)).every((name) => name === CACHE_FOLDER)) remove(folder);
  });
}

/** Its parent must be there. */
export function makeFolder(folder: string, mode?: number): void {
  attempt("create", folder, () => {
    if (!statOf(folder)) {
      mkdirSync(folder);
      takeOwner(folder, statOf(dirname(folder)));
    }
    if (mode !== undefined && ((statOf(folder)?.mode ?? 0) & 0o7777) !== mode) chmodSync(folder, mode);
  });
}

/** A rename would replace a read-only file without complaint, and it needs the folder, so both are asked first. */
export function assertWritable(path: string): void {
  const stats = statOf(path);
  if (stats && (stats.mode & 0o222) === 0) throw new Refusal("Cannot write it: the file is read-only.", { path });
  if (stats) assertAccess("write", path);
  assertFolderWritable(path);
}

/** All that it takes to add or remove a file, even a read-only one. */
export function assertFolderWritable(path: string): void {
  const folder = ancestry(dirname(realPath(path))).find((each) => statOf(each));
  if (folder) assertAccess("write in", folder);
}

function assertAccess(verb: string, path: string): void {
  attempt(verb, path, () => {
    accessSync(path, constants.W_OK);
  });
}

/** The folders that these files need and that are not there, parents first. */
export function missingFolders(contents: readonly { path: string }[]): string[] {
  const folders = new Set(contents.flatMap(({ path }) => ancestry(dirname(path)).reverse()));
  return [...folders].filter((folder) => !statOf(folder));
}

/** Writes all contents beside their files before it swaps any in, so a full disk stops it while no file has changed. */
export function swapIn(contents: readonly Content[]): void {
  for (const folder of missingFolders(contents)) makeFolder(folder);
  for (const { path, bytes, mode: given } of contents) {
    attempt("write", path, () => {
      removeDraftOf(path);
      const old = statOf(path);
      const mode = given ?? old?.mode;
      writeFileSync(draftOf(path), bytes, { flag: "wx", flush: true, mode });
      takeOwner(draftOf(path), old ?? statOf(dirname(path)));
      // Second, as a change of owner clears some bits of the mode.
      if (mode !== undefined) chmodSync(draftOf(path), mode);
    });
  }
  for (const { path } of contents) {
    attempt("write", path, () => {
      renameSync(draftOf(path), path);
    });
  }
}

/** Neither root in a container nor a member of the bench's group may leave files that the bench's own user cannot edit. */
function takeOwner(path: string, model: Stats | undefined): void {
  const uid = process.getuid?.();
  if (!model || uid === undefined) return;
  try {
    // Only root can give a file away, but anyone can give it a group of theirs.
    chownSync(path, uid === 0 ? model.uid : uid, model.gid);
  } catch (error) {
    // Some mounts have no owners to set.
    if (!["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"].includes(errorCode(error) ?? "")) throw error;
  }
}

function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.frappewright`);
}
