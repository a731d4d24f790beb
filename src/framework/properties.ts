import { cite } from "./evidence.js";
import { LATE_V15, type Span } from "./version.js";

/** A key of a DocType's JSON, or of one of its rows. */
export interface Property extends Span {
  /** As a Property Setter's `property_type` names it. A list holds the values that a Select allows. */
  readonly type: "Check" | "Int" | "Data" | "Text" | "JSON" | readonly string[] | Properties;
  /** The versions in which Customize Form sets it; undefined for none. */
  readonly setter?: Span;
  /** For a field: the versions in which a Custom Field lacks it. */
  readonly notCustom?: Span;
}

/** By key. As a property's type, the keys of its rows. */
export type Properties = ReadonlyMap<string, Property>;

export function isRowType(type: Property["type"]): type is Properties {
  return type instanceof Map;
}

const ALL: Span = {};
const V15: Span = { since: 15 };
const V16: Span = { since: 16 };

/** Each group is keys, apart by white space, and what they have in common. */
function table(...groups: readonly [keys: string, property: Property][]): Properties {
  return new Map(groups.flatMap(([keys, property]) => keys.split(/\s+/).map((key) => [key, property] as const)));
}

cite("core/doctype/docfield/docfield.json", '"link_filters"', V15);
cite("core/doctype/docfield/docfield.json", '"placeholder"', LATE_V15);
cite("core/doctype/docfield/docfield.json", '"not_nullable"', V16);
cite("custom/doctype/custom_field/custom_field.json", '"insert_after"');
cite("custom/doctype/customize_form/customize_form.py", "docfield_properties");
export const FIELD_PROPERTIES = table(
  ["fieldname", { type: "Data" }],
  [
    `fieldtype label width print_width depends_on collapsible_depends_on mandatory_depends_on read_only_depends_on
     fetch_from`,
    { type: "Data", setter: ALL },
  ],
  ["options default description", { type: "Text", setter: ALL }],
  ["length columns permlevel", { type: "Int", setter: ALL }],
  ["precision", { type: ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"], setter: ALL }],
  [
    `reqd unique hidden read_only bold in_list_view in_standard_filter in_global_search in_preview allow_in_quick_entry
     allow_on_submit no_copy non_negative fetch_if_empty collapsible translatable ignore_user_permissions
     ignore_xss_filter print_hide print_hide_if_no_value report_hide hide_border hide_days hide_seconds is_virtual
     sort_options`,
    { type: "Check", setter: ALL },
  ],
  ["search_index", { type: "Check" }],
  ["allow_bulk_edit remember_last_selected_value", { type: "Check", setter: ALL, notCustom: ALL }],
  ["show_dashboard", { type: "Check", setter: ALL, notCustom: { until: 14 } }],
  ["set_only_once in_filter", { type: "Check", notCustom: ALL }],
  ["max_height documentation_url oldfieldname oldfieldtype", { type: "Data", notCustom: ALL }],
  ["link_filters", { type: "JSON", ...V15, setter: ALL }],
  ["show_on_timeline", { type: "Check", ...V15, notCustom: ALL }],
  ["placeholder", { type: "Data", ...LATE_V15, setter: ALL }],
  ["make_attachment_public", { type: "Check", ...LATE_V15, notCustom: ALL }],
  ["alignment", { type: ["Left", "Center", "Right"], ...V16, setter: ALL }],
  ["button_color", { type: ["Default", "Primary", "Info", "Success", "Warning", "Danger"], ...V16, setter: ALL }],
  ["mask", { type: "Check", ...V16, setter: ALL, notCustom: ALL }],
  ["not_nullable sticky show_description_on_click", { type: "Check", ...V16, notCustom: ALL }],
);

/** A change to one of these alters the field's column. */
export const COLUMN_PROPERTIES: readonly string[] = ["fieldtype", "length", "unique", "is_virtual"];

cite("core/doctype/docperm/docperm.json", '"set_user_permissions"', { until: 14 });
cite("core/doctype/docperm/docperm.json", '"mask"', V16);
export const RIGHTS = table(
  ["select read write create delete submit cancel amend report export import share print email", { type: "Check" }],
  ["set_user_permissions", { type: "Check", until: 14 }],
  ["mask", { type: "Check", ...V16 }],
);

export const PERMISSION_PROPERTIES: Properties = new Map([
  ...table(["role", { type: "Data" }], ["permlevel", { type: "Int" }], ["if_owner", { type: "Check" }]),
  ...RIGHTS,
]);

/** What the desk ticks in a new permission row. */
export const USUAL_RIGHTS: readonly string[] = [
  ...["read", "write", "create", "delete", "report", "export", "share", "print", "email"],
];

/** The rights that only a submittable DocType has, and only at level 0. */
export const SUBMIT_RIGHTS: readonly string[] = ["submit", "cancel", "amend"];

const LINK = table(
  ["link_doctype link_fieldname group parent_doctype table_fieldname", { type: "Data" }],
  ["hidden is_child_table", { type: "Check" }],
);

const ACTION = table(
  ["label group action", { type: "Data" }],
  ["action_type", { type: ["Server Action", "Route"] }],
  ["hidden", { type: "Check" }],
);

const STATE = table(
  ["title", { type: "Data" }],
  ["color", { type: ["Blue", "Cyan", "Gray", "Green", "Light Blue", "Orange", "Pink", "Purple", "Red", "Yellow"] }],
);

cite("core/doctype/doctype/doctype.json", '"queue_in_background"', V15);
cite("core/doctype/doctype/doctype.json", '"grid_page_length"', LATE_V15);
cite("custom/doctype/customize_form/customize_form.py", "doctype_properties");
/** All but the name, the module, the fields and the permissions. */
export const DOCTYPE_PROPERTIES = table(
  [
    `autoname naming_rule title_field search_fields image_field sort_field default_print_format default_email_template
     subject_field sender_field default_view`,
    { type: "Data", setter: ALL },
  ],
  ["sort_order", { type: ["ASC", "DESC"], setter: ALL }],
  ["max_attachments", { type: "Int", setter: ALL }],
  [
    `allow_copy quick_entry editable_grid make_attachments_public track_changes track_views allow_auto_repeat
     allow_import show_preview_popup email_append_to show_title_field_in_link is_calendar_and_gantt
     force_re_route_to_default_view translated_doctype`,
    { type: "Check", setter: ALL },
  ],
  ["show_name_in_global_search", { type: "Check", setter: LATE_V15 }],
  ["hide_toolbar", { type: "Check", setter: V16 }],
  [
    `is_submittable istable issingle is_tree is_virtual track_seen beta allow_rename allow_events_in_timeline read_only
     in_create has_web_view allow_guest_to_view index_web_pages_for_search`,
    { type: "Check" },
  ],
  [
    `description documentation icon color timeline_field restrict_to_domain route is_published_field nsm_parent_field
     website_search_field sender_name_field`,
    { type: "Data" },
  ],
  ["document_type", { type: ["Document", "Setup", "System", "Other"] }],
  ["engine", { type: ["InnoDB", "MyISAM"] }],
  ["links", { type: LINK }],
  ["actions", { type: ACTION }],
  ["states", { type: STATE }],
  ["name_case", { type: ["Title Case", "UPPER CASE"], until: 14 }],
  ["queue_in_background", { type: "Check", ...V15, setter: ALL }],
  ["grid_page_length rows_threshold_for_grid_search", { type: "Int", ...LATE_V15, setter: ALL }],
  ["protect_attached_files", { type: "Check", ...LATE_V15, setter: ALL }],
  ["row_format", { type: ["Dynamic", "Compressed"], ...LATE_V15 }],
  ["recipient_account_field", { type: "Data", ...LATE_V15 }],
);

interface PropertySource {
  /** The DocType of Frappe's core whose fields they are. */
  readonly slug: string;
  /** The dict in Customize Form's module that lists those which it sets. */
  readonly setters?: string;
  /** Its fields that are not given as properties. */
  readonly others?: readonly string[];
}

/** Where Frappe itself has each of these tables. */
export const PROPERTY_SOURCES: ReadonlyMap<Properties, PropertySource> = new Map<Properties, PropertySource>([
  [FIELD_PROPERTIES, { slug: "docfield", setters: "docfield_properties" }],
  [
    DOCTYPE_PROPERTIES,
    { slug: "doctype", setters: "doctype_properties", others: ["module", "custom", "migration_hash"] },
  ],
  [PERMISSION_PROPERTIES, { slug: "docperm" }],
  [LINK, { slug: "doctype_link", others: ["custom"] }],
  [ACTION, { slug: "doctype_action", others: ["custom"] }],
  [STATE, { slug: "doctype_state", others: ["custom"] }],
]);

/** The flag of each kind of DocType. It decides where the data is kept and what the controller is. */
export const KIND_FLAGS = { child: "istable", single: "issingle", tree: "is_tree", virtual: "is_virtual" } as const;

cite("custom/doctype/customize_form/customize_form.py", "def allow_property_change");
/** The values that Customize Form will not give another app's field, though a Property Setter applies them. */
export const GUARDED_VALUES = [
  ["reqd", 0],
  ["read_only", 0],
  ["allow_on_submit", 1],
] as const;
