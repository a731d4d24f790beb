import { basename, dirname, join } from "node:path";
import type { Node } from "@babel/types";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { isFunction } from "../../syntax/javascript/bindings.js";
import { namesOf } from "../../syntax/javascript/definitions.js";
import { allNodesIn, parseJavaScript } from "../../syntax/javascript/parse.js";
import { isMinified } from "../../syntax/text.js";
import { hookValues } from "../apps/hooks.js";
import type { App, Bench } from "../bench.js";
import { groupBy } from "../group.js";
import { builtName, servedFile } from "./assets.js";
import { filesIncludedBy } from "./includes.js";
import { scriptsOf } from "./joined.js";

/** A node, and the script that it is in. */
export interface Located<Kind extends Node = Node> {
  readonly source: Source;
  readonly node: Kind;
}

/** A form's scripts in the order that they run, each after the files that it includes. Regional ones are left out. */
export function formScriptsOf(bench: Bench, doctype: string): Source[] {
  const paths = scriptsOf(bench, doctype, "form").flatMap(({ path, via }) => (via === "regional" ? [] : [path]));
  return readInOrder(bench, paths, (path) => filesIncludedBy(bench, path));
}

/** What `app_include_js` loads into every page of the desk, with all that a bundle imports. Frappe's own is left out. */
export const deskScriptsOf = once((bench: Bench): readonly Source[] => {
  const entries = hookValues(bench, "app_include_js")
    .filter(({ app }) => app.name !== "frappe")
    .flatMap(({ app, value }) => servedFile(bench, value.replace(/\?.*/, "")) ?? bundleSource(app, value) ?? []);
  return readInOrder(bench, entries, (path) => filesImportedBy(bench, path));
});

/** The classes and functions that the scripts keep under a global name such as `depot.OrderController`, in order. */
export function definitionsNamed(scripts: readonly Source[], path: string): Located[] {
  const last = path.slice(path.lastIndexOf(".") + 1).replaceAll("$", "\\$");
  // Spares the parsing of the scripts that only use the name.
  const definition = new RegExp(`(class|function)\\s+${last}\\b|\\b${last}\\s*[=:]|^\\s*(async\\s+)?${last}\\(`, "m");
  return scripts
    .filter(({ text }) => definition.test(text))
    .flatMap((source) => (unlessRefused(() => globalsIn(source).get(path)) ?? []).map((node) => ({ source, node })));
}

export function isClass(node: Node): node is Extract<Node, { type: "ClassExpression" | "ClassDeclaration" }> {
  return node.type === "ClassExpression" || node.type === "ClassDeclaration";
}

const globalsIn = once((source: Source) =>
  groupBy(
    allNodesIn(source).filter((node) => isClass(node) || isFunction(node)),
    (node) => namesOf(node).path ?? "",
  ),
);

/** Each file once, after those that it needs. */
function readInOrder(bench: Bench, paths: readonly string[], needs: (path: string) => string[]): Source[] {
  const seen = new Set<string>();
  const read = (path: string): Source[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    const source = unlessRefused(() => bench.files.read(path));
    return source && !isMinified(source) ? [...needs(path).flatMap(read), source] : [];
  };
  return paths.flatMap(read);
}

function bundleSource({ files, packageDir }: App, name: string): string | undefined {
  return files
    .walk(join(packageDir, "public"), (folder) => folder === "dist" || folder === "node_modules")
    .find((path) => builtName(basename(path)) === name);
}

function filesImportedBy({ files }: Bench, script: string): string[] {
  return (unlessRefused(() => importsIn(files, script)) ?? []).flatMap((name) => {
    const path = join(dirname(script), name);
    return (
      [path, `${path}.js`, join(path, "index.js")].find((each) => each.endsWith(".js") && files.isFile(each)) ?? []
    );
  });
}

const importsIn = digestOf((source) =>
  (/^import\b/m.test(source.text) ? parseJavaScript(source).program.body : []).flatMap((node) =>
    node.type === "ImportDeclaration" && node.source.value.startsWith(".") ? [node.source.value] : [],
  ),
);
