import { dirname } from "node:path";
import { doctypesAt } from "../../bench/schemas/doctypes.js";
import { parentsOf } from "../../bench/schemas/parents.js";
import { joinedScripts } from "../../bench/scripts/form-scripts.js";
import { loadsOf } from "../../bench/scripts/loads.js";
import { slashed } from "../../files/paths.js";
import { startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import { doesSomething, type Block } from "./subjects.js";

export const scriptInChildFolder: Rule<Block> = {
  id: "script-in-child-folder",
  level: "warning",
  description: "A child DocType's own script has handlers. Frappe loads no script for a child, so they never run.",
  example: {
    file: "courier/doctype/van_route_stop/van_route_stop.js",
    wrong: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "address(frm)", "Van Route Stop"),
    right: inHandler('frm.set_value("stop_count", frm.doc.stops.length);', "address(frm)", "Van Route Stop"),
    rightFile: IN.form,
  },

  *check({ app, source, call, handlers }) {
    const { bench } = app;
    const child = doctypesAt(bench, dirname(source.path)).find(
      (each) => each.isChild && each.file("form") === source.path,
    );
    if (!child || !handlers.some(doesSomething) || loadsOf(app, source.path).length > 0) return;
    const parents = parentsOf(bench, child.name);
    const route = slashed(app.packageDir, source.path);
    if (parents.some((parent) => joinedScripts(bench, parent).some(({ text }) => text.includes(route)))) return;
    yield {
      offset: startOf(call),
      message: `${child.name} is a child table, so Frappe never loads this file.`,
      fix: `Move these handlers into the script of ${parents.slice(0, 3).join(" or ") || "its parent"}.`,
    };
  },
};
