import type { Node } from "@babel/types";
import { isSet } from "../../bench/schemas/doctype.js";
import { findField } from "../../bench/schemas/effective.js";
import { isFetchedAnyway, namedFields } from "../../bench/scripts/list-fields.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import type { Rule } from "../rule.js";
import { settings } from "./examples.js";
import { absenceOf, referencesOf, unknownAmong } from "./fields.js";
import type { ListScript } from "./subject.js";

export const droppedField: Rule<ListScript> = {
  id: "list-dropped-field",
  level: "warning",
  description:
    "An `add_fields` entry is unknown, virtual or qualified with a table. Frappe drops it without a word, and callbacks read `undefined`.",
  example: {
    file: IN.list,
    wrong: settings('add_fields: ["distanse"],'),
    right: settings('add_fields: ["distance"],'),
  },

  *check(script) {
    const { app, list, doctype } = script;
    const qualified: Node[] = [];
    for (const { name, node } of namedFields(list)) {
      const offset = startOf(node);
      const bare = /\.`?(\w+)`?$/.exec(name)?.[1];
      if (bare) {
        qualified.push(node);
        const message = `Frappe drops "${name}": add_fields takes plain fieldnames.`;
        // The list has it all the same.
        const level = isFetchedAnyway(doctype, bare) ? "info" : "warning";
        const isAbsent = absenceOf(app, [doctype], bare) !== undefined;
        // That of another table is not this DocType's field of the same name.
        const isOwn = !isAbsent && name.replaceAll("`", "") === `tab${list.doctype ?? ""}.${bare}`;
        const repair = isOwn ? renaming(list.source, offset, name, bare) : undefined;
        yield { offset, level, message, fix: isAbsent ? "Remove it." : `Write "${bare}".`, repair };
      } else if (doctype && isSet(findField(doctype, name)?.is_virtual)) {
        yield { offset, message: `${name} is virtual, so the list cannot fetch it.`, fix: "Use a stored field." };
      }
    }
    for (const { offset, level, clause, near, repair } of unknownAmong(
      script,
      referencesOf(script, "add_fields", qualified),
    ))
      yield {
        offset: offset - 1,
        level,
        message: `${clause}, so Frappe drops it from add_fields.`,
        fix: `Correct or remove it.${near}`,
        repair,
      };
  },
};
