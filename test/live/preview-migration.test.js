import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { observedOn } from "../migration/observed.js";
import { APP, commitAll, lay, merged, verdictsIn } from "../migration/states.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();
const { aborting: ABORTING, succeeding: SUCCEEDING } = observedOn(site.version);
const [aborting, succeeding] = [Object.values(ABORTING), Object.values(SUCCEEDING)];
const stateWith = (changes) =>
  merged([...aborting, ...succeeding].map((each) => (changes.includes(each) ? each.after : each.before)));
const BEFORE = stateWith([]);

const HELPERS = `
def put(doctype, **values):
    return frappe.get_doc({"doctype": doctype, **values}).insert()

def doc(doctype):
    return frappe.get_last_doc(doctype)

def has(doctype, fieldname):
    return frappe.get_meta(doctype).has_field(fieldname)

def saving(doctype):
    try:
        doc(doctype).save()
    except Exception as error:
        return type(error).__name__
`;

/** The steps of migrate, for this one app. A whole migrate for each abort would take many minutes. */
const MIGRATE_COURIER = `
from frappe.model.sync import sync_for
from frappe.modules.patch_handler import PatchType, run_all
from frappe.modules.utils import sync_customizations
from frappe.utils.fixtures import sync_fixtures

frappe.flags.in_migrate = True
run_all(patch_type=PatchType.pre_model_sync)
sync_for("courier")
run_all(patch_type=PatchType.post_model_sync)
sync_fixtures("courier")
sync_customizations("courier")
`;

const python = (code) => site.python(`${HELPERS}\n${code}`);
const verdicts = async () => verdictsIn(await site.ok("preview_migration", { app: "courier" }));

beforeAll(async () => {
  lay(site.root, {}, BEFORE);
  commitAll(join(site.root, APP));
  await site.reload();
  await site.python(MIGRATE_COURIER);
  await python([...aborting, ...succeeding].flatMap(({ stored }) => stored ?? []).join("\n"));
});

describe("changes that one migrate gets through", () => {
  const state = stateWith(succeeding);
  let said;
  beforeAll(async () => {
    lay(site.root, BEFORE, state);
    said = await verdicts();
    await site.migrate();
    commitAll(join(site.root, APP));
  });

  test("get their verdicts, and no others", () => {
    expect(said.toSorted()).toEqual(succeeding.flatMap(({ says }) => says).sort());
  });

  test.each(Object.entries(SUCCEEDING))("%s", async (_, { then: [code, seen] }) => {
    expect(await python(code)).toEqual(seen);
  });
});

describe("changes that abort", () => {
  const base = stateWith(succeeding);

  test.each(Object.entries(ABORTING))("%s", async (_, change) => {
    const state = stateWith([...succeeding, change]);
    lay(site.root, base, state);
    try {
      expect(await verdicts()).toEqual(change.says);
      await expect(change.then ? site.migrate() : site.python(MIGRATE_COURIER)).rejects.toThrow(change.error);
      if (change.then) expect(await python(change.then[0])).toEqual(change.then[1]);
    } finally {
      lay(site.root, state, base);
    }
  });
});

test("a fresh install logs a patch as done, and never gets the field that it makes", async () => {
  const base = stateWith(succeeding);
  const patch = { post: { make: 'create_custom_field("Van Route", {"fieldname": "zone", "label": "Zone"})' } };
  lay(site.root, base, merged([base, patch]));
  expect(await verdicts()).toEqual(["also field-only-in-patch"]);
  const installing = `
from frappe import installer
installer.parse_app_name = lambda name: name
installer.install_app("courier", force=True)
[has("Van Route", "zone"), frappe.db.count("Patch Log", {"patch": "courier.patches.make"})]`;
  expect(await python(installing)).toEqual([false, 1]);
});
