import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { changedDocTypes } from "./changes/doctypes.js";
import { allRowsOf } from "./counts.js";
import { patchesAbout, type MigrationRule } from "./migration.js";

export const doctypeKindChanged: MigrationRule = {
  id: "doctype-kind-changed",
  level: "warning",
  outcome: "loses data",
  description:
    "A DocType becomes a Single, a child table or virtual, or stops being one. Each kind keeps its data in its own " +
    "way, and migrate moves none.",

  *check(migration) {
    for (const doctype of changedDocTypes(migration, migration.after)) {
      const old = findDocType(migration.before, doctype.name);
      if (!old || old.isVirtual || kindOf(old) === kindOf(doctype)) continue;
      if (patchesAbout(migration, doctype.name).length > 0) continue;
      yield {
        place: doctype.placeOf("name"),
        message: `${doctype.name} was ${kindOf(old)} and is now ${kindOf(doctype)}: migrate does not carry its stored data over.`,
        fix: "If the data is still wanted, move it in a [post_model_sync] patch.",
        rows: allRowsOf(old),
      };
    }
  },
};

function kindOf({ isVirtual, isSingle, isChild }: DocType): string {
  return isVirtual ? "virtual" : isSingle ? "a Single" : isChild ? "a child table" : "an ordinary DocType";
}
