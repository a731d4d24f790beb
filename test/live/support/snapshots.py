"""Keeps a copy of the site's tables in a file, and puts back those that have changed since."""

import os
import pickle

import frappe


def save(path):
	cursor = frappe.db.get_connection().cursor()
	tables = {
		name: (state_of(cursor, name), rows_of(cursor, f"select * from `{name}`")) if is_table else None
		for name, is_table in tables_of(cursor)
	}
	with open(f"{path}.part", "wb") as file:
		pickle.dump(tables, file)
	os.replace(f"{path}.part", path)


def restore(path):
	with open(path, "rb") as file:
		tables = pickle.load(file)
	# An open transaction would hold up the changes below.
	frappe.db.commit()
	cursor = frappe.db.get_connection().cursor()
	present = {name for name, _ in tables_of(cursor)}
	for name in present - tables.keys():
		cursor.execute(f"drop table `{name}`")
	for name, saved in tables.items():
		if saved and (name not in present or state_of(cursor, name) != saved[0]):
			refill(cursor, name, definition=saved[0][0], rows=saved[1])
	cursor.execute("commit")
	# The keys of this site only: Frappe prefixes them with the name of its database.
	frappe.cache().delete_keys("")


def refill(cursor, name, definition, rows):
	cursor.execute(f"drop table if exists `{name}`")
	cursor.execute(definition)
	if rows:
		cursor.executemany(f"insert into `{name}` values ({', '.join(['%s'] * len(rows[0]))})", rows)


def tables_of(cursor):
	return [(name, kind == "BASE TABLE") for name, kind in rows_of(cursor, "show full tables")]


def state_of(cursor, name):
	return tuple(rows_of(cursor, f"{query} table `{name}`")[0][1] for query in ("show create", "checksum"))


def rows_of(cursor, query):
	cursor.execute(query)
	return list(cursor.fetchall())
