import { cite } from "./evidence.js";

type Notes = readonly (readonly [hooks: RegExp, note: string])[];

cite("core/doctype/scheduled_job_type/scheduled_job_type.py", "def clear_events");
cite("utils/fixtures.py", "os.listdir(fixtures_path)");
cite("website/doctype/portal_settings/portal_settings.py", "def sync_menu");
cite("core/doctype/log_settings/log_settings.py", "default_log_clearing_doctypes", { since: 15 });
cite("desk/doctype/global_search_settings/global_search_settings.py", "def reset_global_search_settings_doctypes");
/** What becomes of an entry's work on a site, once it is removed or replaced. */
export const WHAT_STAYS: Notes = [
  [
    /^scheduler_events$/,
    "Migrate deletes its Scheduled Job Type, with the log of its runs. Until then the site goes on running the job.",
  ],
  [/^fixtures$/, "Records that a site has imported stay there. Delete them with add_patch, if they should go."],
  [/^(before|after)_(install|sync|migrate|app_install)$|^setup_wizard_/, "What it has done on a site stays done."],
  [/^doc_events$/, "What the handler has written to documents stays."],
  [/^required_apps$/, "No site uninstalls that app by this."],
  [/^standard_portal_menu_items$/, "A site keeps its row in Portal Settings. Delete that with add_patch."],
  [/^standard_(navbar|help)_items$/, "Before v16 a site keeps its row in Navbar Settings. Delete that with add_patch."],
  [/^default_log_clearing_doctypes$/, "A site keeps its row in Log Settings, and goes on clearing by it."],
  [/^global_search_doctypes$/, "A site keeps its row in Global Search Settings, until that is reset."],
];

/** What ends with an entry, where no other does its work. */
export const WHAT_ENDS: Notes = [
  [/^(before|after)_uninstall$/, "An uninstall now leaves behind whatever this cleaned up."],
  [
    /^(has_permission|has_website_permission|permission_query_conditions)$/,
    "Whatever it denied or hid is now up to roles, User Permissions and other apps' hooks.",
  ],
  [/^override_whitelisted_methods$/, "Calls reach the original again, unless another app overrides it."],
  [/^jinja$/, "A template that uses it now fails. Those in a site's database cannot be seen from here."],
];

cite("utils/change_log.py", 'app_hooks.get("app_description")[0]');
cite("modules/utils.py", 'hook="app_publisher"');
/** Frappe takes the first item of these without looking whether there is one. */
export const NEEDED_HOOKS: readonly string[] = ["app_name", "app_title", "app_publisher", "app_description"];
