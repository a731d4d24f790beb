import { allDocEvents, docEventsOf, droppedDocEvents, hookEntries, hookValues } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { groupBy } from "../../bench/group.js";
import { controllerOf, type ClassHook, type Controller } from "../../bench/python/classes.js";
import { resolvePath, type Resolved } from "../../bench/python/names.js";
import {
  countryOf,
  customFieldsOf,
  customisedDocTypes,
  placeOfOrigin,
  propertySettersOf,
} from "../../bench/schemas/customisations.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { definitionsOf, findDocType, matchDocType, unknownDocType } from "../../bench/schemas/doctypes.js";
import { tablesOf, usesOfChild } from "../../bench/schemas/effective.js";
import { scriptsOf, type Script } from "../../bench/scripts/joined.js";
import { looseKey } from "../../bench/spelling.js";
import { writableApp } from "../../bench/target.js";
import { unreadableExtensions, unreadableFiles } from "../../bench/unreadable.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";
import { SCRIPT_HOOKS, SCRIPT_KINDS, type FileKind, type ScriptKind } from "../../framework/layout.js";
import { outlineOf } from "../../syntax/python/outline.js";
import { textOf } from "../../syntax/python/values.js";
import { traitsOf, unreadableSection, versionLine } from "./doctype-list.js";
import { formClasses } from "./form-classes.js";
import { counted, cutList, section } from "./words.js";

export function doctypeMap(bench: Bench, request: { doctype: string; app?: string }): string {
  if (request.app !== undefined) bench.app(request.app);
  const doctype = matchDocType(bench, request.doctype);
  const name = doctype?.name ?? nameInUse(bench, request.doctype);
  const controller = controllerOf(bench, name);
  return [
    ...(doctype
      ? ownParts(doctype, controller)
      : [`${name}: its own app is not here, so only what these apps add to it is shown. Not verified.`]),
    ...section(
      "Class overrides (override_doctype_class)",
      controller.overrides.map((hook) => overrideLine(bench, hook, controller)),
    ),
    ...section(
      `Mixins (extend_doctype_class${bench.version < 16 ? ", ignored before v16" : ""})`,
      controller.mixins.map((hook) => hookLine(bench, hook)),
    ),
    ...SCRIPT_KINDS.flatMap((kind) => addedScripts(bench, name, kind)),
    ...formClasses(bench, name),
    ...handlers(bench, name),
    ...section(
      "Dashboard hooks",
      hookValues(bench, "override_doctype_dashboards", name).map((hook) =>
        hookLine(bench, { ...hook, resolved: resolvePath(bench, hook.value) }),
      ),
    ),
    ...customisations(bench, name),
    ...(doctype ? relatives(doctype) : []),
    editLine(bench, doctype, request.app),
    ...unreadableSection(bench, doctype?.isChild ? unreadableFiles : unreadableExtensions),
  ].join("\n");
}

/** The spelling under which the apps here extend a DocType of an absent app. */
function nameInUse(bench: Bench, given: string): string {
  const hooks = [...Object.values(SCRIPT_HOOKS), "override_doctype_class", "extend_doctype_class"];
  const names = [
    ...allDocEvents(bench).map(({ doctype }) => doctype),
    ...hooks.flatMap((hook) => hookEntries(bench, hook).flatMap(({ key }) => textOf(key) ?? [])),
    ...customisedDocTypes(bench),
  ];
  const name = names.find((each) => each !== "*" && looseKey(each) === looseKey(given));
  if (name === undefined) throw unknownDocType(bench, given);
  return name;
}

function ownParts(doctype: DocType, controller: Controller): string[] {
  const { bench } = doctype;
  const file = (label: string, kind: FileKind): string => {
    const path = doctype.file(kind);
    return `${label}: ${bench.at({ path })}${bench.files.isFile(path) ? "" : " (does not exist yet)"}`;
  };
  const twins = definitionsOf(bench, doctype.name).filter((each) => each !== doctype);
  const scripts = SCRIPT_KINDS.map((kind) => file(`${kind.charAt(0).toUpperCase()}${kind.slice(1)} script`, kind));
  const instead = doctype.isChild
    ? "a child table loads none, so its handlers go in each parent's form script"
    : "with custom: 1 only Client Scripts load";
  return [
    `${[doctype.name, ...traitsOf(doctype)].join(", ")}: app ${doctype.app.name}, module ${doctype.module.name}. ${versionLine(bench)}`,
    file("Schema", "schema"),
    ...twins.map(
      (twin) => `Also defined in ${bench.at({ path: twin.schemaFile })}: a site uses whichever migrates last`,
    ),
    `Controller: ${controllerLine(doctype, controller.own)}`,
    ...(doctype.isChild || doctype.isCustom ? [`Scripts: ${instead}`] : scripts),
    ...(doctype.isChild ? [] : [file("Dashboard", "dashboard")]),
    file("Tests", "test"),
  ];
}

