import { groupBy } from "../../../bench/group.js";
import { placeOfOrigin } from "../../../bench/schemas/customisations.js";
import type { Origin } from "../../../bench/schemas/rows.js";
import type { Change } from "../../../files/change.js";
import { Refusal } from "../../../files/refusal.js";
import { removeAt } from "../../../syntax/json/edit.js";
import { offsetOf } from "../../../syntax/json/parse.js";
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
export function assertNotInCode(what: string, origins: readonly Origin[]): void {
  const inCode = origins.find((origin) => origin.kind === "code" && !isMadeOnce(origin));
  if (inCode)
    throw new Refusal(
      `${what} is made by this code. Take it out here by hand, and delete the record on each site with add_patch.`,
      placeOfOrigin(inCode),
    );
}
