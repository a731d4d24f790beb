import { unlessRefused } from "../../files/refusal.js";
import { Memory } from "../../files/remember.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { cite } from "../../framework/evidence.js";
import { scrub } from "../../framework/layout.js";
import { isObject, stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { argumentOf, dottedName } from "../../syntax/python/outline.js";
import { nodeAt } from "../../syntax/python/position.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { itemsOf, plainOf, textOf, valueAt, type PyValue } from "../../syntax/python/values.js";
import { hookOf } from "../apps/hooks.js";
import type { App } from "../bench.js";
import { resolveExpression, resolvePath } from "../python/names.js";
import { valueOf } from "../python/values.js";
import type { Origin, Row } from "./rows.js";

cite("custom/doctype/custom_field/custom_field.py", "def create_custom_fields");
cite("custom/doctype/property_setter/property_setter.py", "def make_property_setter");
// No boundary in front: apps import these under names such as `_create_custom_fields`.
const MAKER = /(create_custom_fields?|make_custom_fields|make_property_setter)\b/;
const TEST_FILE = /[\\/](tests[\\/]|test_[^\\/]*$)/;

const namesMaker = digestOf((source): boolean => MAKER.test(source.text));
const rowsByKey = new Memory<readonly Placed[]>();

type Found = Row & { readonly node: PyNode };
/** A row as it is kept between calls. `literal` tells where it is written from where another is. */
type Placed = Row & { readonly path: string; readonly line: number; readonly literal: string };

/** The Custom Fields and Property Setters that an app's code makes from literals. Tests are left out. */
export function rowsInCode(app: App): (Row & { readonly origin: Origin })[] {
  const rows = [
    ...callersIn(app).flatMap((path) =>
      remembered(app, path, (watched) =>
        makerCallsIn(watched.files.open(path)).flatMap((call) => rowsOfCall(watched, call)),
      ),
    ),
    ...domainModulesOf(app).flatMap((module) =>
      remembered(app, `${app.dir} ${module}`, (watched) => rowsOfDomain(watched, module)),
    ),
  ];
  // Several patches often pass the same literal.
  const distinct = new Map(rows.map((row) => [row.literal, row])).values();
  return [...distinct].map(({ type, values, path, line }) => ({
    type,
    values,
    origin: { app, kind: "code", path, line },
  }));
}

function callersIn(app: App): string[] {
  // Frappe defines these functions, and calls them only with what its users enter.
  if (app.name === "frappe") return [];
  // Each file searched is looked at on every call. Frappe's apps have thousands of controllers and reports,
  // and those make a field only when a site's settings ask for one.
  const isLibrary = app.isPublishedByFrappe && app !== app.bench.home;
  const paths = isLibrary ? app.filesOutside("doctype", "report", "public") : app.allFiles;
  const code = paths.filter((path) => path.endsWith(".py") && !TEST_FILE.test(path.slice(app.dir.length)));
  return code.filter((path) => unlessRefused(() => namesMaker(app.files, path)));
}

function remembered(app: App, key: string, find: (watched: App) => Found[]): readonly Placed[] {
  return rowsByKey.recall(app.files, key, (files) => {
    const found = unlessRefused(() => find(app.bench.through(files).app(app.name))) ?? [];
    return found.map(({ type, values, node: { path, line, start } }) => ({
      type,
      values,
      path,
      line,
      literal: `${path}:${start}:${String(values.dt)}`,
    }));
  });
}

cite("core/doctype/domain/domain.py", "create_custom_fields(self.data.custom_fields)");
function domainModulesOf(app: App): string[] {
  const domains = hookOf(app, "domains");
  return domains?.kind === "dict" ? domains.entries.flatMap(({ value }) => textOf(value) ?? []) : [];
}

/** Frappe makes a domain's fields itself, from the `data` of its module. */
function rowsOfDomain({ bench }: App, module: string): Found[] {
  const data = resolvePath(bench, `${module}.data`);
  return data.kind === "variable" && data.value
    ? fieldsOfTable(valueAt(valueOf(bench, data.value), "custom_fields"))
    : [];
}

/** Goes straight to each, so that the other functions' bodies are not loaded. */
function makerCallsIn(source: Source): PyNode[] {
  const names = [...source.text.matchAll(new RegExp(MAKER, "g"))].map(({ index }) => nodeAt(source, index));
  return names.flatMap((name) => name.closest("call") ?? []);
}

function rowsOfCall(app: App, call: PyNode): Found[] {
  const callee = dottedName(call.field("function")) ?? "";
  const argument = (position: number, keyword: string): PyValue | undefined => {
    const node = argumentOf(call, position, keyword);
    return node && valueOf(app.bench, node);
  };
  if (callee === "frappe.make_property_setter") {
    const settings = argument(0, "args");
    return setter(call, ...["doctype", "fieldname", "property", "value"].map((key) => valueAt(settings, key)));
  }
  switch (MAKER.exec(callee)?.[0]) {
    case "make_property_setter":
      return setter(
        call,
        argument(0, "doctype"),
        argument(1, "fieldname"),
        argument(2, "property"),
        argument(3, "value"),
      );
    case "create_custom_field":
      return fields(argument(0, "doctype"), argument(1, "df"));
    case undefined:
      return [];
    default: {
      const all = argument(0, "custom_fields");
      const direct = fieldsOfTable(all);
      return all && direct.length === 0 ? valuesBehind(app, all.node, new Set()).flatMap(fieldsOfTable) : direct;
    }
  }
}

/** A dict from a DocType, or a tuple of them, to its fields. */
function fieldsOfTable(table: PyValue | undefined): Found[] {
  return table?.kind === "dict" ? table.entries.flatMap(({ key, value }) => fields(key, value)) : [];
}

/** For an argument that code puts together: the values of the module variables that the code names. */
function valuesBehind(app: App, node: PyNode, seen: Set<PyNode>): PyValue[] {
  const code = node.closest("function_definition") ?? node;
  if (seen.has(code) || seen.size > 10) return [];
  seen.add(code);
  const names = code.findAll("identifier").filter(({ role }) => role !== "attribute" && role !== "name");
  return names.flatMap((name) => {
    const found = resolveExpression(app.bench, name);
    if (!("node" in found) || !app.holds(found.node.path)) return [];
    const body = found.kind === "function" && found.node.field("body");
    if (body) return valuesBehind(app, body, seen);
    return found.kind === "variable" && found.value?.type === "dictionary" ? [valueOf(app.bench, found.value)] : [];
  });
}

function fields(doctypes: PyValue | undefined, definitions: PyValue | undefined): Found[] {
  if (!doctypes || !definitions) return [];
  return itemsOf(doctypes).flatMap((doctype) =>
    itemsOf(definitions).flatMap((definition) => {
      const plain = plainOf(definition);
      const values: JsonObject = isObject(plain) ? plain : {};
      const fieldname = "fieldname" in values ? stringIn(values.fieldname) : scrub(stringIn(values.label) ?? "");
      return fieldname
        ? [
            {
              type: "Custom Field",
              node: definition.node,
              values: { ...values, fieldname, dt: textOf(doctype) },
            } as const,
          ]
        : [];
    }),
  );
}

function setter(node: PyNode, ...[doctype, fieldname, property, value]: (PyValue | undefined)[]): Found[] {
  // One in a controller, or under a condition, follows a site's settings.
  if (node.closest("class_definition", "if_statement")) return [];
  if (!textOf(property) || !value || value.kind === "unknown" || fieldname?.kind === "unknown") return [];
  const values = {
    doc_type: textOf(doctype),
    field_name: textOf(fieldname),
    property: textOf(property),
    value: plainOf(value),
  };
  return [{ type: "Property Setter", node, values }];
}
