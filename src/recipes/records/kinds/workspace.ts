import { hookOf } from "../../../bench/apps/hooks.js";
import { isSet } from "../../../bench/schemas/doctype.js";
import { findDocType, foldersOf } from "../../../bench/schemas/doctypes.js";
import { findShipped, isSameName, shippedBy, shippedOn, valuesOf } from "../../../bench/schemas/shipped-records.js";
import { cite } from "../../../framework/evidence.js";
import { WORKSPACE_BLOCKS } from "../../../framework/record-files.js";
import { objectsIn, stringIn, type JsonObject } from "../../../syntax/json/parse.js";
import { textOf } from "../../../syntax/python/values.js";
import type { Draft, Kind, RecordRequest } from "../draft.js";
import { checkRoute } from "./pages.js";
import { contentOf } from "./workspace-content.js";
import { mergeLinks } from "./workspace-links.js";

/** Beyond the workspaces of Frappe and ERPNext, for a bench where those cannot be seen. */
const LATE_IN_SIDEBAR = 50;

export const WORKSPACE: Kind = {
  defaults({ change, app, type, name }) {
    // The first workspace is every user's home page, so a new one goes last.
    const places = shippedOn(change.view, app.bench, type).map(
      (each) => Number(valuesOf(change.view, each).sequence_id) || 0,
    );
    const sequence = Math.floor(Math.max(app.bench.isComplete ? 0 : LATE_IN_SIDEBAR, ...places)) + 1;
    const since16 = app.bench.version >= 16 && { app: app.name, type: "Workspace" };
    const names = { label: name, title: name, for_user: "", parent_page: "" };
    return { ...names, public: 1, icon: "folder-normal", content: "[]", sequence_id: sequence, ...since16 };
  },

  rowDefaults(draft, table, row) {
    const name = stringIn(row.link_to ?? (row.url ? undefined : row.label));
    if (table === "links" && row.type === "Card Break") return { link_count: 0 };
    if (table === "links") {
      const type = stringIn(row.link_type) ?? kindOf(draft, name);
      return { type: "Link", link_type: type, link_to: name, label: name, ...reportKeys(draft, type, name) };
    }
    if (table === "shortcuts") {
      const type = stringIn(row.type) ?? (row.url ? "URL" : kindOf(draft, name));
      return { type, link_to: name, label: name, report_ref_doctype: reportKeys(draft, type, name).report_ref_doctype };
    }
    const target = [...WORKSPACE_BLOCKS.values()].find((block) => block.table === table)?.fallback;
    return target ? { label: row[target], [target]: row.label } : {};
  },

  rows: (draft, table) => (table.name === "links" ? mergeLinks(draft, table) : undefined),

  complete(draft, record) {
    const { change, app, path, module, stored } = draft;
    checkRoute(draft);
    warnOfOrphan(draft, record);
    if (!stored && path && !foldersOf(app).some((folder) => folder.module === module))
      change.warn(
        `Only Workspace Managers will see it: others see a workspace if they may read a DocType of its module, and ${module?.name} has none.`,
      );
    return { ...record, content: contentOf(draft, record) };
  },

  related: (draft, record) => (draft.app.bench.version >= 16 && isSet(record.public) ? entrances(draft, record) : []),
};

cite("desk/desktop.py", "self.doc.module not in self.allowed_modules");
cite("model/sync.py", "def remove_orphan_entities", { since: 16 });
function warnOfOrphan({ change, app, path }: Draft, record: JsonObject): void {
  if (!path && app.bench.version >= 16 && isSet(record.public) && record.module)
    change.warn("On v16 migrate deletes a public workspace that is only a fixture. Move it to its module's folder.");
}

/** What a link leads to, where the caller does not say. */
function kindOf({ change, app: { bench } }: Draft, name: string | undefined): string {
  if (name === undefined || findDocType(bench, name)) return "DocType";
  return ["Report", "Page", "Dashboard"].find((type) => findShipped(change.view, bench, type, name)) ?? "DocType";
}

cite("public/js/frappe/utils/utils.js", "item.is_query_report");
function reportKeys({ change, app }: Draft, type: string, name: string | undefined): JsonObject {
  if (type !== "Report" || name === undefined) return {};
  const report = findShipped(change.view, app.bench, type, name);
  return { is_query_report: Number(report?.report_type !== "Report Builder"), report_ref_doctype: report?.ref_doctype };
}

cite("utils/install.py", "def auto_generate_icons_and_sidebar", { since: 16 });
/** From v16 a workspace is reached by an icon and a sidebar, which Frappe makes only when an app is installed. */
function entrances({ change, app, name, module, stored }: Draft, record: JsonObject): RecordRequest[] {
  const hasOwn = shippedBy(change.view, app, "Workspace Sidebar").some((each) => isSameName(each.name, name));
  const isFree = (type: string): boolean => !stored && !findShipped(change.view, app.bench, type, name);
  const sidebar = findShipped(change.view, app.bench, "Workspace Sidebar", name);
  const listed = [...targetsIn(stored ?? {}), ...objectsIn(sidebar?.items)].map(({ link_to }) => link_to);
  const added = targetsIn(record).filter(
    ({ link_to }, index, all) =>
      !listed.includes(link_to) && all.findIndex((each) => each.link_to === link_to) === index,
  );
  if (hasOwn) return added.length > 0 ? [{ doctype: "Workspace Sidebar", name, values: { items: added } }] : [];
  if (!isFree("Workspace Sidebar")) return [];
  const home = { label: "Home", link_type: "Workspace", link_to: name, icon: "home" };
  const values = { header_icon: record.icon, items: [home, ...added], module: module?.name };
  // The icon of the app itself has the app's title for its name.
  const isAppIcon = hookOf(app, "add_to_apps_screen") && textOf(hookOf(app, "app_title")) === name;
  const icon = { doctype: "Desktop Icon", name, values: { icon: record.icon } };
  return [{ doctype: "Workspace Sidebar", name, values }, ...(isFree("Desktop Icon") && !isAppIcon ? [icon] : [])];
}

function targetsIn(record: JsonObject): JsonObject[] {
  const shortcuts = objectsIn(record.shortcuts).map((row): JsonObject => ({ ...row, link_type: row.type }));
  return [...shortcuts, ...objectsIn(record.links)]
    .filter(({ link_to }) => link_to)
    .map(({ label, link_type, link_to }) => ({ label, link_type, link_to }));
}

export const WORKSPACE_SIDEBAR: Kind = {
  defaults: ({ app, name }) => ({ title: name, app: app.name }),
  rowDefaults: (draft, _, row) => ({
    type: "Link",
    label: row.link_to,
    link_type: row.url ? "URL" : kindOf(draft, stringIn(row.link_to)),
  }),
};

export const DESKTOP_ICON: Kind = {
  defaults: ({ app, name }) => ({
    label: name,
    app: app.name,
    icon_type: "Link",
    link_type: "Workspace Sidebar",
    link_to: name,
  }),
};
