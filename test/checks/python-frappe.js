import { PACKAGE } from "./rule-cases.js";

export const API = `${PACKAGE}/api.py`;
const FRAPPE = "apps/frappe/frappe";

/** Enough of Frappe's shape that its source counts as being on the bench. */
const SOURCE = {
  [`${FRAPPE}/__init__.py`]: `
    from .errors import *

    __version__ = "15.41.0"
    db = local("db")

    def _(msg): pass
    def init(site): pass
    def whitelist(allow_guest=False): pass
    def read_only(): pass
    def throw(msg, exc=None, title=", "): pass
    def get_all(doctype, *args, **kwargs): pass
    def get_value(*args, **kwargs): pass
    def enqueue(*args, **kwargs): pass
    def enqueue_doc(*args, **kwargs): pass`,
  [`${FRAPPE}/errors.py`]: "class ValidationError(Exception): pass\n",
  [`${FRAPPE}/utils/__init__.py`]: "from frappe.utils.data import *\n",
  [`${FRAPPE}/utils/data.py`]: "import datetime\nfrom frappe import _\ndef flt(value, precision=None): pass\n",
  [`${FRAPPE}/utils/background_jobs.py`]: "def enqueue(method, queue=None, now=False, *, lane=None, **kwargs): pass\n",
  [`${FRAPPE}/model/db_query.py`]: "class DatabaseQuery:\n  def execute(self, fields=None, filters=None): pass\n",
  [`${FRAPPE}/model/document.py`]: `
    class Document:
      def save(self, *args, **kwargs): pass
      def _save(self, ignore_permissions=None): pass
      def db_set(self, fieldname, value=None): pass`,
  [`${FRAPPE}/database/database.py`]: `
    class Database:
      def __init__(self):
        self.after_commit = []
      def delete(self, doctype, filters=None): pass
      def get_value(self, doctype, filters=None, fieldname="name"): pass`,
  [`${FRAPPE}/database/mariadb/database.py`]: `
    from frappe.database.database import Database
    class MariaDBDatabase(Database):
      def retype(self, column): pass`,
  [`${FRAPPE}/database/postgres/database.py`]: `
    from frappe.database.database import Database
    class PostgresDatabase(Database):
      def retype(self, column, cast=False): pass
      def vacuum(self): pass`,
};

/** The files for a bench with Frappe's source, and this text as a module of courier. */
export function withFrappe(text, others = {}) {
  return { ...SOURCE, [API]: text, ...others };
}
