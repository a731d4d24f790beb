import type { Import } from "../syntax/python/imports.js";
import { cite } from "./evidence.js";

function utilities(file: string, names: string): Import[] {
  return (names.match(/\w+/g) ?? []).map((member) => {
    cite(file, `def ${member}(`);
    return { module: "frappe.utils", member };
  });
}

const IMPORTS: readonly Import[] = [
  ...["frappe", "json", "math", "re"].map((module) => ({ module })),
  ...["Any", "Literal", "Optional"].map((member) => ({ module: "typing", member })),
  { module: "collections", member: "defaultdict" },
  { module: "datetime", member: "timedelta" },
  { module: "frappe", member: "_" },
  { module: "frappe.model.document", member: "Document" },
  { module: "frappe.model.mapper", member: "get_mapped_doc" },
  { module: "frappe.model.naming", member: "getseries" },
  { module: "frappe.model.naming", member: "make_autoname" },
  ...utilities(
    "utils/data.py",
    `add_days add_months add_to_date add_years ceil cint comma_and comma_or cstr date_diff escape_html floor flt
    fmt_money format_date format_datetime format_duration format_time get_datetime get_first_day get_last_day
    get_link_to_form get_time get_timedelta get_url get_url_to_form getdate money_in_words month_diff now now_datetime
    nowdate nowtime pretty_date rounded sbool strip_html time_diff time_diff_in_hours time_diff_in_seconds today`,
  ),
  ...utilities(
    "utils/__init__.py",
    "get_fullname random_string validate_email_address validate_phone_number validate_url",
  ),
];

/** What a name means in Frappe code that does not say where it comes from. */
export const USUAL_IMPORTS: ReadonlyMap<string, Import> = new Map(
  IMPORTS.map((each) => [each.member ?? each.module, each]),
);
