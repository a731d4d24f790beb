import { extname } from "node:path";
import type { Node } from "@babel/types";
import type { App } from "../../bench/bench.js";
import { outcomeOf, Refusal, unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import { isKey } from "../../syntax/javascript/bindings.js";
import { codeOfMicroTemplate } from "../../syntax/javascript/micro-template.js";
import { allNodesIn, dottedName, endOf, isCall, isMember, parentOf, startOf } from "../../syntax/javascript/parse.js";
import { isMinified } from "../../syntax/text.js";
import { placed } from "../embedded.js";
import type { DocTypes, Focus, Globals, Reference } from "../reference.js";
import { collectCall } from "./arguments.js";
import { Collector } from "./collector.js";
import { collectByConvention } from "./conventions.js";
import { collectMethod, collectRegistrations } from "./events.js";
import { collectAssignedQuery, collectDefinition, collectRoute } from "./links.js";
import { collectComparison, collectMember, collectPattern } from "./properties.js";
import { newScript, type Script } from "./script.js";
import { collectGridColumns, collectLists, collectViewSettings } from "./views.js";

/**
 * The references in a script or a module of a front end. Refuses one that does not parse.
 * Minified code has none.
 */
export function referencesInJavaScript(app: App, source: Source, focus?: Focus): Reference[] {
  if (isMinified(source)) return [];
  const extension = extname(source.path);
  const outcome = outcomeOf(() => referencesIn(newScript(app, source), focus));
  if (!(outcome instanceof Refusal)) return outcome;
  // A React project may keep JSX in a .js file.
  const isReact = extension === ".js" && /from\s+["']react["']/.test(source.text);
  if (isReact) return referencesInDialect(app, source, source.text, ".jsx");
  throw outcome;
}

/**
 * The references in code that a record holds, such as a Client Script or what follows `eval:`, with their ranges in
 * `text`. `form` is the form in which it runs. Code that does not parse has none.
 */
export function referencesInScriptText(app: App, text: string, globals: Globals, form?: DocTypes): Reference[] {
  return unlessRefused(() => referencesIn(newScript(app, new Source("", text), globals, form))) ?? [];
}

/** The same for one of the desk's own templates, which have JavaScript in `{% %}`, `{%= %}` and `{{ }}`. */
export function referencesInMicroTemplate(app: App, text: string, globals: Globals): Reference[] {
  const code = codeOfMicroTemplate(text);
  return placed(referencesInScriptText(app, code.text, globals), code);
}

/** Reads a file's code as if the file had another extension, which chooses the grammar. */
export function referencesInDialect(app: App, { path }: Source, text: string, extension: string): Reference[] {
  const outcome = outcomeOf(() => referencesIn(newScript(app, new Source(path + extension, text))));
  if (outcome instanceof Refusal) throw new Refusal(outcome.message, { path, line: outcome.place?.line });
  return outcome;
}

function referencesIn(script: Script, focus?: Focus): Reference[] {
  const found = new Collector(script);
  const nodes = allNodesIn(script.source);
  collectRegistrations(found);
  collectLists(found);
  const isConfined =
    focus && !nodes.some((node) => isName(node) && focus(startOf(node), endOf(node)) && mayTravel(node));
  for (const node of nodes) if (!isConfined || focus(startOf(node), endOf(node))) collectNode(found, node, focus);
  for (const node of nodes) collectByConvention(found, node);
  return found.references;
}

function isName(node: Node): boolean {
  return (
    node.type === "StringLiteral" ||
    node.type === "TemplateElement" ||
    (node.type === "Identifier" && isKey(node) && !isMember(parentOf(node)))
  );
}

const HOLDERS = /^(ArrayExpression|ObjectExpression|ObjectProperty|ObjectMethod|TemplateLiteral)$/;

/** Whether a string or a key may be used somewhere else than where it is written: all but those given to the desk. */
function mayTravel(node: Node): boolean {
  let holder = parentOf(node);
  while (holder && HOLDERS.test(holder.type)) holder = parentOf(holder);
  return (
    !holder ||
    !isCall(holder) ||
    !/^(__$|frappe\.|((cur_|this\.|me\.)?frm)\.(?!events|cscript))/.test(dottedName(holder.callee) ?? "")
  );
}

function collectNode(found: Collector, node: Node, focus?: Focus): void {
  if (isMember(node)) {
    const { property, computed } = node;
    if (computed || !focus || focus(startOf(property), endOf(property))) collectMember(found, node);
    collectAssignedQuery(found, node);
    collectViewSettings(found, node);
    collectGridColumns(found, node);
  } else if (isCall(node)) {
    collectCall(found, node);
    collectRoute(found, node);
    collectComparison(found, node);
  } else if (node.type === "BinaryExpression" || node.type === "SwitchStatement") collectComparison(found, node);
  else if (node.type === "ObjectExpression") collectDefinition(found, node);
  else if (node.type === "ObjectPattern") collectPattern(found, node);
  else if (node.type === "ClassMethod") collectMethod(found, node);
}
