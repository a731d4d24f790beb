import type { App } from "../bench.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";

/** A line of patches.txt that is neither blank nor a comment. */
export interface PatchLine {
  readonly text: string;
  readonly offset: number;
  readonly indent: number;
  /** Its name, where the line is a section's header. */
  readonly header: string | undefined;
}

export interface PatchList {
  readonly app: App;
  readonly source: Source;
  readonly lines: readonly PatchLine[];
}

cite("modules/patch_handler.py", "configparser.ConfigParser");
export function patchListOf(app: App, source: Source): PatchList {
  const lines = [...source.text.matchAll(/^([ \t]*)([^\s#;].*)/gm)].map(({ 1: indent = "", 2: text = "", index }) => ({
    text: text.trim(),
    offset: index + indent.length,
    indent: indent.length,
    header: /^\[(.+)\]/.exec(text)?.[1],
  }));
  return { app, source, lines };
}
