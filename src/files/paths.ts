import { lstatSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { attempt, errorCode } from "./refusal.js";

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const route = routeOf(folder, path);
  return route !== ".." && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** A relative path with forward slashes on every platform. */
export function slashed(from: string, path: string): string {
  return routeOf(from, path).replaceAll(sep, "/") || ".";
}

/** What makes a route other than plain: an empty, `.` or `..` segment, or the other platform's separator. */
const NOT_PLAIN = sep === "/" ? /(^|\/)\.{0,2}(\/|$)/ : /\/|(^|\\)\.{0,2}(\\|$)/;

/** `relative`, which is slow, with a short cut for the usual case. */
function routeOf(from: string, path: string): string {
  const rest = path[from.length] === sep && path.startsWith(from) ? path.slice(from.length + 1) : "";
  return NOT_PLAIN.test(rest) ? relative(from, path) : rest;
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
