import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { doctypeIn, foldersWithSchema } from "../../bench/schemas/doctypes.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { doctypesControlledBy } from "./document-class.js";

/** A DocType, and its controller's file; its schema where there is no such file. */
export interface ControllerFile {
  readonly doctype: DocType;
  readonly source: Source;
}

export function controllerFilesIn(app: App, source: Source): ControllerFile[] {
  if (source.path.endsWith(".py")) return doctypesControlledBy(app, source).map((doctype) => ({ doctype, source }));
  return foldersWithSchema(app, source.path)
    .flatMap((folder) => unlessRefused(() => doctypeIn(folder)) ?? [])
    .filter((doctype) => !doctype.isCustom && !app.files.isFile(doctype.file("controller")))
    .map((doctype) => ({ doctype, source }));
}
