import { test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { expectMarked } from "./marked.js";

const ORDER = doctypeFile("depot", "depot_order", ".py");
const ROUTE = doctypeFile("courier", "van_route", ".py");
const API = "apps/courier/courier/api.py";
const HOOKS = "apps/courier/courier/hooks.py";

test("a controller, its base class and the helpers that it passes itself to", () =>
  expectMarked("Depot Order", "status", {
    [ORDER]: `import frappe
from depot.base import Tracked
from depot.helpers import Summary, announce


class DepotOrder(Tracked):
	def validate(self):
		"""Sets the status."""
		status = self.status  # certain
		self.set("status", status)  # certain
		self.db_set({"status": "Open"})  # certain
		if self.has_value_changed("status"):  # certain
			self.get_doc_before_save().status  # certain
		getattr(self, "status")  # certain
		for name in ("status", "customer"):  # certain
			self.get(name)
		self.flags.status = self.status_text = frappe._("status")
		self.set("customer", "status")
		# self.status
		announce("x", order=self)
		Summary(self)
		remember("status")  # possible
		route = frappe.get_doc("Van Route", self.name)
		return route.status, f"{route.name} status"
`,
    "apps/depot/depot/base.py": `from frappe.model.document import Document


class Tracked(Document):
	def track(self):
		if self.doctype == "Van Route":
			return self.status
		elif self.status:  # certain
			return f"{self.status}"  # certain


class Other(Document):
	def track(self):
		return self.status
`,
    "apps/depot/depot/helpers.py": `def announce(text, order):
	print(order.status)  # certain
	deeper(order)


def deeper(thing):
	return thing.get("status")  # certain


def unused(thing):
	return thing.status  # possible


class Summary:
	def __init__(self, doc):
		self.doc = doc
		self.status = None

	def text(self):
		return self.doc.status  # certain
`,
    [ROUTE]: `import frappe
from frappe.model.document import Document


class VanRoute(Document):
	def validate(self):
		self.status = "Planned"
		describe(self)
		doc = frappe.new_doc("Depot Order")
		doc.status = "Open"  # certain
		doc = frappe.get_cached_doc("Van Route", self.name)
		doc.status = "Planned"


def describe(doc):
	return doc.status
`,
  }));

test("doc_events handlers, overrides and mixins", () =>
  expectMarked(
    "Depot Order",
    "status",
    {
      [HOOKS]: `app_name = "courier"
doc_events = {
	"Depot Order": {"validate": ["courier.api.on_order"]},
	"Van Route": {"validate": "courier.api.on_route"},
	("Van Route", "Depot Order"): {"on_update": "courier.api.on_both"},
	"*": {"on_trash": "courier.api.on_any"},
}
override_doctype_class = {"Depot Order": "courier.api.Order", "Van Route": "courier.api.Route"}
extend_doctype_class = {"Depot Order": ["courier.api.Mixin"]}
`,
      [API]: `from depot.depot.doctype.depot_order.depot_order import DepotOrder


def on_order(order, method=None):
	return order.status  # certain


def on_route(doc, method=None):
	return doc.status


def on_both(doc, method=None):
	if doc.doctype != "Depot Order" and doc.status:
		return
	return doc.status  # certain


def on_any(doc, method=None):
	print(doc.status)  # possible
	if doc.doctype in ("Van Route", "User"):
		print(doc.status)
	if doc.doctype != "Depot Order":
		return
	print(doc.status)  # certain


def typed(doc: DepotOrder, van_route, filters):
	print(van_route.status, filters.get("status"))
	return doc.status  # certain


class Order(DepotOrder):
	def validate(self):
		return self.status  # certain


class Mixin:
	def check(self):
		return self.status  # certain


class Route:
	def check(self):
		return self.status
`,
    },
    { version: 16 },
  ));

test("rows of a table", () =>
  expectMarked("Depot Order Line", "qty", {
    [ORDER]: `from frappe.model.document import Document


class DepotOrder(Document):
	def validate(self):
		for index, row in enumerate(self.get("lines") or []):
			row.qty += index  # certain
			self.check(row)
		sum(each.qty for each in self.lines if each.rate)  # certain
		sorted(self.lines, key=lambda line: line.qty)  # certain
		self.lines[0].get("qty")  # certain
		self.append("lines", {"qty": 1})  # certain
		self.append("lines").qty = 2  # certain
		self.get("lines", {"qty": 0})  # certain
		self.precision("qty", "lines")  # certain
		return self.qty

	def check(self, line):
		return line.qty  # certain
`,
    [API]: `import frappe


def make(route):
	values = dict(qty=1)  # certain
	frappe.get_doc({"doctype": "Depot Order", "lines": [{"qty": 2}, values]})  # certain
	frappe.get_doc({"doctype": "Van Route", "stops": [{"qty": 2}]})
	frappe.get_all("Depot Order", fields=["lines.qty"])  # certain
	frappe.get_all("Depot Order", filters=[["Depot Order Line", "qty", ">", 1]])  # certain
	for row in frappe.get_doc("Depot Order", "x").lines:
		print(row.qty)  # certain
	for row in frappe.get_doc("Van Route", "x").stops:
		print(row.qty)
`,
  }));

test("database calls, the query builder and SQL", () =>
  expectMarked("Depot Order", "status", {
    [API]: `import frappe
from frappe.query_builder import DocType

ORDER = "Depot Order"
FIELDS = ["name", "status"]  # certain


def calls(name, doctype):
	frappe.db.get_value("Depot Order", name, "status")  # certain
	frappe.db.get_value("Depot Order", "status", "customer")
	frappe.db.get_value("Van Route", name, "status")
	frappe.db.get_value(doctype, name, "status")  # possible
	kind = frappe.db.get_value(ORDER, name, "party_type")
	frappe.get_doc(kind, name).status  # possible
	frappe.db.set_value(ORDER, name, {"status": "Open"})  # certain
	frappe.db.set_value(ORDER, name, "customer", "status")
	frappe.db.exists({"doctype": ORDER, "status": "Open"})  # certain
	frappe.db.count(ORDER, [["status", "=", "Open"]])  # certain
	frappe.db.count(ORDER, [["customer", "=", "status"]])
	frappe.get_all(ORDER, filters={"customer": ["in", ["status"]]})
	frappe.get_all(doctype=ORDER, pluck="status")  # certain
	frappe.get_list(ORDER, order_by="creation desc, status asc")  # certain
	frappe.get_list(ORDER, fields=["priority as status"])
	frappe.get_doc(doctype=ORDER, status="Open")  # certain
	filters = {"status": "Open"}  # certain
	filters["status"] = "Packed"  # certain
	for row in frappe.get_all(ORDER, FIELDS, filters):
		print(row["status"])  # certain
	for row in frappe.get_all("Van Route", {"status": "Open"}):
		print(row.status)


def built():
	order, route = frappe.qb.DocType(ORDER), DocType("Van Route")
	query = frappe.qb.from_(order).where(order.status == "Open")  # certain
	return query.where(route.status == "Planned")


def raw():
	frappe.db.sql("select status from \`tabVan Route\`")
	frappe.db.sql("select status from \`tabDepot Order\`")  # certain
	frappe.db.sql(
		"""select r.status,
		o.status  # certain
		from \`tabDepot Order\` o join \`tabVan Route\` as r
		where o.priority = %(status)s"""
	)
`,
  }));

test("mappers and dashboards", () =>
  expectMarked("Depot Order", "customer", {
    [API]: `from frappe.model.mapper import get_mapped_doc


def to_route(name):
	def finish(source, target):
		print(target.customer)
		print(source.customer)  # certain

	return get_mapped_doc("Depot Order", name, {
		"Depot Order": {
			"doctype": "Van Route",
			"field_map": {
				"customer": "driver",  # certain
				"driver": "customer",
			},
			"field_no_map": ["customer"],
			"condition": lambda doc: doc.customer,  # certain
		},
	}, None, finish)


def to_order(name):
	order = get_mapped_doc("Van Route", name, {
		"Van Route": {
			"doctype": "Depot Order",
			"field_map": [
				["customer", "priority"],
				["driver", "customer"],  # certain
			],
		},
	})
	return order.customer  # certain
`,
    [doctypeFile("depot", "depot_item", "_dashboard.py")]: `def get_data():
	return {
		"fieldname": "customer",  # certain
		"non_standard_fieldnames": {"Van Route": "customer"},
		"transactions": [{"items": ["Depot Order", "Van Route"]}],
	}
`,
  }));

test("functions that call each other, and names that are given themselves, end", () =>
  expectMarked("Depot Order", "status", {
    [API]: `def ping(doc):
	doc = doc.copy()
	return pong(doc).status  # possible


def pong(doc):
	row = {}
	row = {"a": row, "doctype": row.doctype}
	same = {"status": 1}  # possible
	frappe.get_doc(same, same)
	while doc:
		left = right
		right = left
		print(left.status)
	return ping(doc) or load()
`,
  }));
