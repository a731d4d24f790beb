import { basename, dirname, join } from "node:path";
import type { App } from "../../bench/bench.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { declarationsIn } from "../../syntax/javascript/names.js";
import { endOf, parentOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import type { Rule } from "../rule.js";
import { advised, applies } from "./step.js";

/** The script of a page or a report, and the code of the inline handlers in it and in its templates. */
interface PageScript {
  readonly app: App;
  readonly source: Source;
  readonly handlers: string;
}

const HANDLER = /(?<=\s)on[a-z]{4,12}=\\?(?:"[^"]*|'[^']*)/g;

export function pageScriptsIn(app: App, source: Source): PageScript[] {
  const { path } = source;
  if (!/^[^/]+\/(page|report)\/([^/]+)\/\2\.js$/.test(slashed(app.packageDir, path)) || !applies(app, 16)) return [];
  const templates = app.files.list(dirname(path)).files.filter((name) => name.endsWith(".html"));
  const texts = templates.map((name) => unlessRefused(() => app.files.read(join(dirname(path), name)))?.text ?? "");
  const code = [source.text, ...texts].join("\n").replace(/^\s*\/\/.*|<!--[^]*?-->/gm, "");
  // What a template fills in runs in the script itself.
  const handlers = code
    .match(HANDLER)
    ?.join("\n")
    .replace(/\$\{[^}]*\}/g, "");
  return handlers === undefined ? [] : [{ app, source, handlers }];
}

cite("public/js/frappe/dom.js", "new Function(txt)", { since: 16 });
export const pageNameNotGlobal: Rule<PageScript> = {
  id: "page-name-not-global",
  level: "warning",
  description:
    "An inline handler such as `onclick` calls a top-level function of a page's or a report's script. v16 runs " +
    "that script inside a function, so the click raises ReferenceError.",
  example: {
    file: "courier/page/board/board.js",
    targetVersion: 16,
    wrong: `
      function show_vans() {
        frappe.set_route("List", "Van Route");
      }
      frappe.pages["board"].on_page_load = (wrapper) => $(wrapper).html('<a onclick="show_vans()">Vans</a>');`,
    right: `
      function show_vans() {
        frappe.set_route("List", "Van Route");
      }
      window.show_vans = show_vans;
      frappe.pages["board"].on_page_load = (wrapper) => $(wrapper).html('<a onclick="show_vans()">Vans</a>');`,
  },

  *check({ app, source, handlers }) {
    const called = new Set(handlers.match(/(?<![.\w$])[\w$]+(?=\s*[(.])/g));
    const exported = new Set(source.text.match(/(?<=\b(window|globalThis)(\.|\[["']))[\w$]+(?=(["']\])?\s*=[^=])/g));
    for (const { id, kind } of declarationsIn(parseJavaScript(source).program)) {
      if (!called.has(id.name) || exported.has(id.name) || source.text.includes("Object.assign(window")) continue;
      const statement = kind === "function" ? parentOf(id) : undefined;
      const text = `\n${source.indentAt(startOf(id))}window.${id.name} = ${id.name};`;
      yield {
        offset: startOf(id),
        message: `An inline handler uses ${id.name}. On v16 the top-level names of ${basename(source.path)} are not global, so it raises ReferenceError.`,
        repair: statement && { safety: "safe", splices: [{ start: endOf(statement), text }] },
        ...advised(app, 16, `Set window.${id.name}.`, { effect: "raises" }),
      };
    }
  },
};
