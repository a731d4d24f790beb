import { basename } from "node:path";
import type { App } from "../../bench/bench.js";
import { isWithin } from "../../bench/spelling.js";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { startOf, stringOf } from "../../syntax/javascript/parse.js";
import { appsFrom, seesAllItNeeds } from "../certainty.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { inHandler } from "./examples.js";
import type { DeskCall } from "./subjects.js";

export const missingDeskTemplate: Rule<DeskCall> = {
  id: "missing-desk-template",
  level: "warning",
  description:
    "A script's `frappe.render_template` names a template that no app has an .html file for, and that no script " +
    "puts in `frappe.templates`. It throws.",
  example: {
    file: IN.form,
    wrong: inHandler('frm.set_intro(frappe.render_template("van_cards", { van: frm.doc.van }));'),
    right: inHandler('frm.set_intro(frappe.render_template("van_card", { van: frm.doc.van }));'),
    beside: { "courier/doctype/van_route/van_card.html": "<b>{{ van }}</b>" },
  },

  *check({ app, call, callee }) {
    const [node] = call.arguments;
    const name = stringOf(node);
    // With a space in it, the text is the template itself.
    if (callee !== "frappe.render_template" || !node || !name || name.includes(" ")) return;
    const apps = appsFrom(app);
    if (apps.some((each) => templatesOf(each).includes(name)) || !seesAllItNeeds(app)) return;
    if (assignedIn(app).has("") || apps.some((each) => assignedIn(each).has(name))) return;
    const near = templatesOf(app).find((each) => isWithin(each, stemOf(name), 2));
    yield {
      offset: startOf(node),
      message: `No app here has a template named "${name}", so frappe.render_template throws.`,
      fix: `Name an .html file, without its folder or extension, that is beside the DocType or page, or in a bundle.${near ? ` Did you mean ${near}?` : ""}`,
    };
  },
};

cite("desk/form/meta.py", "def add_html_templates");
cite("build.py", "def html_to_js_template");
const templatesOf = once((app: App): string[] =>
  app.allFiles.filter((path) => path.endsWith(".html")).flatMap((path) => [stemOf(path), basename(path, ".html")]),
);

function stemOf(path: string): string {
  return basename(path).replace(/\..*/, "");
}

/** The names under which an app's code touches `frappe.templates`. The empty one stands for any that is computed. */
const assignedIn = once((app: App): ReadonlySet<string> => {
  const paths = app.allFiles.filter((path) => /\.(js|ts|vue|html)$/.test(path));
  return new Set(paths.flatMap((path) => unlessRefused(() => namesIn(app.files, path)) ?? []));
});

const namesIn = digestOf(
  ({ text }) =>
    [...text.matchAll(/frappe\.templates\b(?:\s*(?:\.|\[\s*["'])([\w./-]+))?/g)].map((match) => match[1] ?? ""),
  "templates assigned",
);
