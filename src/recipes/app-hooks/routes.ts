import { join } from "node:path";
import { hookOf } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import type { Change } from "../../files/change.js";
import { Refusal } from "../../files/refusal.js";
import { cite } from "../../framework/evidence.js";
import { stringIn } from "../../syntax/json/parse.js";
import type { LiteralDict } from "../../syntax/python/literal.js";
import { itemsOf, textOf, valueAt } from "../../syntax/python/values.js";

const VARIABLE = /<(?:(?:default|string|path|int|float|uuid|any)(?:\([^)]*\))?:)?[A-Za-z_]\w*>/g;

cite("website/path_resolver.py", 'Rule(r["from_route"]');
cite("website/page_renderers/template_page.py", "def get_start_folders");
/** Frappe compiles all rules for each page, so one that is malformed takes the whole website down. */
export function checkRoute(change: Change, { bench }: App, rule: LiteralDict): void {
  const [from = "", to = ""] = [stringIn(rule.from_route), stringIn(rule.to_route)];
  if (!from.startsWith("/") || /[<>]/.test(from.replace(VARIABLE, "")))
    throw new Refusal(
      'from_route must start with "/", and have its variables as <name> or <path:name>. With this one every web page would fail.',
    );

  const rules = bench.apps.flatMap((app) => [hookOf(app, "website_route_rules") ?? []].flat().flatMap(itemsOf));
  const twin = rules.find(
    (each) => textOf(valueAt(each, "from_route")) === from && textOf(valueAt(each, "to_route")) !== to,
  );
  if (twin) change.warn(`${bench.at(twin.node)}: this rule has the same from_route, and only the first one counts.`);

  const stems = bench.apps.flatMap(({ packageDir }) =>
    ["www", "templates/pages"].map((folder) => join(packageDir, folder, to)),
  );
  const isPage = stems.some((stem) =>
    ["", ".html", ".md", "/index.html", "/index.md"].some((ending) => bench.files.isFile(stem + ending)),
  );
  if (!isPage && !findDocType(bench, to))
    change.warn(
      `No app here has www/${to.replace(/^\//, "")}.html. Unless a Web Page or a Web Form has that route, this gives 404.`,
    );
}
