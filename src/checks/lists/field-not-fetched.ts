import { isSet, isTable } from "../../bench/schemas/doctype.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import { isFetchedAnyway, itemsUnder, rowReads } from "../../bench/scripts/list-fields.js";
import type { FieldReference } from "../../references/reference.js";
import { startOf, stringOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import { together } from "../fix/edits.js";
import { fieldMeantBy, renamingField } from "../names/field-repair.js";
import type { Rule } from "../rule.js";
import { indicator } from "./examples.js";
import { absenceOf, referencesOf, unknownAmong } from "./fields.js";
import { fetching } from "./repairs.js";
import { chainOf, propertiesAssigned, type ListScript } from "./subject.js";

/** Signs that a script changes the query by itself. */
const OWN_FETCHING = /\b(_add_field|get_args|get_call_args|prepare_data)\b|\.(fields\.push|method\s*=[^=])/;
/** The ways to a list's rows outside its callbacks. */
const OTHER_ROWS = /\.(get_checked_items|data)\b/;

export const fieldNotFetched: Rule<ListScript> = {
  id: "list-field-not-fetched",
  level: "warning",
  description:
    "A list callback, or code that is given the ticked rows, reads a field that the list does not fetch, or that the DocType lacks. It is `undefined` in every row.",
  example: {
    file: IN.list,
    wrong: indicator('if (doc.distance > 100) return [__("Long"), "orange", "distance,>,100"];'),
    right: indicator(
      'if (doc.distance > 100) return [__("Long"), "orange", "distance,>,100"];',
      'add_fields: ["distance"],',
    ),
  },

  *check(script) {
    const { app, doctype } = script;
    if (doctype?.isVirtual || doctype?.isSingle) return;
    const reads = readsOf(script).filter(
      ({ name }) => !/^(_|doctype$|workflow_state$)/.test(name) && !isFetchedAnyway(doctype, name),
    );
    if (reads.length === 0) return;

    const { lists, isOpen } = chainOf(script);
    if (lists.some(({ source }) => OWN_FETCHING.test(source.text))) return;
    const added = lists.flatMap((each) => itemsUnder(each, "add_fields")).map(stringOf);
    const sorted = doctype && effectiveSchema(doctype).properties.sort_field;
    // The script may put a property on the rows itself.
    const settled = new Set([sorted, ...lists.flatMap(propertiesAssigned)]);
    for (const { name, offset, reader, reference } of reads) {
      if (settled.has(name)) continue;
      settled.add(name);
      const absence = reference ? unknownAmong(script, [reference])[0] : absenceOf(app, [doctype], name);
      const isOfList = doctype && (!reference || reference.doctypes.names.join() === doctype.name);
      if (absence) {
        const message = `${reader} reads ${name}, and ${absence.clause}: it is undefined in every row.`;
        const meant = isOfList ? fieldMeantBy([doctype], name) : undefined;
        const places = reads.filter((each) => each.name === name).map((each) => each.offset);
        const repair = together(
          ...[...new Set(places)].map((at) => renamingField(script.list.source, at, name, meant)),
        );
        yield { offset, level: absence.level, message, fix: `Read a field that exists.${absence.near}`, repair };
      } else if (isOfList && !isOpen && !added.includes(undefined) && !added.includes(name)) {
        const field = findField(doctype, name);
        if (!field) continue;
        const message = `${reader} reads ${name}, which the list does not fetch: it is undefined in every row.`;
        const fix = isTable(field) ? "A list has no child rows: load the document." : `Add "${name}" to add_fields.`;
        const isStored = !isTable(field) && !isSet(field.is_virtual);
        yield { offset, message, fix, repair: isStored ? fetching(script, name) : undefined };
      }
    }
  },
};

interface RowRead {
  readonly name: string;
  readonly offset: number;
  readonly reader: string;
  readonly reference?: FieldReference;
}

/** What the callbacks read of their row, and then what other code reads of the list's rows, such as the ticked ones. */
function readsOf(script: ListScript): RowRead[] {
  const { list, doctype } = script;
  const inCallbacks = (doctype ? list.settings : []).flatMap((setting) =>
    rowReads(list.source, setting).map(({ name, node }) => ({ name, offset: startOf(node), reader: setting.key })),
  );
  const hasOthers = !doctype || OTHER_ROWS.test(list.source.text);
  const others = (hasOthers ? referencesOf(script, "row") : []).filter(({ access }) => access === "read");
  return [
    ...inCallbacks,
    ...others.map((reference) => ({ name: reference.name, offset: reference.start, reader: "This code", reference })),
  ];
}
