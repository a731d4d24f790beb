"""What the live tests ask of the site. Each function starts connected, as Administrator."""

import ast
import os
import sys
import textwrap

import frappe
import snapshots

WITH_FIXTURE_APPS = "../installed.snapshot"


def as_found():
	# Kept with the site, so that the next run can clear up after one that was killed.
	return frappe.get_site_path("frappewright-live.snapshot")


def put_back():
	if os.path.exists(as_found()):
		snapshots.restore(as_found())
		os.remove(as_found())


def install(apps):
	if frappe.db.db_type != "mariadb":
		raise RuntimeError("The live tests need a site on MariaDB.")
	if taken := set(apps) & set(frappe.get_installed_apps()):
		raise RuntimeError(f"The site has its own {' and '.join(sorted(taken))} installed. Name another site.")
	snapshots.save(as_found())
	install_apps(apps)
	skip_setup_wizard()
	# Frappe makes a site's first user a System Manager, whatever roles a test asks for.
	add_user("first.manager@example.com", ["System Manager"])
	frappe.db.commit()
	snapshots.save(WITH_FIXTURE_APPS)


def uninstall():
	snapshots.restore(as_found())


def install_apps(apps):
	from frappe import installer

	frappe.cache().delete_keys("")
	frappe.local.app_modules = None
	frappe.setup_module_map()
	# Frappe would ask GitHub about each bare name in required_apps.
	installer.parse_app_name = lambda name: name
	for app in apps:
		installer.install_app(app)


def skip_setup_wizard():
	if frappe.db.has_column("Installed Application", "is_setup_complete"):
		frappe.db.sql("update `tabInstalled Application` set is_setup_complete = 1")
	if frappe.db.get_default("desktop:home_page") == "setup-wizard":
		frappe.db.set_default("desktop:home_page", "workspace")
	frappe.db.set_single_value("System Settings", "setup_complete", 1)
	frappe.db.set_default("setup_complete", 1)


def reset():
	snapshots.restore(WITH_FIXTURE_APPS)
	return frappe.__version__


def clear_cache():
	frappe.clear_cache()


def migrate():
	from frappe.migrate import SiteMigration

	site = frappe.local.site
	frappe.destroy()
	SiteMigration(skip_search_index=True).run(site)


def python(code, values, user):
	"""Runs the code, and gives the value of its last statement if that is an expression."""
	frappe.set_user(user)
	tree = ast.parse(textwrap.dedent(code))
	last = tree.body.pop().value if isinstance(tree.body[-1], ast.Expr) else None
	names = {"frappe": frappe, **values}
	exec(compile(tree, "<test>", "exec"), names)
	return eval(compile(ast.Expression(last), "<test>", "eval"), names) if last else None


def command(arguments):
	"""Runs one of Frappe's commands on the site, and gives whether it succeeded."""
	from frappe.utils.bench_helper import main

	sys.argv = ["bench", "frappe", "--site", frappe.local.site, *arguments]
	frappe.destroy()
	# Without this, run-tests exits with 0 after a failure on v14 and v15.
	os.environ["CI"] = "1"
	try:
		main()
	except SystemExit as stop:
		return not stop.code
	return True


def add_user(email, roles):
	user = frappe.get_doc(
		{"doctype": "User", "email": email, "first_name": email.split("@")[0], "send_welcome_email": 0}
	)
	user.insert().add_roles(*roles)


def set_password(user, password):
	from frappe.utils.password import update_password

	update_password(user, password)
