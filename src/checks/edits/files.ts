import { frontEndFilesOf } from "../../bench/apps/front-ends.js";
import type { App } from "../../bench/bench.js";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { isCheckable } from "../checkable.js";

export const checkableFilesOf = once((app: App): readonly string[] =>
  [...app.allFiles, ...frontEndFilesOf(app)].filter((path) => isCheckable(slashed(app.packageDir, path))),
);
