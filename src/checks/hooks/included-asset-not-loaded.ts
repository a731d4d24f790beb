import { basename, join } from "node:path";
import { isVendored } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import { didYouMean } from "../../bench/spelling.js";
import { slashed } from "../../files/paths.js";
import { once } from "../../files/source.js";
import { ASSET_HOOKS } from "../../framework/app-hooks.js";
import { appsFrom, seesAllItNeeds } from "../certainty.js";
import type { Rule, Verdict } from "../rule.js";
import { offsetIn, stringsUnder, type HooksFile } from "./hooks-file.js";

export const includedAssetNotLoaded: Rule<HooksFile> = {
  id: "included-asset-not-loaded",
  level: "warning",
  description:
    "An entry of `app_include_js`, `app_include_css` or their `web_` pair names a bundle or a file that is not " +
    "there. It is an error where the address cannot work: a bundle listed by a path, or a path inside the package.",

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
  return {
    message: `No app here has a source for ${name} under public/, so bench build does not make it and it gives 404.`,
    fix: `Create it under ${app.name}/public/, or correct the name.${didYouMean(name, bundlesOf(app))}`,
  };
}

function judgeBundlePath(app: App, address: string): Verdict {
  const name = builtName(basename(address));
  const served = servedFile(app, address);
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
  const served = servedFile(app, address);
  if (served === undefined || app.files.isFile(served)) return undefined;
  const message = `There is no file ${app.bench.at({ path: served })}, so this gives 404 unless a build makes it.`;
  return { message, fix: "Create the file, or correct the path." };
}

/** The file behind `/assets/<app>/…`, if that app is here. */
function servedFile({ bench }: App, address: string): string | undefined {
  const [, name = "", rest = ""] = /^\/?assets\/([^/]+)\/(.+)/.exec(address) ?? [];
  const owner = bench.findApp(name);
  return owner && join(owner.packageDir, "public", rest);
}

const bundlesOf = once((app: App): string[] =>
  app.allFiles
    .filter((path) => path.includes(".bundle.") && slashed(app.packageDir, path).startsWith("public/"))
    .map((path) => builtName(basename(path))),
);

function builtName(source: string): string {
  return source.replace(/\.(tsx?|jsx)$/, ".js").replace(/\.(s[ac]ss|less|styl)$/, ".css");
}
