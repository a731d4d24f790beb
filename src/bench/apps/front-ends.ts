import { join } from "node:path";
import { once } from "../../files/once.js";
import type { App } from "../bench.js";

/** Folders beside an app's package, or inside those, that hold nothing which its authors wrote. */
export const NOT_WRITTEN = /^(\.|(node_modules|dist|build|public|env|venv|coverage)$)/;

/** The source of the npm projects beside an app's package, such as `frontend/`. */
export const frontEndFilesOf = once(({ dir, name, files }: App): readonly string[] =>
  files
    .list(dir)
    .folders.filter(
      (folder) => folder !== name && !NOT_WRITTEN.test(folder) && files.isFile(join(dir, folder, "package.json")),
    )
    .flatMap((folder) => files.walk(join(dir, folder, "src"), (each) => NOT_WRITTEN.test(each))),
);
