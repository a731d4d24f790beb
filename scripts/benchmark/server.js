import { connect } from "../lib/client.js";
import { bareNode, firstAnswer, median, residentMegabytes, sideBySide, timed } from "./measure.js";

/** One server's start, its warm calls, and its memory over many. */
export async function measureServer({ bench, app, names, own, doctype, calls, grep, record }) {
  await firstAnswer(bench);
  record("Start to first answer, against node -e 0", ...(await sideBySide(21, () => firstAnswer(bench), bareNode)), 3);

  const server = await connect(bench);
  const warm = async (tool, input) => {
    for (let round = 100; round < 105; round++) await server.ok(tool, input(round));
    return sideBySide(15, (round) => timed(() => server.ok(tool, input(round))), grep);
  };
  record("Warm locate_doctype, against grep -rl", ...(await warm("locate_doctype", () => ({ doctype }))), 0.25);
  const EDITS = {
    add_controller_hook: (n) => ({ event: "validate", code: `self.flags.n${n} = 1` }),
    add_form_event: (n) => ({ event: "refresh", code: `frm.n${n} = 1;` }),
    add_list_settings: (n) => ({ menu_items: [{ label: `Item ${n}`, code: "listview.refresh();" }] }),
    update_doctype: (n) => ({ add_fields: [{ fieldname: `added_${n}`, fieldtype: "Data", label: "Added" }] }),
  };
  for (const [tool, input] of Object.entries(EDITS)) {
    for (const name of [own.name, doctype])
      record(`Warm ${tool}, ${name}`, ...(await warm(tool, (n) => ({ doctype: name, app: app.name, ...input(n) }))), 1);
  }
  record(
    "Warm add_grid_button",
    ...(await warm("add_grid_button", (n) => ({
      doctype,
      app: app.name,
      table: "items",
      label: `B${n}`,
      server_code: "row.qty = 1",
    }))),
    1,
  );
  while (!(await server.call("undo_change")).isError);

  const CYCLE = [
    (n) => ["locate_doctype", { doctype: names[n % names.length] }],
    (n) => ["describe_doctype", { doctype: names[n % names.length] }],
    (n) => ["explain_lifecycle", { doctype: names[n % names.length], action: "save" }],
    (n) => ["add_controller_hook", { doctype: own.name, app: app.name, ...EDITS.add_controller_hook(n) }],
    () => ["undo_change", {}],
  ];
  const memory = [];
  for (let n = 0; n < calls; n++) {
    await server.call(...CYCLE[n % CYCLE.length](n));
    if (n % 25 === 0) memory.push(residentMegabytes(server.pid));
  }
  await server.close();
  const fifth = Math.ceil(memory.length / 5);
  record(`Server's peak memory over ${calls} calls`, Math.max(...memory), 400, 1, "MB");
  record(
    "Its last fifth, against its third fifth",
    median(memory.slice(-fifth)),
    median(memory.slice(2 * fifth, 3 * fifth)),
    1.1,
    "MB",
  );
}
