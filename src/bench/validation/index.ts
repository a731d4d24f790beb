import { hasColumn } from "../../framework/fieldtypes.js";
import { objectsIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { customPermissionsOf } from "../schemas/custom-files.js";
import { customFieldsOf } from "../schemas/customisations.js";
import { toField, type DocType, type Field } from "../schemas/doctype.js";
import { findDocType } from "../schemas/doctypes.js";
import { effectiveSchema } from "../schemas/effective.js";
import { mayHaveUnseenField } from "../schemas/openness.js";
import { didYouMean } from "../spelling.js";
import { flaw, textIn, type Candidate, type Fault, type FieldJudge, type Flaw, type Topic } from "./fault.js";
import { fieldFlaws, ignoredProperties } from "./fields.js";
import { exportFlaws, identityFlaws, layoutFlaws } from "./identity.js";
import { methodFlaws } from "./methods.js";
import { namingFlaws, uuidFlaws } from "./naming.js";
import { permissionFlaws } from "./permissions.js";
import { propertyFlaws } from "./properties.js";
import { fetchFlaws, linkFlaws } from "./references.js";

const JUDGES: readonly [Topic, (candidate: Candidate) => Iterable<Flaw>][] = [
  ["doctype", identityFlaws],
  ["field", eachField(fieldFlaws)],
  ["field", eachField(linkFlaws)],
  ["field", layoutFlaws],
  ["method", eachField(methodFlaws)],
  ["fetch", eachField(fetchFlaws)],
  ["ignored", eachField(ignoredProperties)],
  ["naming", namingFlaws],
  ["uuid", uuidFlaws],
  ["doctype", propertyFlaws],
  ["permission", permissionFlaws],
];

/** For one DocType. Each is a comparison with all of its fields. */
const MOST_SUGGESTIONS = 100;

/** What the desk would refuse in a DocType's JSON, and what would do nothing. Migrate tests none of it. */
export function faultsOfSchema(bench: Bench, json: JsonObject): Fault[] {
  const own = [...exportFlaws(json)].map((each): Fault => ({ topic: "doctype", ...each }));
  return [...own, ...faultsOf(bench, json)];
}

/** The same with every app's customisations applied. A path under `fields` is into `effectiveSchema`'s. */
export function faultsWhenCustomised(doctype: DocType): Fault[] {
  const { properties, fields } = effectiveSchema(doctype);
  const permissions = customPermissionsOf(doctype.bench, doctype.name).at(-1)?.rows ?? properties.permissions;
  return faultsOf(doctype.bench, { ...properties, fields, permissions, field_order: undefined });
}

/** For fields of a DocType that cannot be seen: the faults that do not depend on the rest of it. */
export function faultsOfFields(bench: Bench, name: string, fields: readonly Field[]): Fault[] {
  const alone = fields.map((field) => (field.fieldtype === "Dynamic Link" ? { ...field, fieldtype: "Data" } : field));
  const faults = faultsOf(bench, { name, istable: 1, fields: alone });
  return faults.filter(({ topic, path }) => path[0] === "fields" && topic !== "fetch");
}

function faultsOf(bench: Bench, json: JsonObject): Fault[] {
  const name = textIn(json.name);
  const rows = objectsIn(json.fields).map(toField);
  const own = new Map(rows.map((row) => [row.fieldname, row]));
  let suggestions = 0;
  const candidate: Candidate = {
    bench,
    name,
    json,
    rows,
    doctype: findDocType(bench, name),
    field: (fieldname) =>
      fieldname
        ? (own.get(fieldname) ??
          customFieldsOf(bench, name).findLast(({ field }) => field.fieldname === fieldname)?.field)
        : undefined,
    lacks: (fieldname) =>
      !candidate.field(fieldname) &&
      !(fieldname && candidate.doctype && mayHaveUnseenField(candidate.doctype, fieldname)),
    near(fieldname, fieldtypes) {
      if (suggestions++ >= MOST_SUGGESTIONS) return "";
      const fitting = rows.filter(({ fieldtype }) => fieldtypes?.includes(fieldtype) ?? hasColumn(fieldtype));
      return didYouMean(fieldname, new Set(fitting.map((row) => row.fieldname)));
    },
  };
  return JUDGES.flatMap(([topic, judge]) => [...judge(candidate)].map((each) => ({ topic, ...each })));
}

function eachField(judge: FieldJudge): (candidate: Candidate) => Flaw[] {
  return (candidate) =>
    candidate.rows.flatMap((field, index) =>
      [...judge(field, candidate)].map(([key, gravity, reason, fix]) => {
        const subject = `The field "${field.fieldname || (field.label ?? field.fieldtype)}"`;
        return flaw(["fields", index, key], gravity, `${subject} ${reason}`, fix);
      }),
    );
}
