import { expect } from "vitest";

const SCHEMA = `
names = frappe.get_all("DocType", {"module": ("in", ("Depot", "Courier"))}, pluck="name")
{
    meta.name: {
        "fields": {df.fieldname: [df.fieldtype, df.options or None, df.label] for df in meta.fields if df.fieldname not in local},
        "roles": sorted({row.role for row in meta.permissions}),
    }
    for meta in map(frappe.get_meta, names)
}`;

const UNLOGGED = `
from frappe.modules.patch_handler import get_patches_from_app
patches = get_patches_from_app("depot") + get_patches_from_app("courier")
[len(patches) > 0, [patch for patch in patches if not frappe.db.exists("Patch Log", {"patch": patch})]]`;

/** A fresh install must give the schema that migrating gave, but for the `local` fields, which only the old site had. */
export async function expectSameWhenFresh(site, local = []) {
  const migrated = await site.python(SCHEMA, { local });
  await site.installAfresh();
  expect(await site.python(SCHEMA, { local: [] })).toEqual(migrated);
  expect(await site.python(UNLOGGED)).toEqual([true, []]);
}
