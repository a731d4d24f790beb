import { groupBy } from "../../../bench/group.js";
import { placeOfOrigin } from "../../../bench/schemas/customisations.js";
import type { Origin } from "../../../bench/schemas/rows.js";
import type { SchemaTarget } from "../../../bench/target.js";
import type { Change } from "../../../files/change.js";
import { Refusal } from "../../../files/refusal.js";
import { removeAt } from "../../../syntax/json/edit.js";
import { offsetOf } from "../../../syntax/json/parse.js";
import { withoutRow } from "../../customisations/in-code.js";
import { shippedBy, type Shipped } from "../../customisations/rows.js";
import { staged } from "../staged.js";
import { isMadeOnce } from "../../shared/patch-history.js";

/** Takes Custom Fields and Property Setters out of their JSON files. */
export function removeRows(change: Change, origins: readonly Origin[]): void {
  const inJson = origins.filter((origin) => origin.kind !== "code");
  for (const [path, rows] of groupBy(inJson, (origin) => origin.path))
    change.edit(path, (source) =>
      rows
        .map(({ jsonPath }) => jsonPath)
        .sort((a, b) => offsetOf(source, b) - offsetOf(source, a))
        .reduce(removeAt, source),
    );
}

/** Code may run again, and would then bring back what a patch has deleted. */
export function removeFromCode(change: Change, target: SchemaTarget, isUnwanted: (row: Shipped) => boolean): void {
  const remaining = (): Shipped[] =>
    shippedBy(staged(change, target).app).filter(
      (row) => row.doctype === target.name && row.origin.kind === "code" && isUnwanted(row) && !isMadeOnce(row.origin),
    );
  // Each edit moves the lines of the next.
  for (let count = remaining().length; count > 0; count--) {
    const [row] = remaining();
    const edited = row && withoutRow(row);
    if (edited) change.edit(edited.path, (source) => source.withText(edited.text));
    else if (row)
      throw new Refusal(
        `The ${row.type} is made by this code, which cannot be edited for it alone. Take it out here by hand, and delete the record on each site with add_patch.`,
        placeOfOrigin(row.origin),
      );
  }
}
