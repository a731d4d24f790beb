import type { DocType } from "../../bench/schemas/doctype.js";
import type { Change } from "../../files/change.js";
import { unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { findUsages } from "../../references/usages/index.js";

const MOST_PLACES = 3;
/** What follows the name in `fields_dict["name"].get_query = …` and its like. */
const ASSIGNS_QUERY = /^["'\])\s]*\.get_query\s*=/;

cite("public/js/frappe/form/controls/link.js", "apply_link_field_filters", { since: 15 });
/** Says which scripts give a field a query, which its new `link_filters` will replace. */
export async function warnOfReplacedQuery(change: Change, doctype: DocType, field: string): Promise<void> {
  const { bench, name } = doctype;
  const mentionsQuery = (path: string): boolean =>
    path.endsWith(".js") && /[gs]et_query/.test(unlessRefused(() => bench.files.read(path))?.text ?? "");
  const { usages } = await findUsages(bench, { doctype: name, field }, mentionsQuery);
  const found = usages.filter(
    ({ reference, source, offset }) =>
      reference?.use.via === "frm.set_query" ||
      ASSIGNS_QUERY.test(source.text.slice(offset + field.length, offset + 200)),
  );
  const certain = found.filter(({ standing }) => standing === "certain");
  const shown = certain.length > 0 ? certain : found.filter(({ standing }) => standing === "possible");
  if (shown.length === 0) return;
  const places = shown.slice(0, MOST_PLACES).map(({ source, offset }) => bench.at(source.placeAt(offset)));
  change.warn(
    `link_filters ${certain.length > 0 ? "replace" : "may replace"} the query that a script gives ${field} (${places.join(", ")}): its filters and its search are lost. To keep them, leave link_filters out, and extend that query with frm.set_query in refresh.`,
  );
}
