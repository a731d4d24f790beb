import { basename, join } from "node:path";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { isObject, jsonObject } from "../../syntax/json/parse.js";
import type { App, Bench } from "../bench.js";
import { remembered } from "../remember.js";

/** The file behind `/assets/<app>/…`, if that app is here. */
export function servedFile(bench: Bench, address: string): string | undefined {
  const [, name = "", rest = ""] = /^\/?assets\/([^/]+)\/(.+)/.exec(address) ?? [];
  const owner = bench.findApp(name);
  return owner && join(owner.packageDir, "public", rest);
}

/** The bundles that `bench build` makes of an app's sources. */
export const bundlesOf = remembered("bundles", (app): string[] =>
  app.allFiles
    .filter((path) => path.includes(".bundle.") && slashed(app.packageDir, path).startsWith("public/"))
    .map((path) => builtName(basename(path))),
);

export function builtName(source: string): string {
  return source.replace(/\.(tsx?|jsx)$/, ".js").replace(/\.(s[ac]ss|less|styl)$/, ".css");
}

/** `bench build` runs the `build` script of an app's package.json, whose output is seldom committed. */
export function hasOwnBuild({ files, dir }: App): boolean {
  const scripts = unlessRefused(() => jsonObject(files.open(join(dir, "package.json"))))?.scripts;
  return isObject(scripts) && scripts.build !== undefined;
}
