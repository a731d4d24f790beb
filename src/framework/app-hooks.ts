import { cite } from "./evidence.js";
import { LATE_V15, type Span } from "./version.js";

/** How Frappe calls a function. */
export interface Call {
  readonly positional?: readonly string[];
  readonly keywords?: readonly string[];
  /** Keywords that `frappe.call` passes only if the function has them. */
  readonly offered?: readonly string[];
}

/** A name that Frappe reads from hooks.py. */
export interface AppHook extends Span {
  /** What its strings name, where they are dotted paths. */
  readonly names?: "function" | "class" | "function or module";
  /** Whether it is a dict by DocType. */
  readonly byDocType?: true;
  readonly call?: Call;
}

const calling = (call?: Call): AppHook => ({ names: "function", call });
const byDocType = (hook: AppHook = {}): AppHook => ({ ...hook, byDocType: true });
const BARE = calling({});
const WITH_APP = calling({ positional: ["app_name"] });
const ON_LOGIN = calling({ offered: ["login_manager"] });

cite("installer.py", "frappe.get_attr(after_install)()");
cite("installer.py", "after_app_install");
cite("migrate.py", "after_migrate");
cite("boot.py", "frappe.get_attr(method)(bootinfo)");
cite("sessions.py", "frappe.get_attr(hook)(bootinfo=bootinfo)");
cite("auth.py", "login_manager=self");
cite("permissions.py", "def has_controller_permissions");
cite("model/meta.py", "frappe.get_attr(hook)(data=data)");
cite("utils/jinja.py", "def get_jinja_hooks");
cite("website/path_resolver.py", "website_path_resolver", { since: 15 });
cite("www/printview.py", "get_print_format_template", { since: 15 });
cite("utils/print_utils.py", "on_print_pdf", LATE_V15);
cite("search/sqlite_search.py", 'get_hooks("sqlite_search")', LATE_V15);
cite("model/workflow.py", "workflow_methods", { since: 16 });
cite("commands/utils.py", "after_build", { since: 16 });
/** The hooks that run or load an app's code. Apps read hooks of their own too, so the set of names is open. */
export const APP_HOOKS: ReadonlyMap<string, AppHook> = new Map(
  Object.entries<AppHook>({
    doc_events: byDocType(calling()),
    override_doctype_class: byDocType({ names: "class" }),
    extend_doctype_class: byDocType({ names: "class", since: 16 }),
    override_doctype_dashboards: byDocType(calling({ keywords: ["data"] })),
    has_permission: byDocType(calling({ offered: ["doc", "ptype", "user", "debug"] })),
    has_website_permission: byDocType(calling({ offered: ["doc", "ptype", "user", "verbose"] })),
    permission_query_conditions: byDocType(calling({ positional: ["user"], offered: ["doctype"] })),
    standard_queries: byDocType(calling()),
    additional_timeline_content: byDocType(calling()),
    doctype_js: byDocType(),
    doctype_list_js: byDocType(),
    doctype_tree_js: byDocType(),
    doctype_calendar_js: byDocType(),
    override_whitelisted_methods: calling(),
    scheduler_events: BARE,
    before_install: BARE,
    after_install: BARE,
    after_sync: BARE,
    before_uninstall: BARE,
    after_uninstall: BARE,
    before_migrate: BARE,
    after_migrate: BARE,
    before_tests: BARE,
    clear_cache: BARE,
    auth_hooks: BARE,
    filters_config: BARE,
    before_app_install: WITH_APP,
    after_app_install: WITH_APP,
    before_app_uninstall: WITH_APP,
    after_app_uninstall: WITH_APP,
    boot_session: calling({ positional: ["bootinfo"] }),
    extend_bootinfo: calling({ keywords: ["bootinfo"] }),
    update_website_context: calling({ positional: ["context"] }),
    on_login: ON_LOGIN,
    on_logout: ON_LOGIN,
    on_session_creation: ON_LOGIN,
    before_request: calling(),
    after_request: calling(),
    before_job: calling(),
    after_job: calling(),
    notification_config: calling(),
    naming_series_variables: calling(),
    get_website_user_home_page: calling(),
    website_clear_cache: calling(),
    setup_wizard_stages: calling(),
    setup_wizard_complete: calling(),
    override_email_send: calling(),
    page_renderer: { names: "class" },
    jinja: { names: "function or module" },
    website_path_resolver: { ...calling(), since: 15 },
    get_print_format_template: { ...calling(), since: 15 },
    on_print_pdf: { ...calling({ offered: ["doctype", "name", "print_format"] }), ...LATE_V15 },
    pdf_generator: { ...calling(), ...LATE_V15 },
    sqlite_search: { names: "class", ...LATE_V15 },
    user_invitation: LATE_V15,
    ignore_translatable_strings_from: LATE_V15,
    after_build: { ...calling(), since: 16 },
    workflow_methods: { since: 16 },
    app_include_js: {},
    app_include_css: {},
    web_include_js: {},
    web_include_css: {},
    webform_include_js: {},
    webform_include_css: {},
    page_js: {},
    fixtures: {},
    required_apps: {},
    website_route_rules: {},
  }),
);

cite("patches/v13_0/jinja_hook.py", "jenv");
/** Names that people set, and that no version reads, with what to use. */
export const UNREAD_HOOKS: ReadonlyMap<string, string> = new Map([
  ["jenv", 'jinja = {"methods": […], "filters": […]}, with plain dotted paths'],
  ["doctype_css", "app_include_css"],
  ["doctype_events", "doc_events"],
  ["document_events", "doc_events"],
  ["scheduled_events", "scheduler_events"],
  ["doctype_form_js", "doctype_js"],
  ["doctype_listview_js", "doctype_list_js"],
]);

cite("core/doctype/page/page.py", "page_js");
cite("website/doctype/web_form/web_form.py", "webform_include_js");
/** Beside `SCRIPT_HOOKS`, the dicts whose values are files under the app's package. */
export const OTHER_FILE_HOOKS: readonly string[] = ["page_js", "webform_include_js", "webform_include_css"];

cite("utils/jinja_globals.py", "def bundled_asset");
/** The hooks that list addresses for the browser to fetch, or bundles by their bare names. */
export const ASSET_HOOKS: readonly string[] = [
  "app_include_js",
  "app_include_css",
  "web_include_js",
  "web_include_css",
];

cite("core/doctype/scheduled_job_type/scheduled_job_type.json", "All\\nHourly\\nHourly Long");
cite(
  "core/doctype/scheduled_job_type/scheduled_job_type.json",
  "All\\nHourly\\nHourly Long\\nHourly Maintenance",
  LATE_V15,
);
/** The keys of `scheduler_events`. */
export const FREQUENCIES: ReadonlyMap<string, Span> = new Map<string, Span>([
  ...["all", "cron", "yearly", "annual"].map((name) => [name, {}] as const),
  ...["hourly", "daily", "weekly", "monthly"].flatMap((name) => [[name, {}] as const, [`${name}_long`, {}] as const]),
  ["hourly_maintenance", LATE_V15],
  ["daily_maintenance", LATE_V15],
]);

cite("modules/patch_handler.py", "class PatchType");
/** A patches.txt that has sections needs both of these. */
export const PATCH_SECTIONS: readonly string[] = ["pre_model_sync", "post_model_sync"];
