import { basename, dirname } from "node:path";
import type { App } from "../../bench/bench.js";
import { builtName, bundlesOf, hasOwnBuild, servedFile } from "../../bench/scripts/assets.js";
import { isWithin } from "../../bench/spelling.js";
import { slashed } from "../../files/paths.js";
import { startOf, stringOf } from "../../syntax/javascript/parse.js";
import { stringsOf } from "../../syntax/javascript/values.js";
import { appsFrom, seesAllItNeeds } from "../certainty.js";
import { IN } from "../example.js";
import type { Rule, Verdict } from "../rule.js";
import { isVersionTested, type DeskCall } from "./subjects.js";

const LOST = "so it gives 404, and what follows runs without it";

export const missingRequiredAsset: Rule<DeskCall> = {
  id: "missing-required-asset",
  level: "warning",
  description:
    "`frappe.require` names a file or bundle that no app has. The address gives 404, and the code that needs it " +
    "fails. It is info where the app's own build may make the file.",
  example: {
    file: IN.form,
    wrong: 'frappe.require("/assets/courier/js/maps.js");',
    right: 'frappe.require("/assets/courier/js/map.js");',
    beside: { "public/js/map.js": 'frappe.provide("courier.map");' },
  },

  *check({ app, source, call, callee }) {
    if (callee !== "frappe.require" || isVersionTested(source, call)) return;
    for (const node of stringsOf(call.arguments[0])) {
      const address = (stringOf(node) ?? "").replace(/[?#].*/, "");
      if (/^(\w+:)?\/\/|\/(dist|node_modules)\//.test(address)) continue;
      const verdict = /^[^/]+\.bundle\.[^/]+$/.test(address) ? judgeBundle(app, address) : judgeFile(app, address);
      if (verdict) yield { ...verdict, offset: startOf(node) };
    }
  },
};

function judgeBundle(app: App, name: string): Verdict {
  if (appsFrom(app).some((each) => bundlesOf(each).includes(builtName(name)))) return undefined;
  const near = appsFrom(app)
    .flatMap((each) => bundlesOf(each))
    .find((each) => isWithin(each, builtName(name), 2));
  if (!near && !seesAllItNeeds(app)) return undefined;
  return {
    level: hasOwnBuild(app) && !near ? "info" : "warning",
    message: `No app here has a source for ${name} under public/, ${LOST}.`,
    fix: `Create it under ${app.name}/public/, or correct the name.${near ? ` Did you mean ${near}?` : ""}`,
  };
}

function judgeFile(app: App, address: string): Verdict {
  const { bench, files } = app;
  if (/^\/?assets\/(js|css)\//.test(address))
    return {
      message: `Only the build.json of Frappe v13 made files such as "${address}", ${LOST}.`,
      fix: "Make it a *.bundle file under public/, and require that by its bare name.",
    };
  const served = servedFile(bench, address);
  if (served === undefined || files.isFile(served)) return undefined;
  const owner = bench.appHolding(served) ?? app;
  const isMeant = (path: string): boolean =>
    dirname(path) === dirname(served) ? isWithin(path, served, 2) : basename(path) === basename(served);
  const near = owner.allFiles
    .filter(isMeant)
    .map((path) => slashed(owner.packageDir, path))
    .find((route) => route.startsWith("public/"));
  return {
    level: hasOwnBuild(owner) && owner === app && !near ? "info" : "warning",
    message: `There is no file ${bench.at({ path: served })}, ${LOST}.`,
    fix: `Create the file, or correct the path.${near ? ` Did you mean ${near.replace("public", `/assets/${owner.name}`)}?` : ""}`,
  };
}
