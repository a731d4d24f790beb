import { beforeAll, describe, expect, test } from "vitest";
import { custom, doctype, lay } from "../migration/states.js";
import { expectSameWhenFresh } from "./support/fresh-install.js";
import { liveSite } from "./support/site.js";

const site = await liveSite();

const table = (options) => ({ fieldtype: "Table", options });
const SECRETS = { secret: "Password", scan: "Attach" };
const TRIP = { ...SECRETS, stage: { fieldtype: "Select", options: "Open\nDone" }, fare: "Float", day: "Date" };
const MOVED = { ...SECRETS, van: "Data", legs: table("Leg") };
// Each field of the second is removed, and one of the first then takes its name.
const KEPT = { seats: "Int", crew: "Int", code: { unique: 1 }, pin: "Password", legs: table("Leg"), first: "Data" };
const REMOVED = {
  load: "Float",
  remark: "Data",
  tag: { unique: 1 },
  key: "Password",
  hops: table("Leg"),
  third: "Data",
};

const STATE = {
  ...doctype("Leg", { town: "Data" }, { istable: 1 }),
  ...doctype("Trip", TRIP),
  ...doctype("Trip Settings", { ...SECRETS, base: "Data", home: "Data" }, { issingle: 1 }),
  ...doctype("Coach", { ...KEPT, ...REMOVED }),
  ...custom("Depot Item", { custom_shelf: "Int", custom_bay: "Data" }),
  ...doctype("Cart", MOVED),
  ...custom("Cart", { custom_tint: "Data" }),
  ...doctype("Boat", MOVED),
  ...doctype("Dock", MOVED, { issingle: 1 }),
};

const fields = (name, renames) =>
  Object.entries(renames).map(([field, to]) => ["rename_field", { doctype: name, field, to }]);
const removal = (name, names) => ["update_doctype", { doctype: name, remove_fields: names }];
const MOVES = { secret: "token", scan: "photo", van: "lorry", legs: "stages" };

const CALLS = [
  ...fields("Trip", { secret: "token", scan: "photo", stage: "phase", fare: "price", day: "due" }),
  removal("Trip Settings", ["home"]),
  ...fields("Trip Settings", { secret: "token", scan: "photo", base: "home" }),
  removal("Coach", Object.keys(REMOVED)),
  ...fields("Coach", { seats: "load", crew: "remark", code: "tag", pin: "key", legs: "hops" }),
  ...fields("Coach", { first: "second", second: "third" }),
  removal("Depot Item", ["custom_bay"]),
  ...fields("Depot Item", { custom_shelf: "custom_bay" }),
  // A field and its DocType, in either order.
  ...fields("Cart", { ...MOVES, custom_tint: "custom_shade" }),
  ["rename_doctype", { doctype: "Cart", to: "Wagon" }],
  ["rename_doctype", { doctype: "Boat", to: "Ship" }],
  ...fields("Ship", MOVES),
  ...fields("Dock", { secret: "token", van: "lorry" }),
  ["rename_doctype", { doctype: "Dock", to: "Pier" }],
  ...fields("Pier", { scan: "photo", legs: "stages" }),
  ...fields("Leg", { town: "city" }),
  ["rename_doctype", { doctype: "Leg", to: "Stage" }],
];

const STORE = `
import json
from frappe.model.sync import sync_for
from frappe.modules.utils import sync_customizations
sync_for("courier")
sync_customizations("courier")

def put(doctype, **values):
    return frappe.get_doc({"doctype": doctype, **values}).insert()

for doctype in ("Trip", "Trip Settings", "Cart", "Boat", "Dock"):
    doc = frappe.get_single(doctype) if frappe.get_meta(doctype).issingle else frappe.new_doc(doctype)
    doc.update({"secret": "open sesame", "van": "V1", "custom_tint": "red", "base": "North", "home": "South"})
    doc.update({"stage": "Done", "fare": 7.5, "day": frappe.utils.today(), "scan": f"/files/{doctype}.txt"})
    if doc.meta.has_field("legs"):
        doc.append("legs", {"town": doctype})
    doc.flags.name_set = True
    doc.name = doctype if doc.meta.issingle else "First"
    frappe.get_doc(doctype="File", file_url=doc.scan, attached_to_doctype=doctype, attached_to_name=doc.name, attached_to_field="scan").db_insert()
    doc.save()

put("Coach", seats=40, load=2.6, crew=2, remark="abc", code="C", tag="T", pin="1234", key="old key",
    legs=[{"town": "Kept"}], hops=[{"town": "Removed"}], first="1st", third="3rd")
put("Depot Item", item_code="BOX", item_name="Box", custom_shelf=4, custom_bay="B1")

done = json.dumps([["Trip", "stage", "=", "Done", False]])
put("Kanban Board", kanban_board_name="Trips", reference_doctype="Trip", field_name="stage", filters=done, fields='["fare"]')
put("Number Card", label="Fares", type="Document Type", document_type="Trip", function="Sum", aggregate_function_based_on="fare",
    filters_json=done, dynamic_filters_json='[["Trip", "day", "=", "frappe.datetime.get_today()"]]')
chart = {"document_type": "Trip", "filters_json": done}
put("Dashboard Chart", chart_name="By Day", chart_type="Sum", based_on="day", value_based_on="fare", timeseries=1,
    timespan="Last Week", time_interval="Daily", **chart)
put("Dashboard Chart", chart_name="By Stage", chart_type="Group By", group_by_type="Sum", group_by_based_on="stage",
    aggregate_function_based_on="fare", **chart)
put("Calendar View", name="Trips", reference_doctype="Trip", subject_field="stage", start_date_field="day", end_date_field="day")
put("Notification", name="Fare", subject="Fare", document_type="Trip", event="Value Change", value_changed="fare", enabled=0)
None`;

