import { cite } from "./evidence.js";

/** What Frappe does with a field because of its name alone. */
export interface FieldMeaning {
  readonly fieldnames: readonly string[];
  /** A DocType with this property set does not work without the field. */
  readonly neededBy?: string;
  /** As the end of "Frappe …". */
  readonly use: string;
}

cite("model/naming.py", "amended_from");
cite("model/naming.py", "def set_name_by_naming_series");
cite("utils/nestedset.py", "old_parent");
cite("website/website_generator.py", "def set_route");
cite("desk/search.py", '"fieldname": "disabled"');
cite("model/meta.py", "def get_title_field");
export const FIELD_MEANINGS: readonly FieldMeaning[] = [
  { fieldnames: ["amended_from"], neededBy: "is_submittable", use: "links an amendment to its original by" },
  { fieldnames: ["lft", "rgt", "old_parent", "is_group"], neededBy: "is_tree", use: "keeps a tree in" },
  { fieldnames: ["route"], neededBy: "has_web_view", use: "finds a document's web page by" },
  { fieldnames: ["naming_series"], use: "takes a document's series from" },
  { fieldnames: ["disabled", "enabled"], use: "leaves documents out of a Link's choices by" },
  { fieldnames: ["status"], use: "takes a list's indicator from" },
  { fieldnames: ["title"], use: "takes a document's title, where there is no title_field, from" },
  { fieldnames: ["workflow_state"], use: "keeps a Workflow's state, unless that names another field, in" },
  { fieldnames: ["letter_head", "language"], use: "prints a document according to" },
];
