import type { AppHook } from "./app-hooks.js";
import { cite } from "./evidence.js";

const DOCTYPES: AppHook = { holds: "doctype" };
const LAST_TEXT: AppHook = { holds: "text", uses: "last" };
const OWN_TEXT: AppHook = { holds: "text", uses: "own" };
const MENU_ITEMS: AppHook = { holds: ["title", "route"] };
const NAVBAR_ITEMS: AppHook = { holds: ["item_label|item_type"], since: 15 };

cite("website/path_resolver.py", "website_redirects");
cite("website/utils.py", "role_home_page");
cite("website/doctype/website_settings/website_settings.py", "via_hooks = hooks.website_context");
cite("website/doctype/portal_settings/portal_settings.py", "standard_portal_menu_items");
cite("model/delete_doc.py", "ignore_links_on_delete");
cite("desk/doctype/global_search_settings/global_search_settings.py", "global_search_doctypes");
cite("core/doctype/log_settings/log_settings.py", "default_log_clearing_doctypes", { since: 15 });
cite("apps.py", "add_to_apps_screen", { since: 15 });
cite("model/sync.py", "importable_doctypes", { since: 16 });
/** The hooks that only give Frappe data. `APP_HOOKS` has those that run or load an app's code. */
export const DATA_HOOKS: ReadonlyMap<string, AppHook> = new Map(
  Object.entries<AppHook>({
    ignore_links_on_delete: DOCTYPES,
    auto_cancel_exempted_doctypes: DOCTYPES,
    communication_doctypes: DOCTYPES,
    calendars: DOCTYPES,
    treeviews: DOCTYPES,
    website_generators: DOCTYPES,
    importable_doctypes: { ...DOCTYPES, since: 16 },
    default_log_clearing_doctypes: { byDocType: true, holds: "number", uses: "last", since: 15 },
    global_search_doctypes: { keys: ["Default, or a domain"], holds: ["doctype"] },
    user_data_fields: { holds: ["doctype"] },
    website_redirects: { holds: ["source", "target"] },
    website_context: { keys: ["the context's key"], uses: "last" },
    standard_portal_menu_items: MENU_ITEMS,
    portal_menu_items: MENU_ITEMS,
    standard_navbar_items: NAVBAR_ITEMS,
    standard_help_items: NAVBAR_ITEMS,
    add_to_apps_screen: { holds: ["name", "title", "route"], since: 15 },
    sounds: { holds: ["name", "src"] },
    home_page: LAST_TEXT,
    website_user_home_page: LAST_TEXT,
    role_home_page: { ...LAST_TEXT, keys: ["a role"] },
    base_template: LAST_TEXT,
    base_template_map: { holds: "text", keys: ["a pattern of routes"], uses: "first" },
    signup_form_template: LAST_TEXT,
    brand_html: { holds: "text", uses: "first" },
    default_mail_footer: { holds: "text" },
    email_css: { holds: "asset" },
    setup_wizard_requires: { holds: "asset" },
    app_include_icons: { holds: "text", since: 15 },
    web_include_icons: { holds: "text", since: 16 },
    domains: { holds: "text", keys: ["the domain's name"], uses: "first" },
    template_apps: { holds: "app" },
    write_file_keys: { holds: "text" },
    persistent_cache_keys: { holds: "text", since: 15 },
    look_for_sidebar_json: { holds: "flag", uses: "first" },
    export_python_type_annotations: { holds: "flag", uses: "own", since: 15 },
    fixture_auto_order: { holds: "flag", uses: "own", since: 16 },
    app_home: { ...OWN_TEXT, since: 16 },
    app_logo_url: OWN_TEXT,
    app_name: OWN_TEXT,
    app_title: OWN_TEXT,
    app_publisher: OWN_TEXT,
    app_description: OWN_TEXT,
    app_email: OWN_TEXT,
    app_license: OWN_TEXT,
  }),
);

/** The keys of `website_context` that collect every app's items. */
export const CONTEXT_LISTS: readonly string[] = ["top_bar_items", "footer_items", "post_login"];

const ON_INSTALL =
  "It runs only when the app is installed, so never on a site that has the app. For those use after_migrate, or add_patch.";

