import type { App } from "../bench/app.js";
import { foldersOf } from "../bench/doctypes.js";
import { groupBy } from "../bench/group.js";
import { once } from "../files/source.js";

/** An app's DocType folders, by the path of the schema that each should hold. */
export const foldersBySchema = once((app: App) => groupBy(foldersOf(app), ({ schemaFile }) => schemaFile));
