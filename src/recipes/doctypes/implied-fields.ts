import { isSet, type Field } from "../../bench/schemas/doctype.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import type { Version } from "../../framework/version.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";

cite("core/doctype/doctype/doctype.py", "def make_amendable");
cite("core/doctype/doctype/doctype.py", "def make_repeatable");
/** The fields that the desk adds for these properties, and migrate does not. */
export function impliedFields(name: string, properties: JsonObject, version: Version): Field[] {
  const untouched = { read_only: 1, no_copy: 1, print_hide: 1 };
  return [
    ...(isSet(properties.is_submittable)
      ? [{ ...link("amended_from", "Amended From", name), ...untouched, search_index: 1 }]
      : []),
    ...(isSet(properties.allow_auto_repeat)
      ? [{ ...link("auto_repeat", "Auto Repeat", "Auto Repeat"), ...untouched }]
      : []),
    ...(isSet(properties.is_tree) ? treeFields(name, parentFieldOf(name, properties), version) : []),
  ];
}

export function parentFieldOf(name: string, properties: JsonObject): string {
  return stringIn(properties.nsm_parent_field) ?? scrub(`Parent ${name}`);
}

cite("core/doctype/doctype/doctype.py", "def add_nestedset_fields");
function treeFields(name: string, parent: string, version: Version): Field[] {
  const bound = { fieldtype: "Int", hidden: 1, no_copy: 1, read_only: 1 };
  return [
    { fieldname: "lft", label: "Left", ...bound },
    { fieldname: "rgt", label: "Right", ...bound },
    { fieldname: "is_group", fieldtype: "Check", label: "Is Group", default: "0" },
    { ...link("old_parent", "Old Parent", name), ...(version >= 16 && { hidden: 1 }) },
    { ...link(parent, `Parent ${name}`, name), ...(version >= 15 && { ignore_user_permissions: 1 }) },
  ];
}

function link(fieldname: string, label: string, options: string): Field {
  return { fieldname, fieldtype: "Link", label, options };
}
