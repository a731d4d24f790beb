import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { quote } from "../../syntax/python/strings.js";
import { writePatch } from "../patches/write-patch.js";

cite("modules/import_file.py", "stored_hash == calculated_hash");
/**
 * Writes a patch that syncs a DocType whose file has not changed, so that its `on_doctype_update` runs. A fresh install
 * does that by itself. Each call writes a new patch: make it only once the controller has been changed.
 */
export function writeResyncPatch(change: Change, app: App, doctype: string): void {
  writePatch(change, app, {
    name: `resync_${scrub(doctype)}`,
    section: "post_model_sync",
    code: [
      "# Migrate skips a DocType whose file is unchanged, and its on_doctype_update with it.",
      `frappe.reload_doctype(${quote(doctype)}, force=True)`,
    ].join("\n"),
    ifTaken: "repeat",
  });
}
