import { cite } from "../../framework/evidence.js";
import { fits } from "../../references/records/rows.js";
import { setKey } from "../../syntax/json/edit.js";
import { editing } from "../fix/edits.js";
import type { Rule } from "../rule.js";
import { REPORT, REPORT_FILE, WORKSPACE, WORKSPACE_FILE } from "./examples.js";
import { shippedRecords } from "./shipped.js";
import type { ShippedRecord } from "./subjects.js";

const LINK = { type: "Link", link_type: "Report", link_to: "Van Loads" };

cite("public/js/frappe/utils/utils.js", "item.is_query_report");
export const reportLinkNotQuery: Rule<ShippedRecord> = {
  id: "report-link-not-query",
  level: "warning",
  description:
    "A workspace's link to a Query or Script Report lacks `is_query_report`. The desk then takes it for a Report " +
    "Builder report, and the link does not open it.",
  example: {
    file: WORKSPACE_FILE,
    wrong: { ...WORKSPACE, links: [LINK] },
    right: { ...WORKSPACE, links: [{ ...LINK, is_query_report: 1 }] },
    beside: { [REPORT_FILE]: REPORT },
  },

  *check({ app, source, record, type }) {
    for (const link of type === "Workspace" ? record.get("links").items() : []) {
      if (!fits(link, { type: ["Link", ""], link_type: ["Report"], is_query_report: [""] })) continue;
      const name = link.get("link_to").string;
      const kind = shippedRecords(app.bench, "Report").findLast((each) => each.name === name)?.reportType;
      if (name === undefined || kind === undefined || kind === "Report Builder") continue;
      const path = [...(record.key === "" ? [] : [record.key]), "links", link.key];
      yield {
        offset: link.get("link_to").offset,
        message: `${name} is a ${kind}, and without is_query_report this link leads to the address of a Report Builder report.`,
        fix: 'Set "is_query_report": 1 on the link.',
        repair: editing(source, () => setKey(source, path, "is_query_report", 1)),
      };
    }
  },
};
