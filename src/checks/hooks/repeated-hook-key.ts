import { groupBy } from "../../bench/group.js";
import { valueOf } from "../../bench/python/values.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { evaluate, identityOf, type PyValue } from "../../syntax/python/values.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { HooksFile } from "./hooks-file.js";
import { whatIsLost } from "./lost-values.js";
import { merging, pairsOf } from "./merged-entries.js";

export const repeatedHookKey: Rule<HooksFile> = {
  id: "repeated-hook-key",
  level: "error",
  description:
    "A dict in hooks.py has the same key twice. Python keeps only the later value, so Frappe never sees the " +
    "earlier one. A repeat that loses nothing is not reported.",
  example: {
    file: IN.hooks,
    wrong: `
      doc_events = {
          "Depot Order": {"on_submit": "courier.api.notify"},
          "Depot Order": {"on_cancel": "courier.api.notify"},
      }`,
    right: `
      doc_events = {
          "Depot Order": {"on_submit": "courier.api.notify", "on_cancel": "courier.api.notify"},
      }`,
    beside: {
      [IN.module]: `
        import frappe

        def notify(doc, method=None):
            frappe.msgprint(doc.name)`,
    },
  },

  *check({ app, source }) {
    const value = (node: PyNode): PyValue => (node.type === "string" ? evaluate(node) : valueOf(app.bench, node));
    for (const dict of parsePython(source).findAll("dictionary")) {
      for (const repeats of groupBy(pairsOf(dict), ({ key }) => identityOf(value(key))).values()) {
        const live = repeats.at(-1);
        if (!live) continue;
        for (const [index, earlier] of repeats.slice(0, -1).entries()) {
          const lost = whatIsLost(value(earlier.held), value(live.held));
          if (!lost) continue;
          yield {
            offset: live.key.start,
            message: `${live.key.text} is also a key on line ${earlier.key.line}. Only this one counts, so Frappe never sees ${lost}.`,
            fix: `Merge it with the entry on line ${earlier.key.line}; several handlers or files go in a list.`,
            repair: merging(earlier, repeats[index + 1] ?? live),
          };
        }
      }
    }
  },
};
