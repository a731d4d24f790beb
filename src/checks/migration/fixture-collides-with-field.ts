import { findDocType } from "../../bench/schemas/doctypes.js";
import { cite } from "../../framework/evidence.js";
import type { ShippedRecord } from "../records/subjects.js";
import type { Rule } from "../rule.js";

const fixtureOf = (fieldname: string): string => `
  [{"doctype": "Custom Field", "name": "Depot Order-${fieldname}", "dt": "Depot Order",
    "fieldname": "${fieldname}", "fieldtype": "Data"}]`;

cite("custom/doctype/custom_field/custom_field.py", "already exists in");
export const fixtureCollidesWithField: Rule<ShippedRecord> = {
  id: "fixture-collides-with-field",
  level: "error",
  description:
    "A Custom Field in the fixtures has the name of one of its DocType's own fields, as when a new release of " +
    "that app adds it. Frappe refuses the fixture, so migrate and install stop.",
  example: { file: "fixtures/custom_field.json", wrong: fixtureOf("customer"), right: fixtureOf("custom_consignee") },

  *check({ app, record, type, place }) {
    if (type !== "Custom Field" || place !== "fixture") return;
    const [name, fieldname] = [record.get("dt").string, record.get("fieldname").string];
    const doctype = name === undefined ? undefined : findDocType(app.bench, name);
    const own = doctype?.fields.find((field) => field.fieldname === fieldname);
    if (!doctype || !own) return;
    yield {
      offset: record.get("fieldname").offset,
      message: `${doctype.name} has a standard field ${own.fieldname}, so importing this Custom Field raises and migrate stops.`,
      fix: "Take it out of the fixture, and delete it in a patch where a site has it; or give it another fieldname.",
    };
  },
};
