import { effectiveSchema } from "../../bench/schemas/effective.js";
import { isFetchedAnyway, itemsUnder, rowReads } from "../../bench/scripts/list-fields.js";
import { startOf, stringOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { lacksField, nearFields } from "./filter-faults.js";
import { chainOf, propertiesAssigned, type ListScript } from "./subject.js";

/** Signs that a script changes the query by itself. */
const OWN_FETCHING = /\b(_add_field|get_args|get_call_args|prepare_data)\b|\.(fields\.push|method\s*=[^=])/;

export const fieldNotFetched: Rule<ListScript> = {
  id: "list-field-not-fetched",
  level: "warning",
  description:
    "A list callback reads a field that the list does not fetch, or that the DocType lacks. It is `undefined` in every row.",
  *check(script) {
    const { list, doctype } = script;
    if (!doctype || doctype.isVirtual || doctype.isSingle) return;
    const unfetched = list.settings
      .flatMap((setting) => rowReads(list.source, setting).map((read) => ({ ...read, key: setting.key })))
      .filter(({ name }) => !/^(_|doctype$|workflow_state$)/.test(name) && !isFetchedAnyway(doctype, name));
    if (unfetched.length === 0) return;

    const { lists, isOpen } = chainOf(script);
    const added = lists.flatMap((each) => itemsUnder(each, "add_fields")).map(stringOf);
    if (isOpen || added.includes(undefined) || lists.some(({ source }) => OWN_FETCHING.test(source.text))) return;
    // The script may put a property on the rows itself.
    const settled = new Set([effectiveSchema(doctype).properties.sort_field, ...lists.flatMap(propertiesAssigned)]);
    for (const { name, node, key } of unfetched) {
      if (settled.has(name)) continue;
      settled.add(name);
      const offset = startOf(node);
      if (lacksField(doctype, name)) {
        const message = `${key} reads ${name}, which is not a field of ${doctype.name}: it is undefined in every row.`;
        yield { offset, message, fix: `Read a field that exists.${nearFields(doctype, name)}` };
      } else if (!added.includes(name)) {
        const message = `${key} reads ${name}, which the list does not fetch: it is undefined in every row.`;
        yield { offset, message, fix: `Add "${name}" to add_fields.` };
      }
    }
  },
};
