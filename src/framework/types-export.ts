import { cite } from "./evidence.js";
import { TABLE_FIELDTYPES } from "./fieldtypes.js";

cite("types/exporter.py", "class TypeExporter", { since: 15 });

/** The lines around the annotations that Frappe writes into a controller at every export. */
export const TYPES_BEGIN = "# begin: auto-generated types";
export const TYPES_END = "# end: auto-generated types";

/** Fields of these types have a column, and get no annotation. */
export const UNTYPED_FIELDTYPES: readonly string[] = ["Icon", "Geolocation", "Signature"];

/** These are annotated without `| None`, even where they are optional. */
export const NEVER_NONE_FIELDTYPES: readonly string[] = [
  ...["Check", "Currency", "Float", "Int", "Percent", "Rating", "Select"],
  ...TABLE_FIELDTYPES,
];
