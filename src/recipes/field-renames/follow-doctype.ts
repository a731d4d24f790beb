import type { App } from "../../bench/bench.js";
import { moduleFile } from "../../bench/python/names.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import { calleeOf, literalOf, placeInCall } from "../../syntax/python/expressions.js";
import { quote } from "../../syntax/python/strings.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { listedPatches } from "../patches/listing.js";

/**
 * Gives a DocType's new name to the patches that rename its fields after the sync. A site that has yet to run one
 * renames the DocType first, and the patch would then find nothing to move. Gives the files that need no more.
 */
export function followDocTypeRename(change: Change, app: App, from: string, to: string): string[] {
  return listedPatches(app).flatMap(({ module, section }) => {
    // This one runs before the DocType's rename, and so wants the old name.
    if (section !== "post_model_sync" && /\.make_room_for_\w+$/.test(module))
      return moduleFile(app.bench, module) ?? [];
    const isLate = section === "post_model_sync" && /\.rename_\w+$/.test(module);
    const path = isLate ? moduleFile(app.bench, module) : undefined;
    const tree = path ? unlessRefused(() => parsePython(change.view.open(path))) : undefined;
    if (!path || !tree?.text.includes("def update_customizations(")) return [];
    const names = tree.findAll("string").filter((each) => literalOf(each) === from && namesSubject(each));
    if (names.length === 0) return [];
    change.edit(path, (source) => source.splice(...names.map(({ start, end }) => ({ start, end, text: quote(to) }))));
    return [path];
  });
}

/** The DocType of the field, or that of a table's rows. */
function namesSubject(string: PyNode): boolean {
  const callee = calleeOf(placeInCall(string)?.call);
  return string.parent?.field("left")?.text === "DOCTYPE" || /\.(table_exists|DocType)$/.test(callee);
}
