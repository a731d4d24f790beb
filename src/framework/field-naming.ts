import { cite } from "./evidence.js";

cite("core/doctype/doctype/doctype.py", "def check_search_fields");
/** Properties of a DocType that hold one of its fieldnames, or a list of them. */
export const FIELD_NAMING_PROPERTIES: readonly string[] = [
  "title_field",
  "image_field",
  "timeline_field",
  "sort_field",
  "search_fields",
  "is_published_field",
  "website_search_field",
  "nsm_parent_field",
  "subject_field",
  "sender_field",
  "sender_name_field",
  "recipient_account_field",
  "field_order",
];
