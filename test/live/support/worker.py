"""Runs each request in a fork: Frappe is imported once, and the apps' code afresh every time."""

import importlib
import json
import os
import sys
import tempfile
import traceback

import frappe
import frappe.app

sys.dont_write_bytecode = True
import actions  # noqa: E402


def run(action, arguments):
	importlib.invalidate_caches()
	try:
		frappe.init(sys.argv[1])
		frappe.connect()
		value = getattr(actions, action)(**arguments)
		if frappe.db:
			frappe.db.commit()
		return {"value": json.loads(frappe.as_json(value))}
	except BaseException:
		return {"error": traceback.format_exc()}


def answer(request):
	with tempfile.TemporaryFile() as output:
		os.dup2(output.fileno(), 1)
		os.dup2(output.fileno(), 2)
		result = run(request["action"], request["input"])
		output.seek(0)
		result["output"] = output.read().decode(errors="replace")
	with os.fdopen(3, "w") as answers:
		print(json.dumps(result), file=answers)


for line in sys.stdin:
	if os.fork() == 0:
		answer(json.loads(line))
		os._exit(0)
	if os.wait()[1] != 0:
		sys.exit("A request ended its process.")
