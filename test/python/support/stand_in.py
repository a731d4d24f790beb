"""Gives the fixture bench's Frappe just enough behaviour to run generated code, then runs what stdin holds."""

import ast
import importlib
import json
import sys
import textwrap
from pathlib import Path

import frappe
import frappe.utils
from frappe.model.document import Document
from frappe.utils.nestedset import NestedSet

APPS = ["depot", "courier"]


def hooks_of(app):
	module = importlib.import_module(f"{app}.hooks")
	return {name: value for name, value in vars(module).items() if not name.startswith("_")}


def hooked(name, *keys):
	for app in APPS:
		value = hooks_of(app).get(name, {})
		for key in keys:
			value = value.get(key, {})
		for path in [value] if isinstance(value, str) else value:
			yield attribute(path)


def attribute(path):
	module, name = path.rsplit(".", 1)
	return getattr(importlib.import_module(module), name)


def document(doctype, name="ONE"):
	slug = doctype.lower().replace(" ", "_")
	app = next(app for app in APPS if Path(importlib.import_module(app).__path__[0], app, "doctype", slug).exists())
	own = attribute(f"{app}.{app}.doctype.{slug}.{slug}.{doctype.replace(' ', '')}")
	base = [own, *hooked("override_doctype_class", doctype)][-1]
	doc = type("Extended", (*reversed(list(hooked("extend_doctype_class", doctype))), base), {})()
	vars(doc).update(doctype=doctype, name=name, lines=[])
	return doc


def run_method(self, event, *args):
	result = getattr(self, event, lambda *_: None)(*args)
	for handler in [*hooked("doc_events", self.doctype, event), *hooked("doc_events", "*", event)]:
		result = handler(self, event, *args) or result
	return result


def whitelist(methods=None):
	def mark(function):
		function.methods = methods
		return function

	return mark


frappe.logged = []
frappe.log = frappe.logged.append
frappe._ = lambda text: text
frappe.whitelist = whitelist
frappe.get_attr = attribute
frappe.get_doc = document
frappe.get_single = document
frappe.parse_json = lambda value: json.loads(value) if isinstance(value, str) else value
frappe.has_permission = lambda doctype, right, throw: frappe.log(f"{right} {doctype}")
frappe.utils.flt = float
frappe.utils.cint = int
Document.run_method = run_method
Document.check_permission = lambda self, right: frappe.log(f"{right} {self.name}")
NestedSet.on_update = lambda self: frappe.log("tree")

request = json.load(sys.stdin)
tree = ast.parse(textwrap.dedent(request["code"]))
last = ast.Expression(tree.body.pop().value)
names = {**globals(), **request["values"]}
exec(compile(tree, "<test>", "exec"), names)
print(json.dumps(eval(compile(last, "<test>", "eval"), names), default=repr))
