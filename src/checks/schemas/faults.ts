import { propertySettersOf } from "../../bench/schemas/customisations.js";
import type { Fault, Topic } from "../../bench/validation/fault.js";
import { cite } from "../../framework/evidence.js";
import { objectsIn, offsetOf } from "../../syntax/json/parse.js";
import type { Problem } from "../rule.js";
import { isLikelyOnSite } from "./on-site.js";
import { repairOf } from "./repairs.js";
import type { SchemaFile } from "./subjects.js";

/** A rule's check that reports the validator's faults on one topic. */
export function faultsOn(topic: Topic): (file: SchemaFile) => Problem[] {
  return (file) =>
    file.faults
      .filter((fault) => fault.topic === topic && !isOverridden(file, fault))
      .map((fault) => {
        const problem = problemOf(file, fault);
        return problem.level === "info" ? problem : { ...problem, repair: repairOf(file, fault) };
      });
}

/** A Property Setter gives the property another value on every site. The desk still validates the schema's own. */
function isOverridden({ doctype }: SchemaFile, { path: [section, index, key], gravity }: Fault): boolean {
  if (!doctype || section !== "fields" || (gravity !== "inert" && gravity !== "doubt")) return false;
  const fieldname = objectsIn(doctype.json.fields)[Number(index)]?.fieldname;
  return propertySettersOf(doctype.bench, doctype.name).some(
    (setter) => setter.fieldname === fieldname && setter.property === key,
  );
}

// Only a DocType's own rows are validated, and never its Custom DocPerms.
cite("core/doctype/doctype/doctype.py", "def validate_permissions_for_doctype");
function problemOf(file: SchemaFile, fault: Fault): Problem {
  const [{ source, kind }, { path, gravity, reason, fix }] = [file, fault];
  const offset = offsetOf(source, path);
  if (isLikelyOnSite(file, fault))
    return { offset, level: "info", message: `${reason} The site or another app may have what it names.`, fix };
  if (kind !== "schema" && fault.topic === "permission" && gravity === "desk") {
    const level = file.app.bench.options.strict ? "warning" : "info";
    return { offset, level, message: `${reason} Frappe refuses that in a DocType, and lets it pass here.`, fix };
  }
  if (gravity === "broken") return { offset, level: "error", message: reason, fix };
  if (gravity === "inert" || gravity === "doubt") return { offset, level: "warning", message: reason, fix };
  if (gravity === "sync" && kind !== "schema")
    return { offset, level: "error", message: `${reason} Migrate fails when it syncs this file.`, fix };
  const effect =
    kind === "schema" ? "The desk refuses to save the DocType." : "The desk refuses the next customisation.";
  return { offset, level: "warning", message: `${reason} ${effect}`, fix };
}
