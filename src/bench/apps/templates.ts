import { join } from "node:path";
import { cite } from "../../framework/evidence.js";
import type { Bench } from "../bench.js";

cite("utils/jinja.py", "PrefixLoader");
/** Where Frappe looks for a template: its path is from any app's package, or starts with an app's name. */
export function templateFiles(bench: Bench, path: string): string[] {
  const [first = "", ...rest] = path.split("/");
  const named = bench.findApp(first);
  return [
    ...(named ? [join(named.packageDir, ...rest)] : []),
    ...bench.apps.map(({ packageDir }) => join(packageDir, path)),
  ];
}
