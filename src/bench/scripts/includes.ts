import { join } from "node:path";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { hookPathSegments } from "../../framework/layout.js";
import { includesOf } from "../../syntax/javascript/parse.js";
import type { Bench } from "../bench.js";

/** The file that an `{% include %}` directive's path names. Undefined where its app is absent. */
export function includedFile(bench: Bench, path: string): string | undefined {
  const [name = "", ...route] = path.split("/");
  const app = bench.findApp(name);
  return app && join(app.packageDir, ...hookPathSegments(route.join("/")));
}

/** The files that a script includes itself; none if it cannot be read. */
export function filesIncludedBy(bench: Bench, script: string): string[] {
  return (unlessRefused(() => pathsIn(bench.files, script)) ?? []).flatMap((path) => includedFile(bench, path) ?? []);
}

const pathsIn = digestOf((source) => includesOf(source).map(({ path }) => path), "includes");