cite("installer.py", "sync_fixtures(name)");
cite("model/db_query.py", "permission_query_conditions");
cite("utils/fixtures.py", "def export_fixtures");
/** What surprises people about a hook. */
export const HOOK_NOTES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    before_install: `${ON_INSTALL} The app's DocTypes do not exist yet, and returning False stops the installation.`,
    after_install: `${ON_INSTALL} The app's fixtures and custom/ files are not imported yet: after_sync runs after them.`,
    after_sync: ON_INSTALL,
    before_migrate: "It runs at every migrate, before any patch and before the schema changes.",
    after_migrate:
      "It runs at every migrate, so it must be safe to repeat. A fresh install does not run it: register it under after_sync too.",
    scheduler_events: "The job runs as Administrator, on a site whose scheduler is enabled.",
    permission_query_conditions:
      "It returns an SQL condition, and filters lists and get_list. It does not filter get_all, or stop a document from opening by its address: that takes has_permission.",
    has_permission:
      "It can only deny, is asked only about a document, and never for Administrator. Lists still show the document: that takes permission_query_conditions.",
    override_whitelisted_methods:
      "Only calls over HTTP are redirected. Python that imports the original still gets the original.",
    override_doctype_dashboards: "It must return data.",
    fixtures:
      "This only says what bench export-fixtures writes. Run that on the site that has the records, or use write_record.",
    global_search_doctypes:
      "A site takes it up in the setup wizard, or with Reset in Global Search Settings. Migrate does not.",
    default_log_clearing_doctypes: "Frappe skips a DocType whose controller has no static clear_old_logs(days).",
    standard_portal_menu_items: "Migrate adds a route to Portal Settings once, and keeps the site's later edits.",
    standard_navbar_items: "Before v16 only a new site takes it up. Use add_patch for the Navbar Settings of others.",
    standard_help_items: "Before v16 only a new site takes it up. Use add_patch for the Navbar Settings of others.",
    home_page:
      "A role's home page, Portal Settings' default and the hooks for a user's or a role's home page come first.",
    website_redirects: "source is a regular expression for the whole path.",
    required_apps:
      "It is read when this app is installed. On a site that has this app already, install the other by hand.",
  }),
);

cite("migrate.py", "sync_jobs()");
cite("migrate.py", "sync_menu()");
/** The hooks that do nothing until a migrate. */
export const MIGRATED_HOOKS: readonly string[] = [
  "scheduler_events",
  "before_migrate",
  "after_migrate",
  "standard_portal_menu_items",
  "standard_navbar_items",
  "standard_help_items",
  "importable_doctypes",
];

cite("utils/boilerplate.py", "install.after_install");
/** The module in which apps usually keep the functions of a family of hooks. */
export const USUAL_MODULES: readonly (readonly [hooks: RegExp, module: string])[] = [
  [/^scheduler_events$/, "tasks"],
  [/^(before|after)_uninstall$/, "uninstall"],
  [/^(before|after)_(install|sync|migrate|tests|app_install|app_uninstall)$|^setup_wizard_/, "install"],
  [/permission/, "permissions"],
  [/^(boot_session|extend_bootinfo)$/, "boot"],
  [/^(on_login|on_logout|on_session_creation|before_login|auth_hooks)$/, "auth"],
  [/^jinja$/, "jinja_methods"],
  [/^override_doctype_dashboards$/, "dashboards"],
  [/^(override_whitelisted_methods|standard_queries)$/, "api"],
  [/website/, "website"],
];

cite("desk/search.py", "standard_queries[doctype]");
cite("core/doctype/file/file.py", "write_file_method(self)");
/** What to declare for a function that Frappe calls in more than one way. */
export const LOOSE_PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["standard_queries", ["doctype", "txt", "searchfield", "start", "page_len", "filters"]],
  ["write_file", ["*args", "**kwargs"]],
  ["delete_file_data_content", ["file", "only_thumbnail=False"]],
  ["get_changelog_feed", ["since"]],
]);

cite("handler.py", "is_whitelisted(method)");
/** The hooks whose functions Frappe refuses to call unless they are whitelisted. */
export const WHITELISTED_HOOKS: readonly string[] = ["override_whitelisted_methods", "standard_queries"];
