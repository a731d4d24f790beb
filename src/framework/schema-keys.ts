import { cite } from "./evidence.js";
import { harmless, raises, silent } from "./field-use.js";

// What follows where a property of a DocType, or of one of its fields, names something that is not there.

/** The name defines the field, or the record. */
export const DEFINITION = harmless("field", "this defines it");

/** The DocType validator speaks for these, with more to go on. */
export const VALIDATED = harmless("column", "the desk refuses the DocType");

cite("model/meta.py", "def sort_fields");
export const IN_FIELD_ORDER = harmless("field");
export const INSERT_AFTER = silent("field", "the Custom Field goes to the end of the form");
cite("custom/doctype/custom_field/custom_field.py", '"append"');
/** An `insert_after` that names no field. */
export const AT_THE_END = "append";

cite("model/meta.py", "def apply_property_setters");
export const SETTER_FIELD = silent("field", "this Property Setter changes nothing");

cite("utils/fixtures.py", "Skipping fixture syncing");
export const FIXTURE_DOCTYPE = silent("field", "migrate skips the rest of this file");

cite("model/base_document.py", "def get_valid_dict");
export const FIXTURE_KEY = silent("value", "this value is dropped when the record is imported");

cite("modules/import_file.py", "ignore_links");
export const DANGLING_LINK = silent("field", "the record is imported with a link to nothing");

cite("public/js/frappe/form/layout.js", "read_only_depends_on");
export const CONDITION_PROPERTIES: readonly string[] = [
  "depends_on",
  "mandatory_depends_on",
  "read_only_depends_on",
  "collapsible_depends_on",
];

cite("public/js/frappe/form/controls/link.js", "parse_filters", { since: 15 });
export const LINK_FILTER = raises("column", "the Link's search fails");

cite("model/meta.py", "def get_field_currency");
/** Amounts then show in the default currency, which is what many of ERPNext's own fields count on. */
export const CURRENCY_SOURCE = harmless("value", "amounts are shown in the default currency");

cite("public/js/frappe/form/controls/image.js", "this.df.options");
export const IMAGE_SOURCE = silent("value", "no image is shown");

cite("model/naming.py", "def parse_naming_series");
cite("model/naming.py", "def _format_autoname");
export const SERIES_VARIABLES: readonly string[] = ["YY", "YYYY", "MM", "DD", "WW", "JJJ", "timestamp"];
/** A part that is no field is kept as text, or goes to an app's `naming_series_variables`. */
export const SERIES_PART = harmless("value", "it is taken as plain text");
export const FORMAT_PART = silent("value", "names have this word in place of a value");
