import { outcomeOf, Refusal } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { cite } from "../../framework/evidence.js";
import { jsonValue, stringIn, stringsIn, type JsonObject } from "../../syntax/json/parse.js";
import { groupBy } from "../group.js";
import type { SiteConfig } from "./config.js";
import { errorNumber, ERRORS, readDatabase, tableOf, type Select } from "./database.js";
import type { Site, SiteRecord } from "./site.js";

/** Who changed a record and when, its comments, and the like. */
const BOOKKEEPING = /^(_.*|owner|creation|modified(_by)?|docstatus|idx|parent(type|field)|migration_hash)$/;

/** The child DocType of each table that is read, by its fieldname. */
type Tables = Readonly<Record<string, string>>;

const KINDS: readonly { readonly doctype: SiteRecord["doctype"]; readonly tables?: Tables }[] = [
  { doctype: "DocType", tables: { fields: "DocField", permissions: "DocPerm" } },
  { doctype: "Custom Field" },
  { doctype: "Property Setter" },
  { doctype: "Client Script" },
  { doctype: "Server Script" },
  { doctype: "Workflow", tables: { states: "Workflow Document State", transitions: "Workflow Transition" } },
];

/** All the records are under `records`: which of them the apps ship is not known here. */
export function readSite(config: SiteConfig): Promise<Site> {
  const { name, dir, allowsServerScripts } = config;
  return readDatabase(config, async (select) => {
    const apps = await installedApps(select, name);
    const records: SiteRecord[][] = [];
    for (const { doctype, tables = {} } of KINDS) records.push(await recordsOf(select, doctype, tables));
    const permissions = (await select("SELECT * FROM `tabCustom DocPerm` ORDER BY `permlevel`, `role`")).map(valuesOf);
    const patches = await loggedPatches(select);
    return { name, dir, apps, records: records.flat(), shipped: [], permissions, patches, allowsServerScripts };
  });
}

cite("__init__.py", 'get_global("installed_apps")');
async function installedApps(select: Select, site: string): Promise<string[]> {
  const sql = "SELECT `defvalue` FROM `tabDefaultValue` WHERE `parent` = ? AND `defkey` = ?";
  const [row] = await select(sql, "__global", "installed_apps");
  const apps = stringsIn(outcomeOf(() => jsonValue(new Source("", stringIn(row?.defvalue) ?? ""))));
  if (apps.length === 0) throw new Refusal(`Site ${site} lists no installed app. Finish installing it.`);
  return [...new Set(apps)];
}

async function recordsOf(select: Select, doctype: SiteRecord["doctype"], tables: Tables): Promise<SiteRecord[]> {
  // The other DocTypes are in the apps.
  const wanted = `FROM ${tableOf(doctype)}${doctype === "DocType" ? " WHERE `custom` = 1" : ""}`;
  const rows = await select(`SELECT * ${wanted} ORDER BY \`idx\`, \`name\``);
  const children: [key: string, byParent: Map<unknown, JsonObject[]>][] = [];
  for (const [key, child] of Object.entries(tables)) {
    const where = `\`parenttype\` = ? AND \`parent\` IN (SELECT \`name\` ${wanted})`;
    const all = await select(`SELECT * FROM ${tableOf(child)} WHERE ${where} ORDER BY \`idx\``, doctype);
    children.push([key, groupBy(all, ({ parent }) => parent)]);
  }
  return rows.map((row) => ({
    doctype,
    name: String(row.name),
    ...valuesOf(row),
    // To set a property to nothing is to set it.
    ...(doctype === "Property Setter" && { value: row.value ?? "" }),
    ...Object.fromEntries(children.map(([key, byParent]) => [key, (byParent.get(row.name) ?? []).map(rowOf)])),
  }));
}

function valuesOf(row: JsonObject): JsonObject {
  const isKept = ([key, value]: [string, unknown]): boolean => Boolean(value) && !BOOKKEEPING.test(key);
  return Object.fromEntries(Object.entries(row).filter(isKept));
}

function rowOf(row: JsonObject): JsonObject {
  return valuesOf({ ...row, name: undefined, parent: undefined });
}

cite("modules/patch_handler.py", "Patch Log");
/** One that failed and was skipped runs again. A Frappe that cannot skip one has no such column. */
async function loggedPatches(select: Select): Promise<string[]> {
  const sql = "SELECT `patch` FROM `tabPatch Log`";
  const rows = await select(`${sql} WHERE \`skipped\` = 0`).catch((error: unknown) => {
    if (errorNumber(error) !== ERRORS.noColumn) throw error;
    return select(sql);
  });
  return rows.flatMap(({ patch }) => stringIn(patch) ?? []);
}
