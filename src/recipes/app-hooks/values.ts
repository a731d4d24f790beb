import { basename, join } from "node:path";
import { appNameIn, requiredApps } from "../../bench/apps/hooks.js";
import { builtName, bundlesOf } from "../../bench/scripts/assets.js";
import { didYouMean } from "../../bench/spelling.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { WHITELISTED_HOOKS } from "../../framework/data-hooks.js";
import { cite } from "../../framework/evidence.js";
import { FRAPPE_APPS } from "../../framework/layout.js";
import { isDict, type Literal, type LiteralDict } from "../../syntax/python/literal.js";
import { assertTakes, existingCode, whitelistOf } from "../shared/existing-code.js";
import { forcedTargetOf } from "../shared/forced-target.js";
import { inPackage } from "../shared/packages.js";
import { checkedFixture } from "./fixtures.js";
import type { Entry, Hook } from "./request.js";
import { checkRoute } from "./routes.js";

/** The item as Frappe needs it spelt. Refuses one of the wrong kind. */
export function checkedValue(change: Change, hook: Hook, { value }: Entry): Literal {
  const { app, name, holds, names } = hook;
  if (name === "fixtures") return checkedFixture(change, app, value, (given) => doctypeName(change, hook, given));
  if (typeof holds === "object") return checkedDict(change, hook, holds, value);
  if (holds === "flag" || holds === "number") {
    if (typeof value === "number" || (holds === "flag" && typeof value === "boolean")) return value;
    throw new Refusal(`value: ${name} takes ${holds === "flag" ? "true or false" : "a number"}.`);
  }
  if (!holds && !names) return value;
  if (typeof value !== "string" || !value.trim())
    throw new Refusal(`value: ${name} takes text${names ? `: the dotted path of a ${names}` : ""}.`);
  if (names) return checkedPath(change, hook, value);
  if (holds === "doctype") return doctypeName(change, hook, value);
  if (holds === "app") return checkedApp(change, hook, value.trim());
  if (holds === "asset") return assetAddress(change, hook, value.trim());
  return holds === "file" ? inPackage(app, value.trim()) : value;
}

function doctypeName(change: Change, { app, force }: Hook, given: string): string {
  const target = forcedTargetOf(app.bench, { doctype: given, app: app.name, force });
  if (target.name === "*") throw new Refusal('value: "*" means nothing here. Name one DocType.');
  change.warn(...target.change("").warnings);
  return target.name;
}

function checkedDict(change: Change, hook: Hook, needed: readonly string[], value: Literal): LiteralDict {
  const { app, name } = hook;
  if (!isDict(value) || !needed.every((keys) => keys.split("|").some((key) => typeof value[key] === "string")))
    throw new Refusal(`value: ${name} takes a dict with text for ${needed.join(", ").replaceAll("|", " or ")}.`);
  if (name === "website_route_rules") checkRoute(change, app, value);
  const checked = Object.entries(value).map(([key, held]): [string, Literal] => {
    if (typeof held !== "string") return [key, held];
    if (key === "method" || key === "has_permission")
      return [key, existingCode(change, app, held, key, hook.force).path];
    return [key, key === "doctype" || key === "reference_doctype" ? doctypeName(change, hook, held) : held];
  });
  return Object.fromEntries(checked);
}

function checkedPath(change: Change, { app, name, names = "function", call, force }: Hook, given: string): string {
  const { path, resolved } = existingCode(change, app, given, "value", force);
  if (/^(module|class|function)$/.test(resolved.kind) && !names.includes(resolved.kind))
    throw new Refusal(`value: ${path} is a ${resolved.kind}, and ${name} takes a ${names}.`);
  if (resolved.kind !== "function") return path;
  if (call) assertTakes(resolved, call, force ? change : undefined);
  if (WHITELISTED_HOOKS.includes(name) && !whitelistOf(resolved))
    throw new Refusal(
      `Frappe calls ${resolved.name} only if it is whitelisted. Do that first, with add_whitelisted_method.`,
      resolved.node,
    );
  return path;
}

cite("installer.py", "def find_org");
function checkedApp(change: Change, { app, name: hook }: Hook, given: string): string {
  const { bench } = app;
  const name = appNameIn(given);
  const other = bench.findApp(name);
  const isKnown = FRAPPE_APPS.includes(name) || other?.isPublishedByFrappe;
  if (!other && !isKnown)
    change.warn(
      `${name} is not on this bench.${didYouMean(
        name,
        bench.apps.map((each) => each.name),
      )}`,
    );
  if (hook !== "required_apps") return given;
  if (other === app || (other && requiredApps(other).includes(app.name)))
    throw new Refusal(
      `value: ${other === app ? "an app cannot require itself" : `${name} requires ${app.name}`}: installing it would never end.`,
    );
  if (!given.includes("/") && !isKnown)
    change.warn(
      `On install Frappe looks a bare name up under frappe/ and erpnext/ on GitHub, and fails if it is not there. Write "<owner>/${name}".`,
    );
  return given;
}

cite("utils/jinja_globals.py", "def bundled_asset");
/** A bundle goes by the bare name that the build gives it, and a plain file by its address. */
function assetAddress(change: Change, { app, name: hook }: Hook, given: string): string {
  if (/^(\w+:)?\/\//.test(given)) return given;
  const built = builtName(basename(given.replace(/[?#].*/, "")));
  const extension = hook.endsWith("css") ? ".css" : ".js";
  if (!built.endsWith(extension)) throw new Refusal(`value: ${hook} takes a ${extension} file.`);
  if (/\.bundle\.\w+$/.test(built) && !given.includes("/node_modules/")) {
    const twin = app.bench.apps.find((other) => other !== app && bundlesOf(other).includes(built));
    if (twin && bundlesOf(app).includes(built))
      throw new Refusal(
        `value: ${twin.name} has a bundle ${built} too, and all apps' bundles share one list of names. Rename the file.`,
      );
    change.requires("build");
    return built;
  }
  if (built !== basename(given.replace(/[?#].*/, "")))
    throw new Refusal(`value: only a bundle is compiled. Put ".bundle" before the extension of ${basename(given)}.`);
  const path = inPackage(app, given);
  const inPublic = [path.replace(/^public\//, ""), `${extension.slice(1)}/${path}`].find((each) =>
    app.files.isFile(join(app.packageDir, "public", each)),
  );
  return (inPublic ?? path.startsWith("public/"))
    ? `/assets/${app.name}/${inPublic ?? path.slice("public/".length)}`
    : given;
}
