import { createHash } from "node:crypto";
import { resolvePath } from "../../bench/python/names.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { arrow, js, type Code } from "../../syntax/javascript/code.js";
import { givenBody } from "../../syntax/javascript/given.js";
import { asFunction, block, givenCode, ownNodes } from "../../syntax/python/code.js";
import { globalsIn, positionalNames } from "../../syntax/python/scope.js";
import { quote } from "../../syntax/python/strings.js";
import { deskText } from "../shared/desk-text.js";
import { fieldnameFrom } from "../shared/fieldname.js";
import { addWhitelistedFunction } from "../shared/whitelisted.js";
import { pageItem } from "./page-items.js";
import type { BulkAction, ListPlan, Step } from "./request.js";

export function bulkAction(plan: ListPlan, action: BulkAction): Step {
  const { label, confirm = false } = action;
  const work = workOf(plan, action);
  const question =
    typeof confirm === "string" && confirm.trim()
      ? deskText(confirm.trim())
      : js`__("{0}: apply to {1} selected?", [${deskText(label)}, names.length])`;
  const body = js`
    const names = listview.get_checked_items(true);
    if (!names.length) {
      frappe.msgprint(__("Select at least one row."));
      return;
    }
    ${confirm ? js`frappe.confirm(${question}, ${arrow([], work)});` : work}`;
  return pageItem({ kind: "bulk action", label, body });
}

cite("public/js/frappe/list/base_list.js", "call_for_selected_items");
cite("public/js/frappe/ui/dialog.js", "me.on_page_show()");
function workOf(plan: ListPlan, action: BulkAction): Code {
  const { label, code, server_code: serverCode, method, confirm = false, progress = Boolean(confirm) } = action;
  const isOnServer = serverCode !== undefined || method !== undefined;
  if (isOnServer === (code !== undefined))
    throw new Refusal(
      `The bulk action "${label}" needs one of server_code (Python to write), method (the dotted path of existing Python) and code (JavaScript).`,
    );
  if (code !== undefined) {
    if (action.progress)
      throw new Refusal(`The bulk action "${label}" can show progress only with server_code or method.`);
    return givenBody(`The code of "${label}"`, code, ["names", "listview"]);
  }
  const path = serverCode === undefined ? existingMethod(plan, method ?? "") : newMethod(plan, action, serverCode);
  if (!progress) return js`listview.call_for_selected_items(${path});`;
  return js`
    try {
      for (const [done, name] of names.entries()) {
        frappe.show_progress(${deskText(label)}, done, names.length, name);
        await frappe.call({
          method: ${path},
          args: { names: [name] },
        });
      }
    } finally {
      // A dialog that is still fading in ignores hide().
      const dialog = frappe.cur_progress;
      if (dialog) dialog.on_page_show = () => dialog.hide();
      frappe.hide_progress();
      listview.refresh();
    }`;
}

/** The code runs for each `doc`. Code that reads `names` itself runs once, after all of them are checked. */
function newMethod({ change, target }: ListPlan, { label, method, imports }: BulkAction, code: string): string {
  if (method?.includes("."))
    throw new Refusal(
      `method: with server_code it is the new function's bare name. To call ${method} as it is, leave out server_code.`,
    );
  const given = asFunction(givenCode(code, "server_code"));
  const used = globalsIn(given);
  const runsOnce = used.has("names") && !used.has("doc") && !used.has("self");
  if (!runsOnce && ownNodes(given, "return_statement").length > 0)
    change.warn(`A return in the server_code of "${label}" skips the remaining documents. Use an if around the rest.`);
  const load = `frappe.get_doc(${quote(target.name)}, name)`;
  const check = 'check_permission("write")';
  return addWhitelistedFunction(change, target, {
    name: method ?? methodNameFor(label),
    parameters: ["names: str | list"],
    methods: ["POST"],
    // Frappe reads a dict in a name's place as filters, which could pick other documents than the one checked.
    prologue: `names = ${runsOnce ? "[str(name) for name in frappe.parse_json(names)]" : "frappe.parse_json(names)"}`,
    code,
    argument: "server_code",
    adviceIfTaken: "Edit it there, or pass method to give the new function another name.",
    imports,
    wrap: (body) =>
      runsOnce
        ? `${block("for name in names", `${load}.${check}`)}\n\n${body}`
        : block("for name in names", `doc = ${load}`, `doc.${check}`, body),
  });
}

/** A label with no Latin letters gives a digest, so that two such actions do not share a name. */
function methodNameFor(label: string): string {
  const words = (
    fieldnameFrom(label) || `action_${createHash("sha256").update(label).digest("hex").slice(0, 6)}`
  ).split("_");
  return (words[0] === "bulk" ? words : ["bulk", ...words]).slice(0, 8).join("_");
}

function existingMethod({ change, target }: ListPlan, path: string): string {
  if (!/^\w+(\.\w+)+$/.test(path))
    throw new Refusal(`method: give a whitelisted function's dotted path, or pass server_code to write ${path}.`);
  const found = resolvePath(target.app.bench, path);
  if (found.kind === "missing") throw new Refusal(`method: there is no ${found.name}. Pass server_code to write one.`);
  if (found.kind !== "function") {
    change.warn(`${path} was not verified: it must be whitelisted, take names, and check permission.`);
    return path;
  }
  const { source, start } = found.node;
  if (!found.decorators.some(({ text }) => text.includes("whitelist")))
    throw source.refusal(start, `${found.name} is not whitelisted, so the list cannot call it.`);
  if (!positionalNames(found.node).includes("names"))
    change.warn(`${path} has no parameter called names, which is how it is given the ticked rows.`);
  return path;
}
