import { cite } from "../evidence.js";
import { LIST_QUERIES } from "../python-api.js";
import type { Step } from "./names.js";

/** The only Python that v16 installs on. */
export const PYTHON_OF_V16 = [3, 14] as const;

function dropped(names: string, instead?: string): [string, string | undefined][] {
  return names.split(" ").map((name) => [name, instead]);
}

/** What the standard library had in 3.10 and lacks in 3.14, and what to use in its place. */
export const DROPPED_BY_PYTHON: ReadonlyMap<string, string | undefined> = new Map([
  ...dropped("aifc audioop cgitb chunk crypt lib2to3 mailcap nis nntplib ossaudiodev smtpd sndhdr spwd sunau"),
  ...dropped("telnetlib uu xdrlib pty.slave_open pty.master_open"),
  ...dropped("asynchat asyncore", "asyncio"),
  ...dropped("cgi", "urllib.parse, html or email.message"),
  ...dropped("distutils", "shutil, packaging or frappe.utils.sbool"),
  ...dropped("imghdr", "the package filetype, which Frappe installs"),
  ...dropped("imp pkgutil.find_loader pkgutil.get_loader", "importlib"),
  ...dropped("pipes", "shlex"),
  ...dropped("ast.Num ast.Str ast.Bytes ast.NameConstant", "ast.Constant"),
  ...dropped("configparser.SafeConfigParser", "ConfigParser"),
  ...dropped("ssl.wrap_socket", "SSLContext.wrap_socket"),
]);

/** Modules that are there only where setuptools is, which a new environment lacks and another package may bring. */
export const FROM_SETUPTOOLS: readonly string[] = ["distutils", "pkg_resources"];

/** By module, a package that Frappe stopped installing, and others that bring it. */
export const DROPPED_PACKAGES: ReadonlyMap<string, readonly [Step, string, ...string[]]> = new Map([
  ["PyPDF2", [15, "PyPDF2"]],
  ["Crypto", [15, "pycryptodome", "pycrypto", "paytmchecksum"]],
  ["png", [15, "pypng", "qrcode"]],
  ["giturlparse", [15, "git-url-parse", "giturlparse"]],
  ["boto3", [16, "boto3", "aioboto3"]],
  ["botocore", [16, "boto3", "botocore", "aioboto3", "s3fs"]],
  ["s3transfer", [16, "boto3", "s3transfer"]],
  ["dropbox", [16, "dropbox"]],
  ["geolite2", [16, "maxminddb-geolite2"]],
  ["maxminddb", [16, "maxminddb", "maxminddb-geolite2", "geoip2"]],
  ["cairocffi", [16, "cairocffi", "cairosvg"]],
  ["tomli", [16, "tomli"]],
  ["pkg_resources", [16, "setuptools"]],
]);

/** A function that takes less than it did. */
export interface SignatureChange {
  readonly version: Step;
  readonly lost?: readonly string[];
  /** How many arguments keep their position. */
  readonly kept?: number;
  /** The names of those after them. A lost one can simply be left out if `isUnused`. */
  readonly after?: readonly string[];
  /** Those after them still bind, to other parameters. */
  readonly shifts?: boolean;
  readonly isUnused?: boolean;
  /** Its source takes anything, so no signature shows this. */
  readonly isHidden?: boolean;
  readonly advice?: string;
  readonly mustWait?: boolean;
}

function words(text: string): string[] {
  return text.split(" ");
}

const GET_DOC: SignatureChange = { version: 16, kept: 2, isUnused: true, isHidden: true };

