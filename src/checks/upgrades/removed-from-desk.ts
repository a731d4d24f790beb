import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { REMOVED_FROM_DESK, removalOf, type Step } from "../../framework/upgrades/names.js";
import { IN } from "../example.js";
import type { Rule, Upgrade } from "../rule.js";
import { advised, applies, appliesUnseen, isAhead } from "./step.js";

/** Text that only works in the browser before some version. Addresses lie in strings of any language, so no tree is asked. */
interface Sign extends Upgrade {
  readonly version: Step;
  readonly pattern: RegExp;
  readonly files: RegExp;
  readonly when: typeof applies;
  readonly message: (found: string) => string;
  readonly fix: string;
}

const ANY = /\.(py|js|html|json)$/;
const SCRIPT = /\.js$/;

cite("public/js/frappe/router.js", "v1 style route", { until: 15 });
cite("handler.py", 'allow_guest=True, methods=["POST"]', { since: 16 });
cite("public/js/libs.bundle.js", "window.Vue", { until: 14 });
const SIGNS: readonly Sign[] = [
  {
    version: 16,
    pattern: /(?<=\bhref=\\?["']?)#(Form|List)\//g,
    files: ANY,
    when: applies,
    effect: "silent",
    message: (found) => `v16 no longer turns a link to ${found}… into a route, so a click on it opens nothing.`,
    fix: "Make the link with get_link_to_form in Python, or frappe.utils.get_form_link in a script.",
  },
  {
    version: 16,
    pattern: /(?<=\b(href|location)\s*=\s*\\?["'`])\/?(\?cmd=|api\/method\/)(web_)?logout\b/g,
    files: ANY,
    when: applies,
    effect: "raises",
    message: (found) => `v16 takes only a POST at ${found}, so this link gives "Not Permitted" and logs nobody out.`,
    fix: 'Call it with frappe.call("logout"), and then change the page.',
  },
  {
    version: 16,
    pattern: new RegExp(
      `(?<=\\b(?:new|extends) )(${REMOVED_FROM_DESK.join("|")})\\b|\\b(${REMOVED_FROM_DESK.join("|")})(?=\\.\\w)`,
      "g",
    ),
    files: SCRIPT,
    when: applies,
    effect: "raises",
    message: (found) => `v16 has no ${found}, so this raises TypeError, and the rest of the script does not run.`,
    fix: "Remove this code, or run it only where that name is defined.",
  },
  {
    version: 15,
    pattern: /\bnew Vue\((?<!\bimport Vue\b[^]*)/g,
    files: SCRIPT,
    when: isAhead,
    effect: "raises",
    mustWait: true,
    message: () => "v15 has Vue 3 and no global Vue, so this raises unless the app loads a Vue of its own.",
    fix: 'Import createApp from "vue" in a bundle.',
  },
  {
    version: 15,
    pattern: /(?<=\{%\s*include\s+["'])erpnext\/(selling\/sales_common|stock\/landed_taxes_and_charges_common)\.js/g,
    files: SCRIPT,
    when: isAhead,
    effect: "raises",
    mustWait: true,
    message: (found) => `ERPNext 15 has no ${found}, so the form does not open.`,
    fix: "Remove the include: ERPNext's own bundle has that code.",
  },
];

const METHOD = /(?<=["'`])frappe(\.\w+){2,}(?=["'`])/g;

export const removedFromDesk: Rule<{ readonly app: App; readonly source: Source }> = {
  id: "removed-from-desk",
  level: "warning",
  description:
    "A link or a script relies on what the desk lost: `#Form/…` addresses, logging out by GET, a class such as " +
    "`frappe.views.ListSidebar`, a server method such as `frappe.client.validate_link`, or the global `Vue`.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      def link_to(route):
          return f'<a href="#Form/Van Route/{route}">{route}</a>'`,
    right: `
      def link_to(route):
          return f'<a href="/app/van-route/{route}">{route}</a>'`,
  },

  *check({ app, source }) {
    const { path, text } = source;
    const isLive = (offset: number): boolean =>
      !/^\s*(#|\/\/|\/?\*|<!--)/.test(text.slice(source.lineStart(offset), offset));
    for (const { version, pattern, files, when, message, fix, effect, mustWait } of SIGNS) {
      for (const { 0: found, index } of files.test(path) && when(app, version) ? text.matchAll(pattern) : [])
        if (isLive(index))
          yield { offset: index, message: message(found), ...advised(app, version, fix, { effect, mustWait }) };
    }
    if (!(SCRIPT.test(path) || path === app.hooksFile) || !(appliesUnseen(app, 15) || appliesUnseen(app, 16))) return;
    for (const { 0: method, index } of text.matchAll(METHOD)) {
      const removal = removalOf(method);
      if (!removal || !appliesUnseen(app, removal.version) || !isLive(index)) continue;
      yield {
        offset: index,
        message: `v${removal.version} has no ${removal.path}, so a call of it fails, and an override of it is never used.`,
        ...advised(app, removal.version, "Call a method that the version has, or one of the app's own.", {
          effect: "raises",
        }),
      };
    }
  },
};
