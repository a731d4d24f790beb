import { expect, test } from "vitest";
import { courier, SCRIPT } from "./support.js";

const TOOL = "add_form_event";
const TEXT = `frappe.ui.form.on("Van Route", {
\trefresh(frm) {
\t\tfrm.trigger("tally");
\t},

\ttally(frm) {
\t\tfrm.tallied = true;
\t},
});
`;

test("a handler, a button and statements go as they came", async () => {
  const server = await courier({ [SCRIPT]: TEXT });
  const code = "frm.seen = true;";
  for (const [added, removed] of [
    [{ event: "van", code }, { event: "van" }],
    [{ event: "refresh", code }],
    [
      { button: "Go", group: "Vans", code, condition: "frm.doc.van" },
      { button: "Go", group: "Vans" },
    ],
    [{ table: "stops", event: "address", code: "row.delivered = 0;" }],
  ]) {
    await server.twice(TOOL, { doctype: "Van Route", ...added });
    await server.twice(TOOL, { doctype: "Van Route", ...(removed ?? added), remove: true });
    expect(server.text(SCRIPT)).toBe(TEXT);
  }
});

test("a handler that is triggered is held, and an earlier one of its name does not come to life", async () => {
  const server = await courier({ [SCRIPT]: TEXT.replace("\ttally(frm)", "\ttally() {},\n\n\ttally(frm)") });
  const request = { doctype: "Van Route", event: "tally", remove: true };
  expect(await server.no(TOOL, request)).toMatch(/van_route.js:3/);
  await server.twice(TOOL, { ...request, force: true });
  expect(server.text(SCRIPT)).toBe(TEXT.replace(/\n\ttally[^}]*},\n/, ""));
});

test("a hooked script that is left empty goes with its entry", async () => {
  const server = await courier();
  const hooks = server.text("hooks.py");
  await server.twice(TOOL, { doctype: "Depot Item", event: "refresh", code: "frm.seen = true;" });
  await server.twice(TOOL, { doctype: "Depot Item", event: "refresh", remove: true });
  expect(server.text("hooks.py")).toBe(hooks);
  expect(Object.keys(server.snapshot()).join()).not.toContain("js/depot_item.js");
});

test("a handler and a button are replaced where they are", async () => {
  const server = await courier({ [SCRIPT]: TEXT });
  await server.twice(TOOL, { doctype: "Van Route", event: "refresh", code: "frm.seen = 1;", replace: true });
  expect(server.text(SCRIPT)).toBe(TEXT.replace('trigger("tally")', "seen = 1"));
  await server.twice(TOOL, { doctype: "Van Route", button: "Go", code: "frm.old();" });
  const text = server.text(SCRIPT);
  await server.twice(TOOL, { doctype: "Van Route", button: "Go", code: "frm.fresh();", replace: true });
  expect(server.text(SCRIPT)).toBe(text.replace("old", "fresh"));
});

test("a handler goes from a named script that Frappe does not load for its form", async () => {
  const kept = 'frappe.ui.form.on("Depot Item", { refresh(frm) {} });\n';
  const server = await courier({ "public/js/item.js": `${TEXT}${kept}` });
  const request = { doctype: "Van Route", event: "refresh", remove: true };
  await server.twice(TOOL, { ...request, file: "public/js/item.js" });
  expect(server.text("public/js/item.js")).not.toContain("frm.trigger");
  expect(server.text("public/js/item.js")).toContain(kept);
  expect(await server.refused(TOOL, { ...request, app: "courier", file: "public/js/none.js" })).toContain(
    "no such file",
  );
});
