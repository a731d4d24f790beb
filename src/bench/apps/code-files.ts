import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import type { App } from "../bench.js";
import { wordSearch } from "../word-search.js";
import { isForeignScript, isLibrary } from "./foreign-code.js";

const CODE = /\.(py|js|html|vue|xml|jinja|md)$|[\\/]print_format[\\/].*\.json$/;

export const pythonFilesOf = once((app: App): readonly string[] => app.allFiles.filter((path) => path.endsWith(".py")));

/** The files of the package that hold its authors' code or templates. */
export const codeFilesOf = once((app: App): readonly string[] =>
  app.allFiles.filter((path) => CODE.test(path) && !isForeignScript(slashed(app.packageDir, path))),
);

/** Those of them that have a word: a run of letters, digits and `_`. */
export const filesMentioning = wordSearch("words", codeFilesOf, (source) =>
  isLibrary(source) ? [] : (source.text.match(/\w+/g) ?? []),
);

export function pythonMentioning(app: App, word: string): string[] {
  return filesMentioning(app, word).filter((path) => path.endsWith(".py"));
}
