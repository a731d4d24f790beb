import type { DocType } from "../../bench/schemas/doctype.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import type { SchemaTarget } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { cite } from "../../framework/evidence.js";
import { displayOrder } from "./display-order.js";
import { warnOfFormerName } from "./former-names.js";

/** Warns of what a valid change does besides what was asked. */
export async function warnOfSurprises(change: Change, was: SchemaTarget, is: SchemaTarget): Promise<void> {
  const [before, after] = [was.doctype, is.doctype];
  if (!before || !after || before === after) return;
  warnOfFirstField(change, before, after);
  for (const field of effectiveSchema(after).fields) {
    const { fieldname, link_filters: filters } = field;
    const old = findField(before, fieldname);
    if (!old) warnOfFormerName(change, was.app, before, field);
    else if (filters && filters !== old.link_filters) {
      const { warnOfReplacedQuery } = await import("./link-queries.js");
      await warnOfReplacedQuery(change, before, fieldname);
    }
  }
}

cite("public/js/frappe/form/layout.js", "default_tab");
function warnOfFirstField(change: Change, before: DocType, after: DocType): void {
  const [old, first] = [before, after].map((each) => findField(each, displayOrder(each)[0] ?? ""));
  if (old?.fieldtype === "Tab Break" && first && first.fieldtype !== "Tab Break")
    change.warn(
      `${first.fieldname} comes before the first tab, so Frappe puts it in a tab of its own, Details. For the top of that first tab, give insert_after: "${old.fieldname}".`,
    );
}
