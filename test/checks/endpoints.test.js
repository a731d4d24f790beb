import { doctypeFile } from "../support/bench.js";
import { dedent, onVersion, PACKAGE, ROUTE, testRules } from "./rule-cases.js";

/** A module in which each function that is not named `_…` is whitelisted, unless it has a decorator. */
function api(text, others = {}) {
  const code = dedent(text).replace(/(?<!^@.*\n)^def (?!_)/gm, "@frappe.whitelist()\ndef ");
  return { [`${PACKAGE}/api.py`]: `import json, os, shlex, subprocess\nimport frappe\n${code}`, ...others };
}

testRules({
  "sql-injection": {
    "each way of making a string": api(`
      QUERY = "select 1 where a = '{van}'"
      def a(van): frappe.db.sql(f"select 1 where a = '{van}'")  <- warning: \`van\` from the request
      def b(van): frappe.db.sql("select 1 where a = '%s' limit %d" % (van, 1))  <- warning
      def c(van): frappe.db.sql(QUERY.format(van=van.strip()))  <- warning
      def d(van: str): frappe.db.sql_list("select 1 where a = '" + van + "'")  <- warning
      def e(vans): frappe.db.sql("select 1 where a in ('%s')" % "','".join(json.loads(vans)))  <- warning
      def f(): frappe.db.sql(f"select {frappe.form_dict.get('van')}")  <- warning: form_dict.van
      def g(**filters): frappe.db.sql(QUERY.format(**filters))  <- warning: filters.van
      @frappe.whitelist(allow_guest=True)
      def h(van): frappe.db.sql(f"select {van}")  <- warning: without logging in`),
    "through a helper in another file": api(
      `
      from courier.conditions import conditions
      def routes(filters):
          where = conditions(frappe.parse_json(filters))
          return frappe.db.sql(f"select 1 where {where}")  <- warning: (line 5 → line 6 → ${PACKAGE}/conditions.py:4 → ${PACKAGE}/api.py:7)`,
      {
        [`${PACKAGE}/conditions.py`]: `
          def conditions(filters):
              found = ["1 = 1"]
              if filters.van != "All":
                  found.append(f"van = '{filters.van}'")
              return " and ".join(found)`,
      },
    ),
    "a controller's method": {
      [ROUTE]: `
        import frappe
        from frappe.model.document import Document
        class VanRoute(Document):
            @frappe.whitelist()
            def stops_in(self, town):
                return self.query(town)  <- warning
            def query(self, town):
                return frappe.db.sql(f"select '{town}', '{self.name}'")`,
    },
    "a search, whose decorator leaves the text": api(`
      @frappe.whitelist()
      @frappe.validate_and_sanitize_search_inputs
      def search(doctype, txt, searchfield, start, page_len, filters):
          frappe.db.sql(f"select {searchfield} from \`tab{doctype}\` limit {start}, {page_len}")
          frappe.db.sql(f"select 1 where a like '{txt}'")  <- warning`),
    "an annotation on v14": api(`def a(n: int): frappe.db.sql(f"select {n}")  <- warning`, onVersion(14)),
    "a lookup that nothing depends on": api(`
      def a(van):
          status = frappe.db.get_value("Van Route", van, "status")
          frappe.db.sql(f"select '{van}', %s", status)  <- warning`),
    "one endpoint that calls another": api(`
      def a(van): b(van)
      def b(van): frappe.db.sql(f"select {van}")  <- warning`),
    "bound, escaped or converted": api(`
      from frappe.utils import cint, getdate
      def a(van): frappe.db.sql("select %(van)s {0}".format("", van), {"van": van})
      def b(van): frappe.db.sql(f"select {frappe.db.escape(van)}, {cint(van)}, {van!r}")
      def c(n: int, m: float | None = None): frappe.db.sql(f"select {n}, {m}")
      def d(vans): frappe.db.sql("select 1 where a in (%s)" % ", ".join(["%s"] * len(vans)), vans)
      def e(vans): frappe.db.sql(f"select 1 where a in {tuple(json.loads(vans))}")
      def f(van): frappe.db.sql("select '%s'" % van.replace("'", "''"))
      def g(day):
          getdate(day)
          frappe.db.sql(f"select '{day}'")
      def h(filters):
          filters = json.loads(filters)
          frappe.get_doc("Van Route", filters["route"])
          filters.update({"day": "2020-01-01"})
          frappe.db.sql(f"select '{filters['day']}'")`),
    "tested first": api(`
      def _known(order):
          if order.lower() not in ("asc", "desc"): frappe.throw("No")
      def a(order):
          _known(order)
          frappe.db.sql(f"select 1 order by 1 {order}")
      def b(order):
          if order == "asc": frappe.db.sql(f"select 1 order by 1 {order}")
      def c(order):
          if order != "asc": order = "desc"
          frappe.db.sql(f"select 1 order by 1 {order}")
      def d(route):
          frappe.get_doc("Van Route", route)
          frappe.db.sql(f"select '{route}'")
      def e(route):
          if not frappe.db.exists("Van Route", route): return
          frappe.db.sql(f"select '{route}'")
      def f(kind):
          if kind == "a": n = 1
          else: frappe.throw("No")
          frappe.db.sql(f"select {kind}, {n}")`),
    "out of a request's reach, or of ours": api(`
      from elsewhere import checked, clean
      def _helper(van): frappe.db.sql(f"select {van}")
      def on_submit(doc, method): frappe.db.sql(f"select {doc.name}")
      def a(van): frappe.db.sql(f"select {clean(van)}")
      @frappe.whitelist()
      @checked
      def b(van): frappe.db.sql(f"select {van}")
      def c(van): frappe.db.sql(f"select {van}")
      def c(van): return c(van)`),
  },
  "code-injection": {
    "eval, unless it is for some roles": api(`
      def a(code): exec(code)  <- warning
      def b(code): frappe.safe_eval(code)
      def c(code):
          frappe.only_for("System Manager")
          exec(code)`),
  },
  "template-injection": {
    "the template, and not its context or its path": api(`
      def a(text): return frappe.render_template(text, {})  <- warning
      def b(text): return frappe.render_template("{{ text }}", {"text": text})
      def c(name): return frappe.render_template(f"templates/{name}.html", {})`),
  },
  "shell-injection": {
    "only with a shell, and unquoted": api(`
      def a(name): os.system("ls " + name)  <- warning
      def b(name): subprocess.run(f"ls {name}", shell=True)  <- warning
      def c(name): subprocess.run(["ls", name])
      def d(name): os.system("ls " + shlex.quote(name))`),
  },
  "unchecked-write": {
    "each way of skipping permissions": api(`
      def a(route): frappe.db.set_value("Van Route", route, "van", frappe.session.user)  <- warning: "Van Route", "write"
      def b(route): frappe.get_doc("Van Route", route).db_set("van", "")  <- warning
      def c(route): frappe.db.delete("Van Route", {"name": route})  <- warning: can delete any
      def d(routes):
          for route in json.loads(routes):
              doc = frappe.get_doc("Van Route", route)
              doc.flags.ignore_permissions = True
              doc.save()  <- warning
              doc.db_set("van", "")`),
    "a check anywhere": api(`
      from elsewhere import look
      def _write(route, really=True):
          if really: frappe.db.set_value("Van Route", route, "van", "")
      def a(route):
          frappe.has_permission("Van Route", "write", route, throw=True)
          _write(route)
      def b(route):
          if frappe.db.get_value("Van Route", route, "owner") == frappe.session.user: _write(route)
      def c(route):
          _write(route)
          frappe.get_doc("Van Route", route).save()
      def d(route):
          look(route)
          _write(route)
      def e(route): _write(route, really=False)
      def f(route): frappe.db.delete("Van Route", {"name": route, "owner": frappe.session.user})
      def g(route):
          doc = frappe.get_doc("Van Route", route)
          doc.workflow_state = "Approved"
          doc.save(ignore_permissions=True)`),
    "a document that the caller does not name": api(`
      def a(van): frappe.get_doc({"doctype": "Van Route", "van": van}).insert(ignore_permissions=True)
      def b(van): frappe.db.set_value("Van Route", "ROUTE-0001", "van", van)`),
    "a controller that asks who saves": api(
      `
      def a(route): frappe.get_doc("Van Route", route).save(ignore_permissions=True)
      def b(route): frappe.get_doc("Van Route", route).db_set("van", "")  <- warning`,
      {
        [ROUTE]: `
          import frappe
          from frappe.model.document import Document
          class VanRoute(Document):
              def validate(self): frappe.only_for("System Manager")`,
      },
    ),
  },
  "guest-write": {
    "unless the guest must know a secret": api(`
      @frappe.whitelist(allow_guest=True)
      def a(route): frappe.db.set_value("Van Route", route, "van", "")  <- warning: without logging in
      @frappe.whitelist(allow_guest=True)
      def b(route, code):
          doc = frappe.get_doc("Van Route", route)
          if doc.van == code: doc.db_set("van", "")
      @frappe.whitelist(allow_guest=True)
      def c(token): frappe.db.set_value("Van Route", {"van": token}, "van", "")`),
    "a name that cannot be guessed": api(
      `
      @frappe.whitelist(allow_guest=True)
      def a(review): frappe.db.set_value("Van Review", review, "stars", 5)`,
      { [doctypeFile("courier", "van_review", ".json")]: '{"doctype": "DocType", "name": "Van Review", "fields": []}' },
    ),
  },
});
