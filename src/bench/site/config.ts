import { join, resolve } from "node:path";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import type { FileView } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { isObject, jsonValue, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Bench } from "../bench.js";
import { isSet } from "../schemas/doctype.js";

/** How to reach a site's database. It holds the password: keep it in no result, and in no message. */
export interface SiteConfig {
  readonly name: string;
  readonly dir: string;
  readonly address: { readonly socketPath: string } | { readonly host: string; readonly port: number };
  readonly database: string;
  readonly user: string;
  readonly password: string | undefined;
  readonly ssl: { ca: string; cert?: string; key?: string; verifyIdentity: boolean } | undefined;
  readonly allowsServerScripts: boolean;
}

const CONFIG = "site_config.json";
const OTHER_DATABASES = new Map([
  ["postgres", "Postgres"],
  ["sqlite", "SQLite"],
]);

cite("__init__.py", "FRAPPE_DB_HOST", { since: 15, until: 15 });
cite("config.py", "FRAPPE_DB_USER", { since: 16 });
/** The site's settings over the bench's, and the environment's over both. */
export function siteConfigOf(bench: Bench, name: string): SiteConfig {
  const { files } = bench;
  const sites = sitesFolder(bench, name);
  const dir = join(sites, name);
  const path = join(dir, CONFIG);
  const common = settingsIn(files, join(sites, "common_site_config.json"));
  const all = { ...common, ...settingsIn(files, path) };
  const setting = (key: string): string | undefined => {
    const value = stringIn(process.env[`FRAPPE_${key.toUpperCase()}`]) ?? all[key];
    if (value && typeof value !== "string" && typeof value !== "number")
      throw new Refusal(`The ${key} of site ${name} is neither text nor a number.`, { path });
    return typeof value === "number" ? String(value) : stringIn(value);
  };

  const type = setting("db_type") ?? "mariadb";
  if (type !== "mariadb") {
    const kind = OTHER_DATABASES.get(type) ?? "an unknown db_type";
    throw new Refusal(`Site ${name} is on ${kind}, and only MariaDB can be read. Leave out --site.`);
  }
  const database = setting("db_name") ?? setting("db_user");
  if (!database) throw new Refusal(`It has no db_name, so the database of site ${name} is unknown.`, { path });
  const [socket, host = "127.0.0.1"] = [setting("db_socket"), setting("db_host")];
  const port = Number(setting("db_port") ?? 3306);
  if (!socket && !(Number.isInteger(port) && port > 0 && port < 65536))
    throw new Refusal(`The db_port of site ${name} is not a port's number.`, { path });
  const pem = (key: string): string | undefined => {
    const file = stringIn(all[key]);
    return file && files.open(resolve(sites, file)).text;
  };
  const ca = pem("db_ssl_ca");
  const verifyIdentity = isSet(all.db_ssl_check_hostname);
  return {
    name,
    dir,
    address: socket ? { socketPath: resolve(sites, socket) } : { host, port },
    database,
    user: setting("db_user") ?? database,
    password: setting("db_password"),
    ssl: ca === undefined ? undefined : { ca, cert: pem("db_ssl_cert"), key: pem("db_ssl_key"), verifyIdentity },
    allowsServerScripts: allowsServerScripts(bench, common, all),
  };
}

cite("utils/safe_exec.py", "def is_safe_exec_enabled", { since: 15 });
/** From v15 they are off until the bench's own settings say otherwise. */
function allowsServerScripts(bench: Bench, common: JsonObject, all: JsonObject): boolean {
  if (bench.version >= 15) return Boolean(common.server_script_enabled);
  return !("server_script_enabled" in all) || Boolean(all.server_script_enabled);
}

/** Refuses a name that is not one of the bench's sites. */
function sitesFolder({ dir, files, options }: Bench, name: string): string {
  if (dir === undefined)
    throw new Refusal(`There is no bench at or above ${options.root}, so site ${name} cannot be found.`);
  const sites = join(dir, "sites");
  const names = files.list(sites).folders.filter((each) => files.isFile(join(sites, each, CONFIG)));
  if (names.includes(name)) return sites;
  const fault = /[\\/]/.test(name) ? "--site takes a site's name, not a path." : `There is no site "${name}" here.`;
  throw new Refusal(`${fault} ${names.length > 0 ? `The sites are: ${names.join(", ")}.` : "This bench has none."}`);
}

/** A parser's own message may quote the text round a fault, and with it a password. */
function settingsIn(files: FileView, path: string): JsonObject {
  const source = files.read(path);
  const json = source ? outcomeOf(() => jsonValue(source)) : {};
  if (json instanceof Refusal) throw new Refusal("It is not valid JSON, so the site cannot be read.", json.place);
  if (!isObject(json)) throw new Refusal("It is not one JSON object, so the site cannot be read.", { path });
  return json;
}
