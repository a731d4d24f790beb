import { join } from "node:path";
import { hookOf } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { isSet } from "../../bench/schemas/doctype.js";
import { baseClassOf } from "../../bench/validation/methods.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import { VIRTUAL_METHODS } from "../../framework/document-methods.js";
import { cite } from "../../framework/evidence.js";
import { controllerClassName, DOCTYPE_FILES, scrub } from "../../framework/layout.js";
import { testCaseOf } from "../../framework/testing.js";
import type { JsonObject } from "../../syntax/json/parse.js";
import { importOfPath } from "../../syntax/python/imports.js";
import { plainOf, textOf } from "../../syntax/python/values.js";
import { typesBlock } from "../shared/types-block.js";
import { usualSeries } from "./given-naming.js";

/** A DocType that is being made. Its name is valid, so it needs no quoting in code. */
export interface Draft {
  readonly app: App;
  readonly dir: string;
  readonly name: string;
  readonly schema: JsonObject;
}

cite("modules/utils.py", "def make_boilerplate");
/** The code files of a new DocType's folder. One that is there is left alone. */
export function addBoilerplate(change: Change, draft: Draft): void {
  const { app, dir, name, schema } = draft;
  const add = (file: string, write: (source: Source) => string): void => {
    change.create(join(dir, file.replace("*", scrub(name))), (source) => source.withText(write(source)));
  };
  add(DOCTYPE_FILES.controller, (source) => header(app, "#") + controller(draft, source.indent));
  if (isSet(schema.istable)) return;
  add(DOCTYPE_FILES.form, (source) => header(app, "//") + formScript(draft).replaceAll("\t", source.indent));
  add(DOCTYPE_FILES.test, (source) => header(app, "#") + test(draft).replaceAll("\t", source.indent));
  if (isSet(schema.is_tree) && app.bench.version >= 16)
    add(DOCTYPE_FILES.tree, () => `${header(app, "//")}// frappe.treeview_settings["${name}"] = {};\n`);
  if (!isSet(schema.has_web_view)) return;
  add("templates/*.html", () => WEB_PAGE);
  add("templates/*_row.html", () => WEB_ROW);
}

function header(app: App, comment: string): string {
  const publisher = textOf(hookOf(app, "app_publisher"))?.replace(/\s+/g, " ").trim();
  const holders = publisher ? `${publisher} and contributors` : `the contributors of ${app.name}`;
  const lines = [
    `Copyright (c) ${new Date().getFullYear()}, ${holders}`,
    "For license information, please see license.txt",
  ];
  return `${lines.map((line) => `${comment} ${line}\n`).join("")}\n`;
}

function controller({ app, name, schema }: Draft, appIndent: string): string {
  const { module, member: baseName } = importOfPath(baseClassOf(schema));
  const namesItself = schema.naming_rule === "By script";
  const imports = [`from ${module} import ${baseName}`, ...(namesItself ? [NAMING_IMPORT] : [])].sort();
  const methods = [...(namesItself ? [autonameMethod(name)] : []), ...(isSet(schema.is_virtual) ? VIRTUAL_STUBS : [])];
  // Frappe's exporter knows no other indentation, and finds no class whose DocType has a hyphen.
  const isTyped = exportsTypes(app) && !name.includes("-");
  const indent = isTyped && appIndent !== "\t" ? "    " : appIndent;
  const members = (methods.length > 0 ? methods : ["\tpass"]).map((member) => member.replaceAll("\t", indent));
  const body = [...(isTyped ? [typesBlock(app, schema, indent)] : []), ...members].join("\n\n");
  return `# import frappe\n${imports.join("\n")}\n\n\nclass ${controllerClassName(name)}(${baseName}):\n${body}\n`;
}

cite("core/doctype/doctype/doctype.py", "export_python_type_annotations", { since: 15 });
function exportsTypes(app: App): boolean {
  const hook = hookOf(app, "export_python_type_annotations");
  return app.bench.version >= 15 && hook !== undefined && Boolean(plainOf(hook));
}

const NAMING_IMPORT = "from frappe.model.naming import make_autoname";

function autonameMethod(name: string): string {
  return `\tdef autoname(self):\n\t\tself.name = make_autoname("${usualSeries(name)}.#####", doc=self)`;
}

const NO_DATA = { get_list: "[]", get_count: "0", get_stats: "{}" };

/** A parameter named `args` is given the request in every version. */
const VIRTUAL_STUBS = [
  ...VIRTUAL_METHODS.instance.map((method) => `\tdef ${method}(self, *args, **kwargs):\n\t\traise NotImplementedError`),
  ...VIRTUAL_METHODS.static.map(
    (method) => `\t@staticmethod\n\tdef ${method}(args, **kwargs):\n\t\treturn ${NO_DATA[method]}`,
  ),
];

function formScript({ app, name }: Draft): string {
  return app.bench.version >= 15
    ? `// frappe.ui.form.on("${name}", {\n// \trefresh(frm) {\n\n// \t},\n// });\n`
    : `frappe.ui.form.on("${name}", {\n\t// refresh(frm) {\n\t// },\n});\n`;
}

function test({ app, name }: Draft): string {
  const className = controllerClassName(name);
  const { module, member: base, prefix } = testCaseOf(app.bench.version);
  return `import frappe
from ${module} import ${base}


class ${prefix}${className}(${base}):
\tdef test_new_document_is_a_draft(self):
\t\tdoc = frappe.new_doc("${name}")
\t\tself.assertEqual(doc.docstatus, 0)
`;
}

const WEB_PAGE = `{% extends "templates/web.html" %}

{% block page_content %}
<h1>{{ title | e }}</h1>
{% endblock %}
`;

const WEB_ROW = `<div>
\t<a href="/{{ doc.route | e }}">{{ (doc.title or doc.name) | e }}</a>
</div>
`;
