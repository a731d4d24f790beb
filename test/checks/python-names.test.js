import { API, withFrappe } from "./python-frappe.js";
import { PACKAGE, testRules } from "./rule-cases.js";

const TOOLS = "apps/depot/depot/tools.py";

testRules({
  "undefined-name": {
    "the variable that is being assigned is not suggested": {
      [API]: "def f():\n  client = Client()  <- error: Define it or import it.\n",
    },
    "silent where a test expects the failure": {
      [API]: "def f(self):\n  with self.assertRaises(Exception):\n    print(nowhere)\n",
    },
    "names that nothing binds": {
      [API]: `
        def f(total):
          json.dumps(total)  <- error: Import it: import json.
          json.loads(total)
          return f"{totl}"  <- error: Did you mean total?
        class A:
          rate = 1
          rates = [each * rate for each in range(rate)]  <- error
          def g(self):
            return rate  <- error: write self.rate
        def h():
          [item for item in ()]
          return item  <- error`,
    },
    "every way to bind a name": {
      [API]: `
        import os.path, sys as system
        from a import (b as c)
        def setup():
          global later
          later = 1
        def f(p, /, q: int = 1, *r: int, s=c, **t):
          for u, (v, *w) in r:
            with p as x, q as (y, z):
              print(u, v, w, x, y, z, s, t, os, system, later, __file__, exit, BlockingIOError)
          print([(n := k) for j in r for k in j if k], n, lambda m, o=p: m + o, sep=p.anything)
          print(g if (g := p) else None)
          match p:
            case [one, *more] | {"k": one, **more} if one: print(more)
            case A(size=size) as whole: print(size, whole)
            case os.sep | _: pass
          try: pass
          except OSError as error: print(error)
          def inner():
            nonlocal kept
            kept = 1
          inner()
          print(kept)
          kept = 2
        class A[T]:
          c = c
          def m[U](self, one: T, two: U): return __class__
        type Pair[V] = tuple[V, Later]`,
    },
    "variables that have no value there": {
      [API]: `
        from frappe import _
        count = 0
        def shadowed(rows):
          print(_("Rows"))  <- error: before line 5 gives it a value, so this line raises UnboundLocalError
          for _ in rows: pass
        def counted(rows):
          for row in rows:
            count += 1  <- error
        def branched(flag):
          if flag: size = 1
          else: print(size)  <- error: another branch
        def deleted(x):
          del x
          return x  <- error: deleted on line 13
        def handled():
          try: pass
          except OSError as error: pass
          return error  <- error: only inside the except
        early = late  <- error: raises NameError
        late = 1`,
    },
    "variables that may have a value": {
      [API]: `
        def looped(rows):
          for row in rows:
            if row: print(last)
            else: last = row
        def maybe(flag, x):
          if flag:
            size = 1
            del x
          return size, x
        def chained(d):
          a = d[a] = 1
        len = len`,
    },
    "star imports": withFrappe(
      `
        from frappe.utils import *
        from depot.tools import *
        print(flt, datetime, listed)
        print(_)  <- error
        print(unlisted)  <- error`,
      {
        [TOOLS]: '__all__ = ["listed"]\nlisted = unlisted = 1\n',
        [`${PACKAGE}/open.py`]: "from os import *\ngetcwd()\n",
      },
    ),
    "code that expects it, or does not run": {
      [API]: `
        from __future__ import annotations
        try: text = unicode
        except NameError: text = str
        def f(a: Missing) -> Missing:
          if "b" in globals(): print(b)
          try: print(c)  <- warning: The except around it catches that
          except Exception: pass
          return
          print(d)`,
      [`${PACKAGE}/made.py`]: 'globals()["a"] = 1\nprint(a)\n',
      [`${PACKAGE}/scripts/before_save.py`]: "if not doc.van:\n  frappe.throw(_('No van'))\n",
      [`${PACKAGE}/api (copy).py`]: "print(a)\n",
      [`${PACKAGE}/patches/old.py`]: "print(a)  <- warning\n",
    },
  },

  "unresolved-import": {
    "missing members and modules": withFrappe(`
      from frappe.utils import flt, datetime, data, nestedset
      from frappe.utils import fltt  <- error: another version of frappe
      from frappe.util import flt  <- error: Did you mean utils?
      import depot.nowhere.deeper  <- error: no module depot.nowhere,
      from . import hooks, hoooks  <- error: courier has no hoooks
      from .gone import x  <- error
      from frappe.utils import _  <- error`),
    "the test classes of another version, once": {
      ...withFrappe("from frappe.tests import IntegrationTestCase, UnitTestCase  <- error: import FrappeTestCase"),
      "apps/frappe/frappe/tests/__init__.py": "",
    },
    "a path that lacks its app": withFrappe(`
      from utils.data import flt  <- warning: Write frappe.utils.data.
      from utils.data import other
      from utils import flt`),
    "names that a glance does not show": {
      [API]: `
        from depot.tools import looped, guarded, set_later, patched, __doc__
        from depot.lazy import anything
        from depot.starred import anything
        from depot.tools import Hint  <- error`,
      [TOOLS]: `
        for looped in (1,): pass
        if TYPE_CHECKING:
          from a import Hint
        else:
          guarded = 1
        def f():
          global set_later
          set_later = 1`,
      "apps/depot/depot/lazy.py": "def __getattr__(name): pass\n",
      "apps/depot/depot/starred.py": "from os import *\n",
      [`${PACKAGE}/patching.py`]: "from depot import tools\ntools.patched = 1\n",
    },
    "guards, absent apps, and a stand-in for Frappe": {
      [API]: `
        from frappe.utils import anything
        from hrms.hr import anything
        try:
          from depot.new import a
        except ImportError:
          from depot.old import a
        if depot_version() > 2:
          from depot.new import b
        def f():
          if not is_version(3):
            return
          from depot.new import c`,
    },
    "a file for one version": { [`${PACKAGE}/compat/v14.py`]: "from depot.old import a  <- warning\n" },
    "modules that import each other's stars": {
      [API]: "from depot.tools import nothing  <- error\n",
      [TOOLS]: "from depot.more import *\n",
      "apps/depot/depot/more.py": "from depot.tools import *\n",
    },
  },

  "unknown-module-attribute": {
    "Frappe's modules and database": withFrappe(`
      import frappe
      from frappe import db, utils
      frappe.throww("x")  <- error: Did you mean throw?
      frappe.utils.foo()  <- error: frappe.utils has no foo
      utils.data.foo()  <- error
      frappe.db.get_valu("x")  <- error: Did you mean get_value?
      db.nothing  <- error
      db.update("Van Route", "A", "van", 1)  <- error: Use frappe.db.set_value.
      print(frappe.ValidationError, frappe.utils.flt.anything, frappe.model.document.Document, frappe.__file__)
      print(frappe.db.get_value, frappe.db.after_commit, frappe.db.vacuum)
      frappe.mine = 1
      print(frappe.mine, frappe.newer if hasattr(frappe, "newer") else None)
      def f(frappe):
        return frappe.anything`),
    "a stand-in for Frappe": { [API]: "import frappe\nfrappe.throww(frappe.db.get_valu)\n" },
  },

  "unresolved-dotted-path": {
    "paths and methods": withFrappe(`
      import frappe
      from frappe.utils.background_jobs import enqueue
      JOB = "courier.api.gone"
      def plan(JOB):
        frappe.enqueue(JOB)
        frappe.enqueue("courier.api.plan")
        frappe.enqueue("absent.api.plan")
        enqueue(method="courier.api.plans")  <- error: fails in the worker
        frappe.enqueue("plan")  <- error: Write "courier.api.plan"
        frappe.get_attr("courier.courier.api.plan")  <- error: Write "courier.api.plan"
        frappe.get_module("courier.apis")  <- error: no module courier.apis
        frappe.enqueue_doc("Van Route", "A", "db_set")
        frappe.enqueue_doc("Unseen", "A", "anything")
        frappe.enqueue_doc("Van Route", "A", "recount")  <- error: VanRoute has no method recount
      def chosen(flag):
        frappe.call(JOB)  <- error
        path = "courier.api.plan"
        if flag:
          path = "courier.api.other"
        frappe.call(path)`),
  },

  "missing-template": {
    "paths and texts": withFrappe(
      `
        import frappe
        frappe.render_template("templates/slip.html")
        frappe.render_template("/templates/slip.html")
        frappe.get_template("depot/templates/slip.html")
        frappe.render_template("Hello {{ name }}")
        frappe.render_template("absent/templates/other.html")
        frappe.get_template("depot/slip.html")  <- error: Did you mean depot/templates/slip.html?
        frappe.render_template("templates/gone.html")  <- warning
        frappe.sendmail(template="gone")  <- warning: templates/emails/gone.html`,
      { "apps/depot/depot/templates/slip.html": "<p></p>" },
    ),
    "a stand-in for Frappe": { [API]: 'import frappe\nfrappe.get_template("templates/web.html")\n' },
  },
});