cite("database/database.py", "as_utf8", { until: 14 });
cite("__init__.py", "frappe_last", { until: 14 });
cite("permissions.py", "print_logs", { since: 16 });
cite("model/document.py", "def get_doc_str", { since: 16 });
cite("utils/nestedset.py", "def rebuild_tree(doctype, parent_field", { until: 15 });
export const SIGNATURE_CHANGES: readonly (readonly [string, SignatureChange])[] = [
  [
    "frappe.db.sql",
    { version: 15, kept: 2, after: words("as_dict as_list formatted debug"), lost: words("formatted as_utf8") },
  ],
  ["frappe.new_doc", { version: 15, kept: 1, after: words("parent_doc parentfield as_dict") }],
  ["frappe.db.set_value", { version: 15, lost: ["for_update"], isUnused: true }],
  ["frappe.has_permission", { version: 15, kept: 4, after: words("verbose throw"), lost: ["verbose"], shifts: true }],
  ["frappe.get_installed_apps", { version: 15, kept: 0, lost: words("sort frappe_last") }],
  ["frappe.get_print", { version: 15, kept: 4, after: words("html as_pdf doc output"), lost: ["html"], shifts: true }],
  ["frappe.permissions.has_permission", { version: 15, kept: 3, lost: ["verbose"], shifts: true }],
  ["frappe.sessions.clear_sessions", { version: 15, lost: ["device"] }],
  ["frappe.get_doc", GET_DOC],
  ["frappe.get_cached_doc", GET_DOC],
  ["frappe.utils.nestedset.rebuild_tree", { version: 16, kept: 1, lost: ["parent_field"], isUnused: true }],
  ...["has_permission", "has_child_permission"].map((name): [string, SignatureChange] => [
    `frappe.permissions.${name}`,
    { version: 16, lost: ["raise_exception"], advice: "Write print_logs for raise_exception.", mustWait: true },
  ]),
  ["frappe.permissions.has_permission", { version: 16, kept: 4, advice: "Pass print_logs by name.", mustWait: true }],
  ...[...LIST_QUERIES].map((path): [string, SignatureChange] => [
    path,
    { version: 16, lost: words("docstatus add_total_row"), advice: "Leave it out, and put a docstatus in filters." },
  ]),
];

cite("desk/query_report.py", "get_xlsx_styles", { since: 16 });
/** It returned two values, and on v16 returns three. */
export const BUILD_XLSX_DATA = "frappe.desk.query_report.build_xlsx_data";

/** A name that still works, and gives or does something else. Whether that matters takes a look at its use. */
export interface BehaviourChange {
  readonly version: Step;
  readonly effect: string;
  readonly advice: string;
  /** It is only of a call that sets this keyword. */
  readonly keyword?: string;
  readonly mustWait?: boolean;
}

const DATES: BehaviourChange = {
  version: 15,
  effect: "gives dates, where it gave text",
  advice: "Put the result through getdate or str.",
};

cite("email/__init__.py", "after_commit", { since: 16 });
cite("utils/xlsxutils.py", "xlsxwriter", { since: 16 });
cite("desk/search.py", 'frappe.response["results"]', { until: 14 });
export const BEHAVIOUR_CHANGES: ReadonlyMap<string, BehaviourChange> = new Map<string, BehaviourChange>([
  ...["frappe.utils", "frappe.utils.data"].flatMap((module) =>
    ["get_year_ending", "get_timespan_date_range"].map((name) => [`${module}.${name}`, DATES] as const),
  ),
  ...["search_link", "search_widget"].map((name): [string, BehaviourChange] => [
    `frappe.desk.search.${name}`,
    {
      version: 15,
      effect: "returns its rows, where it put them in the response as results or values",
      advice: "Read what it returns, which in a script is r.message.",
      mustWait: true,
    },
  ]),
  [
    "frappe.sendmail",
    {
      version: 16,
      keyword: "now",
      effect: "with now sends after the commit, and no longer commits",
      advice: "If the mail must go even when the request then fails, commit after the call.",
    },
  ],
  [
    "frappe.db.value_cache",
    { version: 16, effect: "is keyed by DocType, then name, then field", advice: "Do no more than clear it." },
  ],
  [
    "frappe.utils.xlsxutils.make_xlsx",
    {
      version: 16,
      keyword: "wb",
      effect: "takes a workbook of xlsxwriter, not of openpyxl",
      advice: "Write the sheet with openpyxl yourself.",
    },
  ],
]);