const SECRETS_OF = `
doc = frappe.get_doc(doctype, name).save()
files = frappe.get_all("File", {"attached_to_doctype": doctype, "attached_to_name": name}, ["attached_to_field", "file_url"], as_list=True)
[doc.get_password("token"), doc.photo, files]`;

const VIEWS = `
import json
from frappe.desk.doctype.dashboard_chart.dashboard_chart import get
from frappe.desk.doctype.number_card.number_card import get_result
board, card = frappe.get_doc("Kanban Board", "Trips"), frappe.get_doc("Number Card", "Fares")
{
    "board": [board.field_name, json.loads(board.fields), frappe.get_all("Trip", json.loads(board.filters), pluck="phase")],
    "card": [get_result(card.as_json(), card.filters_json), json.loads(card.dynamic_filters_json)[0][1]],
    "charts": [sum(get(chart=frappe.get_doc("Dashboard Chart", name).as_json(), no_cache=1)["datasets"][0]["values"]) for name in ("By Day", "By Stage")],
    "calendar": frappe.db.get_value("Calendar View", "Trips", ["subject_field", "start_date_field", "end_date_field"]),
    "notification": frappe.db.get_value("Notification", "Fare", "value_changed"),
}`;

const TAKEN_NAMES = `
from frappe.utils.password import get_decrypted_password
coach = frappe.get_last_doc("Coach").save()
{
    "renamed": [coach.load, coach.remark, coach.tag, coach.get_password("key"), [row.city for row in coach.hops], coach.third],
    "removed": frappe.db.sql("select load_removed, remark_removed, tag_removed, third_removed from tabCoach")[0],
    "password": get_decrypted_password("Coach", coach.name, "key_removed"),
    "rows": frappe.get_all("Stage", {"parentfield": "hops_removed"}, pluck="city"),
    "unique": [row[4] for row in frappe.db.sql("show index from tabCoach where column_name like 'tag%' and not non_unique")],
    "custom": frappe.db.sql("select custom_bay, custom_bay_removed from \`tabDepot Item\`")[0],
    "single": frappe.get_single("Trip Settings").home,
}`;

beforeAll(async () => {
  lay(site.root, {}, STATE);
  await site.reload();
  await site.python(STORE);
  for (const [tool, input] of CALLS) await site.ok(tool, { app: "courier", ...input });
});

describe.each([
  ["one migrate", "None"],
  ["a second that runs the patches again", 'frappe.db.delete("Patch Log", {"patch": ("like", "courier.%")})'],
])("after %s", (_, preparation) => {
  beforeAll(async () => {
    await site.python(preparation);
    await site.migrate();
  });

  test.each([
    ["Trip", "First", "Trip"],
    ["Trip Settings", "Trip Settings", "Trip Settings"],
    ["Wagon", "First", "Cart"],
    ["Ship", "First", "Boat"],
    ["Pier", "Pier", "Dock"],
  ])("%s has its password and its attachment", async (renamed, name, old) => {
    const url = `/files/${old}.txt`;
    expect(await site.python(SECRETS_OF, { doctype: renamed, name })).toEqual(["open sesame", url, [["photo", url]]]);
  });

  test("boards, cards, charts, calendars and notifications follow", async () => {
    expect(await site.python(VIEWS)).toEqual({
      board: ["phase", ["price"], ["Done"]],
      card: [7.5, "due"],
      charts: [7.5, 7.5],
      calendar: ["phase", "due", "due"],
      notification: "price",
    });
  });

  test("what a removed field left under the new name is kept apart", async () => {
    expect(await site.python(TAKEN_NAMES)).toEqual({
      renamed: [40, 2, "C", "1234", ["Kept"], "1st"],
      removed: [2.6, "abc", "T", "3rd"],
      password: "old key",
      rows: ["Removed"],
      unique: ["tag"],
      custom: [4, "B1"],
      single: "North",
    });
  });

  test("fields that were renamed with their DocType have their values", async () => {
    const found = await site.python(`
      docs = [frappe.get_doc(*key) for key in (("Wagon", "First"), ("Ship", "First"), ("Pier", "Pier"))]
      [[doc.lorry, [row.city for row in doc.stages], doc.get("custom_shade")] for doc in docs]`);
    expect(found).toEqual([
      ["V1", ["Cart"], "red"],
      ["V1", ["Boat"], null],
      ["V1", ["Dock"], null],
    ]);
  });
});

test("a fresh install has what migrating left", () => expectSameWhenFresh(site));
