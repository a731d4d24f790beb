import { cite } from "../evidence.js";

/** A version that an app can move to. */
export type Step = 15 | 16;

/** A module, or a name in one, that a version took away. */
export interface Removal {
  readonly version: Step;
  readonly advice?: string;
  /** Its name now, which the version before has too. */
  readonly renamed?: string;
  /** What the advice names is not in the version before. */
  readonly mustWait?: boolean;
}

function gone(version: Step, module: string, names: string, rest: Omit<Removal, "version"> = {}): [string, Removal][] {
  return names.split(/\s+/).map((name) => [`${module}.${name}`, { version, ...rest }]);
}

function movedTo(module: string): Omit<Removal, "version"> {
  return { advice: `Import it from ${module}.`, mustWait: true };
}

function inApp(app: string): Omit<Removal, "version"> {
  return { advice: `It is now in the app ${app}: require that, and import it from there.`, mustWait: true };
}

const APPS = {
  streaming: "event_streaming",
  blog: "blog",
  newsletter: "newsletter",
  points: "eps",
  backups: "offsite_backups",
};

cite("utils/data.py", "def get_time_zone", { until: 14 });
cite("utils/data.py", "def get_system_timezone");
cite("database/database.py", "def set_temp", { until: 14 });
cite("auth.py", "def validate_auth", { since: 15 });
cite("utils/modules.py", "def get_modules_from_all_apps", { since: 16 });
cite("client.py", "def validate_link_and_fetch", { since: 16 });
cite("handler.py", "def uploadfile", { until: 15 });
/** By dotted path. It leaves out what only Frappe's own commands and pages used. */
export const REMOVED_NAMES: ReadonlyMap<string, Removal> = new Map([
  ...gone(15, "frappe", "get_lang_dict redis_server InvalidKeyError"),
  ...gone(15, "frappe", "compare", { advice: "Use frappe.utils.compare." }),
  ...gone(15, "frappe", "event_streaming", inApp(APPS.streaming)),
  ...gone(15, "frappe.db", "set", { advice: "Call db_set on the document, which is all that it did." }),
  ...gone(15, "frappe.db", "update", { renamed: "set_value" }),
  ...gone(15, "frappe.db", "clear_table", { advice: "Use frappe.db.truncate." }),
  ...gone(15, "frappe.db", "set_temp get_temp", { advice: "Keep the value in frappe.cache()." }),
  ...gone(15, "frappe.db", "add_before_commit", { advice: "Use frappe.db.before_commit.add.", mustWait: true }),
  ...gone(15, "frappe.db", "touch"),
  ...["frappe.utils", "frappe.utils.data"].flatMap((module) => [
    ...gone(15, module, "get_time_zone", { renamed: "get_system_timezone" }),
    ...gone(15, module, "convert_utc_to_user_timezone", { renamed: "convert_utc_to_system_timezone" }),
    ...gone(16, module, "pytz", { advice: "Import pytz itself." }),
  ]),
  ...gone(15, "frappe.api", "validate_auth validate_oauth validate_auth_via_api_keys", movedTo("frappe.auth")),
  ...gone(15, "frappe.api", "validate_api_key_secret validate_auth_via_hooks", movedTo("frappe.auth")),
  ...gone(15, "frappe.api", "get_request_form_data", movedTo("frappe.api.v1")),
  ...gone(15, "frappe.desk", "moduleview", { advice: "Delete the code that uses it: only the desk of v12 did." }),
  ...gone(15, "frappe.core.doctype", "error_snapshot"),
  ...gone(15, "frappe.core.page", "background_jobs recorder"),
  ...gone(15, "frappe.core.doctype.activity_log.feed", "update_feed get_feed_match_conditions"),
  ...gone(15, "frappe.desk.query_report", "background_enqueue_run format_duration_fields"),
  ...gone(15, "frappe.desk.reportview", "extract_fieldname get_labels"),
  ...gone(15, "frappe.model.rename_doc", "update_linked_doctypes get_fetch_fields"),
  ...gone(15, "frappe.permissions", "can_set_user_permissions set_user_permission_if_allowed"),
  ...gone(15, "frappe.permissions", "check_admin_or_system_manager", { advice: "Use frappe.only_for." }),
  ...gone(15, "frappe.realtime", "get_redis_server"),
  ...gone(15, "frappe.translate", "get_dict get_dict_from_hooks make_dict_from_messages get_lang_js rename_language"),
  ...gone(15, "frappe.twofactor", "qrcode_as_png"),
  ...gone(15, "frappe.utils.error", "make_error_snapshot get_snapshot"),
  ...gone(15, "frappe.utils.file_manager", "download_file"),
  ...gone(15, "frappe.website.utils", "get_shade"),

  ...gone(16, "rq", "Connection push_connection pop_connection get_current_connection", {
    advice: "Pass connection= to the queue or the worker.",
  }),
  ...gone(16, "frappe", "get_version"),
  ...gone(16, "frappe", "social", inApp(APPS.points)),
  ...gone(16, "frappe.config", "get_modules_from_all_apps_for_user is_domain", movedTo("frappe.utils.modules")),
  ...gone(16, "frappe.config", "get_modules_from_all_apps get_modules_from_app", movedTo("frappe.utils.modules")),
  ...gone(16, "frappe.config", "is_module", movedTo("frappe.utils.modules")),
  ...gone(16, "frappe.config", "get_all_empty_tables_by_module"),
  ...gone(16, "frappe.client", "validate_link", { advice: "Use frappe.client.get_value." }),
  ...gone(16, "frappe.handler", "uploadfile", { advice: "Use upload_file." }),
  ...gone(16, "frappe.core.doctype", "transaction_log"),
  ...gone(16, "frappe.core.doctype.user.user", "get_role_profile"),
  ...gone(16, "frappe.desk", "leaderboard"),
  ...gone(16, "frappe.desk.page", "leaderboard user_profile"),
  ...gone(16, "frappe.desk.doctype.desktop_icon.desktop_icon", "add_user_icon set_hidden set_hidden_list"),
  ...gone(16, "frappe.desk.doctype.workspace.workspace", "hide_page unhide_page duplicate_page delete_page sort_pages"),
  ...gone(16, "frappe.desk.form.load", "get_point_logs"),
  ...gone(16, "frappe.email.doctype", "newsletter newsletter_email_group", inApp(APPS.newsletter)),
  ...gone(16, "frappe.geo", "utils"),
  ...gone(16, "frappe.integrations", "offsite_backup_utils", inApp(APPS.backups)),
  ...gone(16, "frappe.integrations.doctype", "dropbox_settings google_drive s3_backup_settings", inApp(APPS.backups)),
  ...gone(16, "frappe.model.db_query", "check_parent_permission"),
  ...gone(16, "frappe.model.document", "get_datetime_str", { advice: "Import it from frappe.utils." }),
  ...gone(16, "frappe.oauth", "get_cookie_dict_from_headers"),
  ...gone(16, "frappe.realtime", "can_subscribe_doc can_subscribe_doctype"),
  ...gone(16, "frappe.sessions", "get_geo_from_ip get_geo_ip_country"),
  ...gone(16, "frappe.test_runner", "run_all_tests run_tests_for_doctype run_tests_for_module TimeLoggingTestResult"),
  ...gone(16, "frappe.tests.utils", "MockedRequestTestCase"),
  ...gone(16, "frappe.translate", "get_translations"),
  ...gone(16, "frappe.utils", "number_format_info", { advice: "Use get_number_format_info." }),
  ...gone(16, "frappe.utils.safe_exec", "add_data_utils add_module_properties"),
  ...gone(16, "frappe.utils.xlsxutils", "get_excel_date_format"),
  ...gone(16, "frappe.website.doctype", "blog_category blog_post blog_settings blogger", inApp(APPS.blog)),
  ...gone(16, "frappe.website.doctype", "marketing_campaign"),
  ...gone(16, "frappe.www", "app", movedTo("frappe.www.desk")),
  ...gone(16, "frappe.www", "apps rss search unsubscribe"),
  ...gone(16, "frappe.www.list", "get_context get", movedTo("frappe.www.portal")),
]);

