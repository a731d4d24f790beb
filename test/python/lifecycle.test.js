import { expect, test } from "vitest";
import { doctypeFile } from "../support/bench.js";
import { served } from "../support/server.js";

const stepsIn = (answer) => [...answer.matchAll(/^\d+\. (?!Frappe)(\w+)/gm)].map(([, name]) => name).join(" ");

test("each action has its hooks in order, around the write", async () => {
  const bench = await served({}, { version: 16 });
  const SAVED = "before_validate validate before_save Database after_insert on_update on_change";
  for (const [action, steps] of Object.entries({
    insert: `before_insert before_naming autoname ${SAVED}`,
    amend: `before_insert before_naming ${SAVED}`,
    submit: "before_validate validate before_submit Database on_update on_submit on_change",
    cancel: "before_cancel Database on_cancel on_change",
    delete: "on_trash on_change Database after_delete",
    discard: "before_discard before_change Database on_change on_discard",
  }))
    expect(stepsIn(await bench.ok("explain_lifecycle", { action }))).toBe(steps);
  const save = await bench.ok("explain_lifecycle", { action: "save", diagram: true });
  expect(save).toContain("validate [changes are saved]");
  expect(save).toContain("on_update [changes are not saved]");
  expect(save).toMatch(/```mermaid\nflowchart TD\n[^`]*--> s\d+\(\["validate"\]\)/);
});

test("the answer follows the version, and without an action is a guide", async () => {
  const bench = await served();
  expect(await bench.ok("explain_lifecycle", { action: "discard" })).toContain("v15 has no discard");
  const guide = await bench.ok("explain_lifecycle", { doctype: "depot order" });
  expect(guide).toMatch(/Refuse bad data.*: validate/);
  expect(guide).toContain("depot_order.py:8 DepotOrder.validate");
  expect(guide).not.toContain("on_discard");
  expect(await bench.refused("explain_lifecycle", { doctype: "Depot Ordr" })).toContain("Did you mean Depot Order");
  expect(await bench.ok("explain_lifecycle", { doctype: "Depot Order Line", action: "save" })).toMatch(
    /child table.*Depot Order/,
  );
});

test("code is shown as it runs: mixin, override, bases, then handlers, with what is hidden marked", async () => {
  const bench = await served(
    {
      [doctypeFile("depot", "depot_item", ".py")]: [
        "class Root:\n\tdef validate(self): pass",
        "class Base(Root):\n\tdef validate(self): pass",
        "class Skipped(Base):\n\tdef validate(self): pass",
        "class DepotItem(Skipped):\n\tdef validate(self): Base.validate(self)\n",
      ].join("\n"),
      "apps/courier/courier/item.py": [
        "from depot.depot.doctype.depot_item.depot_item import DepotItem",
        "class Mixin:\n\tdef validate(self): super().validate()",
        "class Override(DepotItem):\n\tdef validate(self): self.inherit()\n\tdef inherit(self): super().validate()",
        "def every(doc, method): pass\ndef pair(doc, method): pass\n",
      ].join("\n"),
      "apps/courier/courier/hooks.py": [
        'override_doctype_class = {"Depot Item": "courier.item.Override"}',
        'extend_doctype_class = {"Depot Item": ["courier.item.Mixin"]}',
        'doc_events = {"*": {"validate": "courier.item.lost", "validate": "courier.item.every"}, ("User", "Depot Item"): {"validate": ["courier.item.pair", "courier.item.gone"]}}\n',
      ].join("\n"),
    },
    { version: 16 },
  );
  const answer = await bench.ok("explain_lifecycle", { doctype: "Depot Item", action: "save" });
  const code = [...answer.matchAll(/^ +\S+\/(\S+ \S+)(?:.*(hidden|dropped|does not exist))?/gm)];
  expect(code.map(([, place, mark = ""]) => `${place} ${mark}`.trim())).toEqual([
    "item.py:3 Mixin.validate",
    "item.py:5 Override.validate",
    "depot_item.py:8 DepotItem.validate",
    "depot_item.py:4 Base.validate",
    "item.py:8 courier.item.pair",
    "hooks.py:3 courier.item.gone does not exist",
    "item.py:7 courier.item.every",
    "depot_item.py:6 Skipped.validate hidden",
    "depot_item.py:2 Root.validate hidden",
    "hooks.py:3 courier.item.lost dropped",
  ]);
  expect(answer).toMatch(/item\.every .*\n +Does not run:\n.*Skipped/);
  expect(answer).toMatch(/^Class in use: courier\.item\.Override .*hooks\.py:1.*\nMixin in use: courier\.item\.Mixin/m);
  expect(answer).toMatch(/Server Scripts.*app order/);
});

test("the diagram of states has submit only for a DocType that can be submitted", async () => {
  const bench = await served();
  const diagramOf = async (doctype) =>
    /```mermaid\n([^`]*)/.exec(await bench.ok("explain_lifecycle", { doctype, diagram: true }))[1];
  expect(await diagramOf("Depot Order")).toContain("Draft --> Submitted: submit");
  expect(await diagramOf("Van Route")).toBe("stateDiagram-v2\n  [*] --> Draft: insert\n  Draft --> Draft: save\n");
});

test("a controller or a hooks.py that cannot be read is named, with the cause", async () => {
  const bench = await served({
    "apps/depot/depot/depot/doctype/depot_order/depot_order.py": "\nclass DepotOrder(:\n",
    "apps/courier/courier/hooks.py": Buffer.from("\uFEFFapp_name = 1", "utf16le"),
  });
  const answer = await bench.ok("explain_lifecycle", { doctype: "Depot Order", action: "save" });
  expect(answer).toMatch(/depot_order\.py:2 cannot be read.*syntax error/);
  expect(answer).toMatch(/courier\/hooks\.py\S* cannot be read.*UTF-16/);
});
