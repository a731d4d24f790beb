import { basename, join } from "node:path";
import { isVendored } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import { builtName, bundlesOf, hasOwnBuild, servedFile } from "../../bench/scripts/assets.js";
import { isWithin } from "../../bench/spelling.js";
import { ASSET_HOOKS } from "../../framework/app-hooks.js";
import { appsFrom, seesAllItNeeds } from "../certainty.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { offsetIn, stringsUnder, type HooksFile } from "./hooks-file.js";

export const includedAssetNotLoaded: Rule<HooksFile> = {
  id: "included-asset-not-loaded",
  level: "warning",
  description:
    "An entry of `app_include_js` or a like hook gives 404. It is an error where the address cannot work, and " +
    "info where the app's own build may make the file.",
  example: {
    file: IN.hooks,
    wrong: 'app_include_css = "public/css/vans.css"',
    right: 'app_include_css = "/assets/courier/css/vans.css"',
    beside: { "public/css/vans.css": ".van { color: teal; }" },
  },

  *check(file) {
    for (const hook of ASSET_HOOKS) {
      for (const asset of stringsUnder(file.hooks.get(hook))) {
        const address = asset.value.replace(/[?#].*/, "");
        const isElsewhere = /^(\w+:)?\/\/|\/(dist|node_modules)\//.test(address);
        const judge = address.includes(".bundle.") ? judgeBundle : judgePlainFile;
        const verdict = isElsewhere ? undefined : judge(file.app, address);
        if (verdict) yield { ...verdict, offset: offsetIn(file, hook, asset) };
      }
    }
  },
};

function judgeBundle(app: App, address: string): Verdict {
  const name = basename(address);
  if (name !== address) return judgeBundlePath(app, address);
  if (appsFrom(app).some((each) => bundlesOf(each).includes(name))) return undefined;
  const built = builtName(name);
  if (bundlesOf(app).includes(built))
    return {
      level: "error",
      message: `The build calls this bundle ${built}, so "${name}" gives 404.`,
      fix: `Write "${built}".`,
    };
  if (!seesAllItNeeds(app) && !name.includes(app.name)) return undefined;
  const near = bundlesOf(app).find((each) => isWithin(each, name, 2));
  return {
    message: `No app here has a source for ${name} under public/, so bench build does not make it and it gives 404.`,
    fix: `Create it under ${app.name}/public/, or correct the name.${near ? ` Did you mean ${near}?` : ""}`,
  };
}

function judgeBundlePath(app: App, address: string): Verdict {
  const name = builtName(basename(address));
  const served = servedFile(app.bench, address);
  if (served === undefined && !bundlesOf(app).includes(name)) return undefined;
  const fix = `List the bare name, "${name}".`;
  const raw = served === undefined ? undefined : app.files.read(served);
  if (!raw)
    return { level: "error", message: `Frappe finds a bundle only by its bare name, so "${address}" gives 404.`, fix };
  // Libraries are shipped ready-made under such names too.
  if (address.includes(".min.") || isVendored(address) || raw.text.length > 50_000) return undefined;
  const message = "Listed by its path, this bundle is served as unbuilt source";
  return /^import\s[^(]/m.test(raw.text)
    ? { level: "error", message: `${message}, and the browser rejects its imports.`, fix }
    : { message: `${message}, with no hash to refresh browsers' caches.`, fix };
}

function judgePlainFile(app: App, address: string): Verdict {
  const inPublic = new RegExp(`^/?(?:assets/)?(?:${app.name}/)?public/(.+)`).exec(address)?.[1];
  if (inPublic && app.files.isFile(join(app.packageDir, "public", inPublic))) {
    const message = `This hook takes an address for the browser, and "${address}" gives 404.`;
    return { level: "error", message, fix: `Write "/assets/${app.name}/${inPublic}".` };
  }
  if (/^\/?assets\/(js|css)\//.test(address)) {
    const message = `Only the build.json of Frappe v13 made files such as "${address}". It now gives 404.`;
    return { message, fix: "Make it a *.bundle file under public/, and list that by its bare name." };
  }
  const served = servedFile(app.bench, address);
  if (served === undefined || app.files.isFile(served)) return undefined;
  const message = `There is no file ${app.bench.at({ path: served })}, so this gives 404 unless a build makes it.`;
  // A minified file is made by some tool, and is often kept out of the repository.
  const level =
    (address.includes(".min.") && !app.bench.options.strict) || hasOwnBuild(app.bench.appHolding(served) ?? app)
      ? "info"
      : "warning";
  return { level, message, fix: "Create the file, or correct the path." };
}
