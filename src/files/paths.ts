import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { attempt, errorCode } from "./refusal.js";

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** A relative path with forward slashes on every platform. */
export function slashed(from: string, path: string): string {
  return relative(from, path).split(sep).join("/") || ".";
}

/** The path and each folder above it, nearest first. */
export function ancestry(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [path] : [path, ...ancestry(parent)];
}

/** Where a write to `path` would land, with every link followed, whether or not the file exists yet. */
export function realPath(path: string): string {
  return attempt("follow", path, () => {
    try {
      return realpathSync.native(path);
    } catch (error) {
      if (errorCode(error) !== "ENOENT" || dirname(path) === path) throw error;
      const folder = realPath(dirname(path));
      const dangles = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
      return dangles ? realPath(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
    }
  });
}
