import { unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { jsonValue, objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { customPermissionsOf } from "./custom-files.js";
import { fixturesOf } from "./fixtures.js";

interface PermissionsInForce {
  readonly paths: readonly string[];
  readonly rows: readonly JsonObject[];
}

cite("model/meta.py", "def set_custom_permissions");
/**
 * The Custom DocPerm rows that apps ship for a DocType, which replace all of its own. The fixtures of all apps add
 * up, and a `custom/` file, which is synced later, replaces those too.
 */
export function shippedPermissionsOf(bench: Bench, doctype: string): PermissionsInForce | undefined {
  const custom = customPermissionsOf(bench, doctype).at(-1);
  if (custom) return { paths: [custom.path], rows: custom.rows };
  const paths = fixturesOf(bench, "Custom DocPerm", doctype);
  const rows = paths
    .flatMap((path) => objectsIn([unlessRefused(() => jsonValue(bench.files.open(path)))].flat()))
    .filter((row) => row.doctype === "Custom DocPerm" && row.parent === doctype);
  return rows.length > 0
    ? { paths, rows: [...new Map(rows.map((row) => [row.name ?? row, row])).values()] }
    : undefined;
}
