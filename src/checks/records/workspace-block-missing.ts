import { isWithin } from "../../bench/spelling.js";
import { WORKSPACE_BLOCKS } from "../../framework/record-files.js";
import { fits } from "../../references/records/rows.js";
import type { Rule } from "../rule.js";
import { WORKSPACE, WORKSPACE_FILE } from "./examples.js";
import type { ShippedRecord } from "./subjects.js";

const SHORTCUTS = [{ type: "DocType", link_to: "Van Route", label: "Routes" }];
const showing = (label: string): string => JSON.stringify([{ type: "shortcut", data: { shortcut_name: label } }]);

export const workspaceBlockMissing: Rule<ShippedRecord> = {
  id: "workspace-block-missing",
  level: "info",
  description:
    "A block in a workspace's `content` names a card, shortcut, chart or list that the workspace has no row for, " +
    "so it is drawn empty. It is a warning where a row of nearly that label is left with no block.",
  example: {
    file: WORKSPACE_FILE,
    wrong: { ...WORKSPACE, shortcuts: SHORTCUTS, content: showing("Route") },
    right: { ...WORKSPACE, shortcuts: SHORTCUTS, content: showing("Routes") },
  },

  *check({ record, type }) {
    const blocks = type === "Workspace" ? record.get("content").parsed().items() : [];
    for (const [kind, { table, onlyIf, fallback = "label", builtIn = [] }] of WORKSPACE_BLOCKS) {
      const named = blocks
        .filter((block) => fits(block, { type: [kind] }))
        .map((block) => block.get("data").get(`${kind}_name`));
      const rows =
        named.length > 0
          ? record
              .get(table)
              .items()
              .filter((row) => fits(row, onlyIf))
          : [];
      const labels = rows.flatMap((row) => row.get("label").string ?? row.get(fallback).string ?? []).map(unescaped);
      const shown = named.map(({ string = "" }) => unescaped(string));
      for (const { string: name, offset } of named) {
        if (name === undefined || [...labels, ...builtIn].includes(unescaped(name))) continue;
        const meant = labels.find((label) => !shown.includes(label) && isWithin(label, name, 2));
        yield {
          offset,
          level: meant ? "warning" : "info",
          message: `No row of ${table} has the label "${name}", so this ${kind.replace("_", " ")} block is drawn empty.`,
          fix: meant ? `Name "${meant}", which no block shows.` : "Add that row, or remove the block.",
        };
      }
    }
  },
};

/** The editor saves a label as HTML. */
function unescaped(label: string): string {
  const entities: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'", "#x2F": "/" };
  return label.replace(/&(amp|lt|gt|quot|#39|#x2F);/g, (entity, name: string) => entities[name] ?? entity);
}
