import type { App } from "../../bench/bench.js";
import { classesIn } from "../../bench/python/classes.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import type { Source } from "../../files/source.js";
import { DIRECT_HOOKS, EVENTS, findEvent } from "../../framework/events.js";
import { functionsIn, outlineOf, type PyClass, type PyFunction } from "../../syntax/python/outline.js";
import { positionalNames } from "../../syntax/python/scope.js";
import { isImportedFrom } from "../certainty.js";
import { hookedFunctionsIn } from "../hooks/hooked-function.js";
import { IN } from "../example.js";
import type { Problem, Rule } from "../rule.js";
import type { ControllerFile } from "./controller-file.js";
import { doesNothing } from "./empty-function.js";

const INDENTED_HOOK = new RegExp(`\\n[ \\t]+def (${EVENTS.map(({ name }) => name).join("|")})\\(`);
const MODULE_HOOKS = DIRECT_HOOKS.filter(({ place }) => place === "module").map(({ name }) => name);

export const misplacedHook: Rule<ControllerFile> = {
  id: "misplaced-hook",
  level: "warning",
  description:
    "A hook stands outside its controller's class, and nothing refers to it, so it never runs. The same goes for " +
    "`on_doctype_update` inside the class: Frappe takes that one from the module.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          pass

      def validate(self):
          self.stop_count = len(self.stops)`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def validate(self):
              self.stop_count = len(self.stops)`,
  },

  *check({ doctype, source }) {
    if (source.path === doctype.schemaFile) return;
    const controller = classesIn(doctype.bench, source.path).findLast(({ name }) => name === doctype.className);
    const functions = functionsIn(outlineOf(source));
    yield* outsideClass(doctype, source, functions);
    yield* insideFunctions(doctype, [...functions, ...functionsIn(controller?.members ?? [])]);
    if (controller) yield* moduleHooksIn(controller);
  },
};

function* outsideClass(doctype: DocType, source: Source, functions: readonly PyFunction[]): Iterable<Problem> {
  const app = doctype.bench.appHolding(source.path) ?? doctype.app;
  for (const definition of functions) {
    const { name, node, decorators } = definition;
    const takesDocument = ["self", "doc"].includes(positionalNames(node)[0] ?? "");
    if (!findEvent(name) || !takesDocument || decorators.length > 0) continue;
    if (doesNothing(node) || isUsed(app, source, definition)) continue;
    yield {
      offset: node.start,
      message: `${name} stands outside the class ${doctype.className}, and no hook names it, so Frappe never calls it.`,
      fix: "Indent it into the class, as a method that takes self. If the class has that method, move the code there.",
    };
  }
}

function* insideFunctions(doctype: DocType, functions: readonly PyFunction[]): Iterable<Problem> {
  for (const outer of functions.filter(({ node }) => INDENTED_HOOK.test(node.text))) {
    for (const node of outer.node.findAll("function_definition", ({ type }) => type === "class_definition")) {
      const name = node.field("name")?.text ?? "";
      if (!findEvent(name) || positionalNames(node)[0] !== "self" || isNamedIn(outer.node.text, name)) continue;
      yield {
        offset: node.start,
        message: `${name} stands inside the function ${outer.name}, so it is no method and Frappe never calls it.`,
        fix: `Move it into the class ${doctype.className}.`,
      };
    }
  }
}

function* moduleHooksIn(controller: PyClass): Iterable<Problem> {
  for (const { name, node } of functionsIn(controller.members)) {
    if (!MODULE_HOOKS.includes(name) || node.source.text.includes(`.${name}`)) continue;
    // Frappe asks a web view's class for this one too.
    if (name === "get_list_context") continue;
    yield {
      offset: node.start,
      message: `Frappe looks for ${name} in the module, and never calls it as a method.`,
      fix: "Move it out of the class, and drop self.",
    };
  }
}

function isUsed(app: App, source: Source, { name }: PyFunction): boolean {
  const isHooked = app.bench.apps.some((each) =>
    hookedFunctionsIn(each, source).some(({ definition }) => definition.name === name),
  );
  return isHooked || isNamedIn(source.text, name) || isImportedFrom(app, source, name);
}

/** As a bare name that is called, passed or assigned, and not as a definition or an attribute. */
function isNamedIn(text: string, name: string): boolean {
  return new RegExp(`^[^#\\n]*?(?<![\\w."'])(?<!def )${name}\\s*([(,)]|$)`, "m").test(text);
}
