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
  /** Whether the key `"*"` stands for every DocType. */
  readonly takesAll?: true;
  /** What its keys are, from the outside in, where it is a dict by anything but DocType. */
  readonly keys?: readonly string[];
  readonly call?: Call;
  /** What its values are, where they are no dotted paths. A dict has these keys, and `a|b` asks for either. */
  readonly holds?: "doctype" | "app" | "file" | "asset" | "text" | "number" | "flag" | readonly string[];
  /** Of all apps' values under one key Frappe uses only this one. With `own` it reads one for each app. */
  readonly uses?: "first" | "last" | "own";
}

const calling = (call?: Call): AppHook => ({ names: "function", call });
const byDocType = (hook: AppHook): AppHook => ({ ...hook, byDocType: true });
const forAll = (hook: AppHook): AppHook => ({ ...byDocType(hook), takesAll: true });
const first = (hook: AppHook): AppHook => ({ ...hook, uses: "first" });
const last = (hook: AppHook): AppHook => ({ ...hook, uses: "last" });
const taking = (...positional: string[]): AppHook => calling({ positional });
const offering = (...offered: string[]): AppHook => calling({ offered });
const BARE = calling({});
const WITH_APP = taking("app_name");
const ON_LOGIN = offering("login_manager");
const PDF_PART = offering("soup", "head", "content", "styles", "html_id", "css");

cite("installer.py", "frappe.get_attr(after_install)()");
cite("installer.py", "after_app_install");
cite("migrate.py", "after_migrate");
cite("boot.py", "frappe.get_attr(method)(bootinfo)");
cite("sessions.py", "frappe.get_attr(hook)(bootinfo=bootinfo)");
cite("auth.py", "login_manager=self");
cite("permissions.py", "def has_controller_permissions");
cite("model/meta.py", "frappe.get_attr(hook)(data=data)");
cite("utils/jinja.py", "def get_jinja_hooks");
cite("app.py", "response=response, request=request");
cite("utils/background_jobs.py", "after_job");
cite("model/naming.py", "naming_series_variables");
cite("website/utils.py", "home_page_method[-1]");
cite("desk/page/setup_wizard/setup_wizard.py", "setup_wizard_exception");
cite("utils/__init__.py", "def get_hook_method");
cite("core/doctype/sms_settings/sms_settings.py", 'get_hooks("send_sms")', { since: 16 });
cite("website/path_resolver.py", "website_path_resolver", { since: 15 });
cite("www/printview.py", "get_print_format_template", { since: 15 });
cite("utils/print_utils.py", "on_print_pdf", LATE_V15);
cite("search/sqlite_search.py", 'get_hooks("sqlite_search")', LATE_V15);
cite("model/workflow.py", "workflow_methods", { since: 16 });
cite("commands/utils.py", "after_build", { since: 16 });
/** The hooks that run or load an app's code. Apps read hooks of their own too, so the set of names is open. */
export const APP_HOOKS: ReadonlyMap<string, AppHook> = new Map(
  Object.entries<AppHook>({
    doc_events: forAll(calling()),
    override_doctype_class: last(byDocType({ names: "class" })),
    extend_doctype_class: byDocType({ names: "class", since: 16 }),
    override_doctype_dashboards: byDocType(calling({ keywords: ["data"] })),
    has_permission: forAll(calling({ offered: ["doc", "ptype", "user", "debug"] })),
    has_website_permission: byDocType(calling({ offered: ["doc", "ptype", "user", "verbose"] })),
    permission_query_conditions: forAll(calling({ positional: ["user"], offered: ["doctype"] })),
    standard_queries: last(byDocType(calling())),
    additional_timeline_content: forAll(taking("doctype", "docname")),
    doctype_js: byDocType({ holds: "file" }),
    doctype_list_js: byDocType({ holds: "file" }),
    doctype_tree_js: byDocType({ holds: "file" }),
    doctype_calendar_js: byDocType({ holds: "file" }),
    override_whitelisted_methods: last({ ...calling(), keys: ["the dotted path that it replaces"] }),
    scheduler_events: { ...BARE, keys: ["a frequency or a cron expression"] },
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
    before_login: { ...ON_LOGIN, since: 16 },
    before_request: BARE,
    after_request: offering("response", "request"),
    before_job: offering("method", "kwargs", "transaction_type"),
    after_job: offering("method", "kwargs", "result"),
    notification_config: BARE,
    naming_series_variables: first({ ...taking("doc", "variable"), keys: ["the variable's name"] }),
    get_website_user_home_page: last(taking("user")),
    website_clear_cache: taking("path"),
    webform_list_context: first(taking("module")),
    setup_wizard_stages: taking("args"),
    setup_wizard_complete: taking("args"),
    setup_wizard_success: taking("args"),
    setup_wizard_exception: taking("traceback", "args"),
    override_email_send: first(taking("queue", "sender", "recipient", "message")),
    get_sender_details: first(BARE),
    make_email_body_message: taking("email"),
    welcome_email: last(BARE),
    get_site_info: taking("site_info"),
    get_changelog_feed: calling(),
    before_write_file: calling({ keywords: ["file_size"] }),
    write_file: first(calling()),
    delete_file_data_content: first(calling()),
    leaderboards: { ...BARE, until: 15 },
    page_renderer: { names: "class" },
    jinja: { names: "function or module", keys: ["methods or filters"] },
    website_path_resolver: last({ ...taking("path"), since: 15 }),
    get_web_pages_with_dynamic_routes: { ...BARE, since: 15 },
    get_print_format_template: last({ ...offering("jenv", "print_format"), since: 15 }),
    pdf_body_html: last({ ...calling({ keywords: ["jenv", "template", "print_format", "args"] }), since: 15 }),
    pdf_header_html: last({ ...PDF_PART, since: 15 }),
    pdf_footer_html: last({ ...PDF_PART, since: 15 }),
    on_print_pdf: { ...offering("doctype", "name", "print_format"), ...LATE_V15 },
    pdf_generator: { ...offering("print_format", "html", "options", "output", "pdf_generator"), ...LATE_V15 },
    sqlite_search: { names: "class", ...LATE_V15 },
    user_invitation: LATE_V15,
    ignore_translatable_strings_from: { holds: "app", ...LATE_V15 },
    after_build: { ...BARE, since: 16 },
    send_sms: last({ ...taking("receiver_list", "msg", "sender_name", "success_msg"), since: 16 }),
    send_token_via_sms: last({ ...taking("otpsecret", "token", "phone_no"), since: 16 }),
    comment_rate_limit: first({ ...BARE, since: 16 }),
    workflow_methods: { holds: ["name", "method"], since: 16 },
    app_include_js: { holds: "asset" },
    app_include_css: { holds: "asset" },
    web_include_js: { holds: "asset" },
    web_include_css: { holds: "asset" },
    webform_include_js: { holds: "file", keys: ["the Web Form's DocType"] },
    webform_include_css: { holds: "file", keys: ["the Web Form's DocType"] },
    page_js: { holds: "file", keys: ["the Page's name"] },
    fixtures: {},
    required_apps: { holds: "app" },
    website_route_rules: { holds: ["from_route", "to_route"] },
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
