import { cite } from "./evidence.js";
import type { Version } from "./version.js";

cite("__init__.py", "def init(");
cite("__init__.py", "def whitelist(");
/** What `frappe/__init__.py` defines in every release. */
export const FRAPPE_ESSENTIALS = ["init", "whitelist"];

cite("database/mariadb/database.py", "class MariaDBDatabase");
cite("database/postgres/database.py", "class PostgresDatabase");
cite("database/sqlite/database.py", "class SQLiteDatabase", { since: 16 });
/** The classes that `frappe.db` may be an instance of, the usual one first. */
export const DATABASE_CLASSES = [
  "frappe.database.mariadb.database.MariaDBDatabase",
  "frappe.database.postgres.database.PostgresDatabase",
  "frappe.database.sqlite.database.SQLiteDatabase",
] as const;

cite("__init__.py", "frappe.model.db_query.DatabaseQuery(doctype).execute", { until: 15 });
cite("__init__.py", "frappe.model.qb_query.DatabaseQuery(doctype).execute", { since: 16 });
/** These take a DocType, and hand all else to `execute` of the query class. */
export const LIST_QUERIES = new Set(["frappe.get_all", "frappe.get_list", "frappe.db.get_all", "frappe.db.get_list"]);

export function queryClassOf(version: Version): string {
  return `frappe.model.${version >= 16 ? "qb_query" : "db_query"}.DatabaseQuery`;
}

export const ENQUEUE = "frappe.utils.background_jobs.enqueue";
export const ENQUEUE_DOC = "frappe.utils.background_jobs.enqueue_doc";

/** Other names of a function, and wrappers that hand all their arguments to it. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ["frappe.get_value", "frappe.db.get_value"],
  ["frappe.enqueue", ENQUEUE],
  ["frappe.enqueue_doc", ENQUEUE_DOC],
  ["frappe.utils.jinja.render_template", "frappe.render_template"],
  ["frappe.utils.jinja.get_template", "frappe.get_template"],
]);

/** These give a document of the DocType that is their first argument, or the `doctype` in it. */
export const DOCUMENT_MAKERS = new Set(
  ["get_doc", "new_doc", "get_cached_doc", "get_lazy_doc", "get_last_doc", "get_single"].map(
    (name) => `frappe.${name}`,
  ),
);

cite("model/document.py", "self._save(*args, **kwargs)");
/** Methods of `Document` that hand all their arguments to another. */
export const FORWARDING_METHODS: ReadonlyMap<string, string> = new Map([["save", "_save"]]);

cite("utils/background_jobs.py", 'kwargs.pop("async"');
/** What `enqueue` takes out of its `**kwargs`. */
export const ENQUEUE_POPS = ["async"];

cite("utils/background_jobs.py", "enqueue_after_commit");
cite("utils/background_jobs.py", "deduplicate", { since: 15 });
/** The parameters of `enqueue`, for where its source is not at hand. */
export const ENQUEUE_PARAMETERS = [
  ...["method", "queue", "timeout", "event", "is_async", "job_name", "now", "enqueue_after_commit"],
  ...["on_success", "on_failure", "at_front", "job_id", "deduplicate", "at_front_when_starved"],
];

cite("__init__.py", "def get_attr(");
cite("__init__.py", "def get_module(");
cite("utils/background_jobs.py", "frappe.get_attr(method)");
/** The functions whose first argument may be a dotted path, and its keyword. */
export const PATH_TAKERS: ReadonlyMap<string, { readonly keyword: string; readonly isModule?: true }> = new Map([
  [ENQUEUE, { keyword: "method" }],
  ["frappe.get_attr", { keyword: "method_string" }],
  ["frappe.call", { keyword: "fn" }],
  ["frappe.get_module", { keyword: "modulename", isModule: true }],
]);

cite("utils/jinja.py", "def guess_is_path");
/** `render_template` takes one line with such an ending for a path, and any other text for the template itself. */
export const TEMPLATE_PATH = /^[^\n]*\.(html|css|scss|py|md|json|js|xml|txt)$/;

cite("utils/jinja.py", '"templates/emails/"');
export function emailTemplatePath(name: string): string {
  return `templates/emails/${name}.html`;
}

/**
 * Decorators that pass a call on as it is, by their last name. `read_only` is not one, as it drops the keywords that
 * the function lacks, nor is ERPNext's `allow_regional`, which may call another function.
 */
export const TRANSPARENT_DECORATORS = new Set([
  ...["whitelist", "request_cache", "site_cache", "redis_cache", "rate_limit", "deprecated"],
  ...["staticmethod", "classmethod", "abstractmethod", "override", "final", "lru_cache", "cache", "contextmanager"],
]);
