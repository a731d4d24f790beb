import { unlessRefused } from "../files/refusal.js";
import { digestOf } from "../files/view.js";
import { cite } from "../framework/evidence.js";
import { scrub } from "../framework/layout.js";
import { isObject, stringIn, type JsonObject } from "../syntax/json/parse.js";
import { argumentOf, dottedName } from "../syntax/python/outline.js";
import { parsePython, type PyNode } from "../syntax/python/tree.js";
import { itemsOf, plainOf, textOf, valueAt, type PyValue } from "../syntax/python/values.js";
import type { App } from "./app.js";
import type { Origin, Row } from "./customisations.js";
import { resolveExpression } from "./python-names.js";
import { valueOf } from "./python-values.js";

cite("custom/doctype/custom_field/custom_field.py", "def create_custom_fields");
cite("custom/doctype/property_setter/property_setter.py", "def make_property_setter");
// No boundary in front: apps import these under names such as `_create_custom_fields`.
const MAKER = /(create_custom_fields?|make_custom_fields|make_property_setter)\b/;
const TEST_FILE = /[\\/](tests[\\/]|test_[^\\/]*$)/;

const callsIn = digestOf((source): boolean => MAKER.test(source.text));

type Found = Row & { readonly node: PyNode };

/** The Custom Fields and Property Setters that an app's code makes from literals. Tests are left out. */
export function rowsInCode(app: App): (Row & { readonly origin: Origin })[] {
  // Frappe defines these functions, and calls them only with what its users enter.
  const paths =
    app.name === "frappe"
      ? []
      : app.allFiles.filter((path) => path.endsWith(".py") && !TEST_FILE.test(path.slice(app.dir.length)));
  const calls = paths.flatMap(
    (path) => unlessRefused(() => callsIn(app.files, path) && parsePython(app.files.open(path)).findAll("call")) || [],
  );
  const found = new Map<string, Found>();
  for (const row of calls.flatMap((call) => rowsOfCall(app, call))) {
    // Several patches often pass the same literal.
    found.set(`${row.node.path}:${row.node.start}:${String(row.values.dt)}`, row);
  }
  return [...found.values()].map(({ type, values, node }) => ({
    type,
    values,
    origin: { app, kind: "code", path: node.path, line: node.line },
  }));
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
