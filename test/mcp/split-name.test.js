import { expect, test } from "vitest";
import { served } from "../support/server.js";

test("a prompt takes a name that its client split at the spaces", async () => {
  const { client } = await served();
  const settled = async (name, given) =>
    (await client.getPrompt({ name, arguments: given })).messages[0].content.text.match(/(?<=^- )\w+: .*/gm);
  const cases = [
    ["add_grid_button", { doctype: "Depot", label: "Order" }, ["doctype: Depot Order"]],
    [
      "add_grid_button",
      { doctype: '"depot', label: 'order"', action: "Ship" },
      ["doctype: Depot Order", "label: Ship"],
    ],
    ["add_hook", { doctype: "Van", goal: "Route", event: "Stop" }, ["doctype: Van Route Stop"]],
    ["new_doctype", { name: "Fuel", purpose: "Log" }, ["name: Fuel Log"]],
    ["new_doctype", { name: "Fuel", purpose: "Records each fill" }, ["name: Fuel", "purpose: Records each fill"]],
    ["add_grid_button", { doctype: "Note", label: "Share" }, ["doctype: Note", "label: Share"]],
  ];
  for (const [name, given, expected] of cases) expect(await settled(name, given)).toEqual(expected);
});
