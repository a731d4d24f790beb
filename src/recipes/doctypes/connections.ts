import { hookValues } from "../../bench/apps/hooks.js";
import { resolvePath } from "../../bench/python/names.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType, requireDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, tablesOf } from "../../bench/schemas/effective.js";
import type { KnownTarget } from "../../bench/target.js";
import type { Change } from "../../files/change.js";
import { Refusal, unlessRefused } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { appendUnder } from "../../syntax/json/edit.js";
import { jsonObject, objectsIn } from "../../syntax/json/parse.js";
import { block, statementsIn } from "../../syntax/python/code.js";
import { hasStatements } from "../../syntax/python/compare.js";
import { addToFunction, addToModule, bindingAt } from "../../syntax/python/definitions.js";
import { quote } from "../../syntax/python/strings.js";
import { addHookValue } from "../shared/hooks-file.js";
import { numberedName } from "../shared/numbered-name.js";
import { editSchema } from "../shared/own-schema.js";
import { ensurePackages, moduleFor } from "../shared/packages.js";
import { importWhatIsUsed } from "../shared/python-imports.js";

/** A row of the Connections tab: the documents of `link_doctype` that link to this one. */
export interface LinkRequest {
  readonly link_doctype: string;
  readonly link_fieldname?: string | undefined;
  readonly group?: string | undefined;
}

interface Link extends LinkRequest {
  readonly link_fieldname: string;
}

/** A dashboard function of the app's. */
interface Handler {
  readonly path: string;
  readonly name: string;
}

cite("model/meta.py", "override_doctype_dashboards");
const HOOK = "override_doctype_dashboards";

const HELPER = `def add_connection(data, doctype, fieldname, label=None):
	groups = data["transactions"]
	if any(doctype in group["items"] for group in groups):
		return

	data.setdefault("fieldname", fieldname)
	data["non_standard_fieldnames"][doctype] = fieldname
	for group in groups:
		if _(group.get("label") or "") == (label or ""):
			group["items"].append(doctype)
			return

	groups.append({"label": label, "items": [doctype]})`;

/** Adds a connection: to the app's own schema, else by a hook, since migrate syncs no `links` of a `custom/` file. */
export function addConnection(change: Change, target: KnownTarget, request: LinkRequest): void {
  const { app, doctype, name } = target;
  if (doctype.isChild || doctype.isSingle) throw new Refusal(`${name} has no form with connections.`);
  const link = resolved(doctype, request);
  const isIt = ({ link_doctype }: { link_doctype?: unknown }): boolean => link_doctype === link.link_doctype;
  const dashboard = unlessRefused(() => app.files.read(doctype.file("dashboard")));
  if (dashboard?.text.includes(`"${link.link_doctype}"`))
    change.warn(`${app.bench.at(dashboard)} names ${link.link_doctype}. If the form shows it already, leave this out.`);
  if (doctype.app === app)
    editSchema(change, doctype, (source) =>
      objectsIn(jsonObject(source).links).some(isIt) ? source : appendUnder(source, "links", link),
    );
  else if (doctype.isCustom) throw new Refusal(`Frappe runs no hook for ${name}, which is custom. Use Customize Form.`);
  else if (!objectsIn(doctype.json.links).some(isIt)) addByHook(change, target, link);
}

cite("desk/notifications.py", "def get_external_links");
/** The count is a filter, which finds a field of a child table too. */
function resolved({ bench, name }: DocType, { link_doctype, link_fieldname: given, group }: LinkRequest): Link {
  const linked = requireDocType(bench, link_doctype);
  if (linked.isChild || linked.isSingle)
    throw new Refusal(`${linked.name} has no list to open. For a child table, name its parent.`);
  const children = tablesOf(linked).flatMap(({ options }) => findDocType(bench, options ?? "") ?? []);
  const [own = [], ...others] = [linked, ...children].map((each) => effectiveSchema(each).fields);
  const linksIn = (fields: typeof own): string[] =>
    fields.flatMap((each) => (each.fieldtype === "Link" && each.options === name ? each.fieldname : []));
  const dynamic = [own, ...others].flat().flatMap((each) => (each.fieldtype === "Dynamic Link" ? each.fieldname : []));
  const all = [...new Set([own, ...others].flatMap(linksIn))];
  const likely = linksIn(own).length > 0 ? linksIn(own) : all;
  const fieldname = given ?? (likely.length === 1 ? likely[0] : undefined);
  if (fieldname && [...all, ...dynamic].includes(fieldname))
    return { ...(group && { group }), link_doctype: linked.name, link_fieldname: fieldname };
  const choices = [...all, ...dynamic].join(", ");
  throw new Refusal(
    choices
      ? `Give link_fieldname: the field of ${linked.name} that links to ${name}. It can be ${choices}.`
      : `${linked.name} has no Link to ${name}. Add that field first.`,
  );
}

function addByHook(change: Change, target: KnownTarget, { link_doctype, link_fieldname, group }: Link): void {
  const { app } = target;
  const registered = registeredHandler(target);
  const { path, name } = registered ?? newHandler(target);
  const label = group ? [`_(${quote(group)})`] : [];
  const code = `add_connection(${["data", quote(link_doctype), quote(link_fieldname), ...label].join(", ")})`;
  if (!registered) ensurePackages(change, app, path);
  change.edit(path, (source) => {
    const defined = registered ? source : addToModule(source, block(`def ${name}(data)`, "return data"));
    const node = bindingAt(defined, [name])?.node;
    if (node && hasStatements(node, code)) return source;
    const added = addToFunction(defined, [name], code);
    const whole = bindingAt(added, ["add_connection"]) ? added : addToModule(added, HELPER);
    return importWhatIsUsed(change, app, whole, { code: HELPER });
  });
  if (!registered) addHookValue(change, app, [HOOK, target.name], `${app.moduleNameOf(path)}.${name}`);
  change.requires("clear-cache", "restart");
}

/** One that ends by returning its argument, serves this DocType alone, and has no other use for the helper's name. */
function registeredHandler({ app, name }: KnownTarget): Handler | undefined {
  const hooks = app.files.open(app.hooksFile).text;
  for (const { value } of hookValues(app.bench, HOOK, name).filter((each) => each.app === app)) {
    const found = resolvePath(app.bench, value);
    if (found.kind !== "function" || !app.holds(found.node.path)) continue;
    const { node } = found;
    const helper = bindingAt(node.source, ["add_connection"])?.node;
    const isShared = hooks.split(`${value}"`).length + hooks.split(`${value}'`).length > 3;
    const isFree = !helper || helper.text.startsWith(HELPER.slice(0, HELPER.indexOf("\n")));
    if (statementsIn(node).at(-1)?.text === "return data" && isFree && !isShared)
      return { path: node.path, name: found.name };
  }
  return undefined;
}

function newHandler({ app, name }: KnownTarget): Handler {
  const usual = moduleFor(app, "overrides", `${name} dashboard`);
  const stem = numberedName(usual.slice(0, -".py".length), (each) => !app.files.isFile(`${each}.py`));
  return { path: `${stem}.py`, name: "get_data" };
}
