import { isSet } from "../../bench/schemas/doctype.js";
import { findField } from "../../bench/schemas/effective.js";
import { namedFields } from "../../bench/scripts/list-fields.js";
import { startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { lacksField, nearFields } from "./filter-faults.js";
import type { ListScript } from "./subject.js";

export const droppedField: Rule<ListScript> = {
  id: "list-dropped-field",
  level: "warning",
  description:
    "An `add_fields` entry is unknown, virtual or qualified with a table. Frappe drops it without a word, and callbacks read `undefined`.",
  *check({ list, doctype }) {
    for (const { name, node } of namedFields(list)) {
      const offset = startOf(node);
      const bare = /\.`?(\w+)`?$/.exec(name)?.[1];
      if (bare) {
        const message = `Frappe drops "${name}": add_fields takes plain fieldnames.`;
        yield { offset, message, fix: lacksField(doctype, bare) ? "Remove it." : `Write "${bare}".` };
      } else if (doctype && isSet(findField(doctype, name)?.is_virtual)) {
        yield { offset, message: `${name} is virtual, so the list cannot fetch it.`, fix: "Use a stored field." };
      } else if (lacksField(doctype, name)) {
        const message = `${doctype.name} has no field "${name}", so Frappe drops it from add_fields.`;
        yield { offset, message, fix: `Correct or remove it.${nearFields(doctype, name)}` };
      }
    }
  },
};
