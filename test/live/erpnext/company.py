"""Gives a site with ERPNext a company and a few masters. What is there already is left alone."""

import frappe
from frappe.desk.page.setup_wizard.setup_wizard import setup_complete
from frappe.utils import getdate

COMPANY = "Harbour Tools"
ITEMS = {
	"Anvil": {},
	"Bellows": {},
	"Chisel": {},
	"Coal": {"is_sales_item": 0},
	"Fitting": {"is_stock_item": 0, "is_purchase_item": 0},
}


def run_setup_wizard():
	# The run's own setup has marked the wizard as done, so that the desk opens.
	if frappe.db.has_column("Installed Application", "is_setup_complete"):
		frappe.db.sql("update `tabInstalled Application` set is_setup_complete = 0")
	frappe.db.set_single_value("System Settings", "setup_complete", 0)
	frappe.clear_cache()
	year = getdate().year
	setup_complete(
		{
			"language": "English",
			"country": "United States",
			"timezone": "UTC",
			"currency": "USD",
			"company_name": COMPANY,
			"company_abbr": "HT",
			"chart_of_accounts": "Standard",
			"fy_start_date": f"{year}-01-01",
			"fy_end_date": f"{year}-12-31",
			"enable_telemetry": 0,
		}
	)
	if frappe.db.has_column("Installed Application", "is_setup_complete"):
		frappe.db.sql("update `tabInstalled Application` set is_setup_complete = 1")
	frappe.clear_cache()


def add(doctype, name, **values):
	if not frappe.db.exists(doctype, name):
		frappe.get_doc(doctype=doctype, **values).insert()


if not frappe.db.a_row_exists("Company"):
	run_setup_wizard()
if not frappe.db.exists("Company", COMPANY):
	raise RuntimeError(f"The site has a company other than {COMPANY}. Name a site whose setup wizard has not been run.")

for code, values in ITEMS.items():
	add("Item", code, item_code=code, item_group="Products", stock_uom="Nos", **values)
for name, group in {"Ada Forge": "Commercial", "Ben Smithy": "Individual"}.items():
	add("Customer", name, customer_name=name, customer_group=group, territory="United States")
for name, group in {"Iron Works": "Raw Material", "Quick Carriers": "Services"}.items():
	add("Supplier", name, supplier_name=name, supplier_group=group)