function controllerLine(doctype: DocType, own: Resolved | undefined): string {
  const { bench, className } = doctype;
  const path = doctype.file("controller");
  if (!own) return "none is loaded, as it has custom: 1";
  if (own.kind === "class")
    return `${bench.at(own.node)} class ${own.name}(${own.bases.map(({ text }) => text).join(", ")})`;
  if (!bench.files.isFile(path))
    return `${bench.at({ path })} (does not exist yet; Frappe needs class ${className} there)`;
  const broken = outcomeOf(() => outlineOf(bench.files.open(path)));
  if (broken instanceof Refusal) return `${bench.at(broken.place ?? { path })} ${broken.message}`;
  return `${bench.at({ path })} ${own.kind === "missing" ? `lacks class ${className}, so Frappe cannot load it` : `class ${className}, from elsewhere`}`;
}

function hookLine(bench: Bench, { value, node, resolved }: ClassHook): string {
  if ("node" in resolved) return `${value} ${bench.at(resolved.node)} (${bench.at(node)})`;
  return `${value}${resolved.kind === "missing" ? " DOES NOT RESOLVE" : ""} (${bench.at(node)})`;
}

function overrideLine(bench: Bench, hook: ClassHook, { overrides }: Controller): string {
  return (
    hookLine(bench, hook) + (hook === overrides.at(-1) ? " in use" : " unused: only the last app's override counts")
  );
}

function addedScripts(bench: Bench, name: string, kind: ScriptKind): string[] {
  const doctype = findDocType(bench, name);
  const loadsNone = doctype && (doctype.isChild || doctype.isCustom);
  const when = loadsNone ? "never loaded for this kind of DocType" : "loaded after its own in this order";
  const added = scriptsOf(bench, name, kind).filter(({ via }) => via !== "own");
  const lines = added.map((script) => scriptLine(bench, script));
  return section(`More ${kind} scripts (${SCRIPT_HOOKS[kind]}), ${when}`, lines);
}

function scriptLine(bench: Bench, script: Script): string {
  const origin = typeof script.via === "string" ? "regional: only in that country" : bench.at(script.via.node);
  return `${bench.at(script)}${script.exists ? "" : " MISSING, and skipped silently"} (${origin})`;
}

function handlers(bench: Bench, name: string): string[] {
  const shown = docEventsOf(bench, name).map(
    (each) => `${each.event}: ${hookLine(bench, { ...each, resolved: resolvePath(bench, each.value) })}`,
  );
  const dropped = droppedDocEvents(bench, name).map(
    ({ event, value, node }) =>
      `NEVER RUNS, as a later key or assignment replaces it: ${event} ${value} (${bench.at(node)})`,
  );
  const wildcards = docEventsOf(bench, "*");
  const apps = [...new Set(wildcards.map(({ app }) => app.name))].join(", ");
  const rest =
    wildcards.length > 0
      ? [`"*": ${counted(wildcards.length, "handler")} from ${apps}, which explain_lifecycle shows`]
      : [];
  return section("doc_events", [...cutList(shown, 60, "use explain_lifecycle"), ...dropped, ...rest]);
}

function customisations(bench: Bench, name: string): string[] {
  const definitions = groupBy(
    customFieldsOf(bench, name),
    ({ field, origin }) => `${origin.app.name} ${field.fieldname}`,
  );
  const fields = [...definitions.values()].flatMap((same) =>
    same.slice(-1).map(({ field, origin }) => {
      const country = countryOf(origin);
      const notes = [country && `, only in ${country}`, same.length > 1 && `, defined in ${same.length} places`].filter(
        Boolean,
      );
      return `${field.fieldname} (${field.fieldtype}) ${bench.at(placeOfOrigin(origin))}${notes.join("")}`;
    }),
  );
  const setters = propertySettersOf(bench, name).map(
    ({ fieldname, property, value, origin }) =>
      `${fieldname ? `${fieldname}.` : ""}${property} = ${JSON.stringify(value ?? null).slice(0, 60)} ${bench.at(placeOfOrigin(origin))}`,
  );
  return [
    ...section("Custom Fields", cutList(fields, 40, "use describe_doctype")),
    ...section("Property Setters", cutList(setters, 20, "use describe_doctype")),
  ];
}

function relatives(doctype: DocType): string[] {
  const { bench } = doctype;
  const located = (name = "", kind: FileKind): string => {
    const found = findDocType(bench, name);
    return found ? bench.at({ path: found.file(kind) }) : "(not on this bench)";
  };
  const tables = tablesOf(doctype).map(
    ({ fieldname, options }) => `${fieldname}: ${options ?? "no options"} ${located(options, "schema")}`,
  );
  const uses = doctype.isChild ? usesOfChild(bench, doctype.name) : [];
  const parents = uses.map(({ parent, field }) => `${parent}.${field.fieldname} ${located(parent, "schema")}`);
  return [
    ...section("Child tables", tables),
    ...section("Used as a table in", cutList(parents, 60, "search the schemas for its name")),
  ];
}

function editLine(bench: Bench, doctype: DocType | undefined, given: string | undefined): string {
  const app = outcomeOf(() => writableApp(bench, given, doctype?.app));
  if (app instanceof Refusal) return `Edits: ${app.message}`;
  if (app === doctype?.app) return `Edits go to ${app.name}, which owns it: into the files above.`;
  const routes = "code through doc_events, scripts through doctype_js and doctype_list_js, fields in <module>/custom/";
  return `Edits go to ${app.name} (${bench.at({ path: app.hooksFile })}), which does not own it: ${routes}.`;
}