/** The removal of a dotted path, or of a module that it is in. */
export function removalOf(path: string): (Removal & { readonly path: string }) | undefined {
  const names = path.split(".");
  const found = names.map((_, index) => names.slice(0, index + 1).join(".")).find((each) => REMOVED_NAMES.has(each));
  const removal = found === undefined ? undefined : REMOVED_NAMES.get(found);
  return found === undefined ? undefined : removal && { ...removal, path: found };
}

function doctypes(version: Step, app: string | undefined, names: string): [string, { version: Step; app?: string }][] {
  return names.split(", ").map((name) => [name, { version, app }]);
}

cite("modules.txt", "Event Streaming", { until: 14 });
cite("modules.txt", "Social", { until: 15 });
/** The DocTypes that left Frappe, and the app that has each now. */
export const REMOVED_DOCTYPES: ReadonlyMap<string, { readonly version: Step; readonly app?: string }> = new Map([
  ...doctypes(15, undefined, "Error Snapshot"),
  ...doctypes(15, APPS.streaming, "Event Producer, Event Consumer, Event Sync Log, Event Update Log"),
  ...doctypes(15, APPS.streaming, "Document Type Mapping"),
  ...doctypes(16, undefined, "Transaction Log, Marketing Campaign"),
  ...doctypes(16, APPS.blog, "Blog Post, Blog Category, Blog Settings, Blogger"),
  ...doctypes(16, APPS.newsletter, "Newsletter, Newsletter Attachment, Newsletter Email Group"),
  ...doctypes(16, APPS.points, "Energy Point Log, Energy Point Rule, Energy Point Settings, Review Level"),
  ...doctypes(16, APPS.backups, "Dropbox Settings, Google Drive, S3 Backup Settings"),
]);

cite("hooks.py", "get_translated_dict", { until: 14 });
cite("hooks.py", "leaderboards", { until: 15 });
export const REMOVED_HOOKS: ReadonlyMap<string, Step> = new Map<string, Step>([
  ["get_translated_dict", 15],
  ["leaderboards", 16],
]);

cite("public/js/frappe/list/list_sidebar.js", "frappe.views.ListSidebar = ", { until: 15 });
cite("public/js/frappe/form/sidebar/review.js", "frappe.ui.form.Review", { until: 15 });
/** What v16's desk no longer defines. */
export const REMOVED_FROM_DESK: readonly string[] = [
  "frappe.views.ListSidebar",
  "frappe.ui.form.Review",
  "frappe.ui.UserProfile",
  "frappe.energy_points",
];
