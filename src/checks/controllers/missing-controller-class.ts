import { filesMentioning } from "../../bench/apps/code-files.js";
import { hookValues } from "../../bench/apps/hooks.js";
import type { Bench } from "../../bench/bench.js";
import { classesIn, ownClassOf, resolutionOrder, type Ancestor } from "../../bench/python/classes.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { differenceOf, isWithin } from "../../bench/spelling.js";
import { cite } from "../../framework/evidence.js";
import { offsetOf } from "../../syntax/json/parse.js";
import type { PyClass } from "../../syntax/python/outline.js";
import { offsetsOfWord } from "../../syntax/words.js";
import { IN } from "../example.js";
import { renaming } from "../fix/edits.js";
import type { Repair, Rule } from "../rule.js";
import { isFrappeBase } from "./ancestry.js";
import type { ControllerFile } from "./controller-file.js";

cite("model/sync.py", "def remove_orphan_doctypes", { since: 15 });
export const missingControllerClass: Rule<ControllerFile> = {
  id: "missing-controller-class",
  level: "error",
  description:
    "A DocType has no `Document` subclass under its own name, less spaces and hyphens. Its documents cannot be " +
    "loaded, and from v15 migrate deletes the DocType.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class Vanroute(Document):
          pass`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          pass`,
  },

  *check({ doctype, source }) {
    const { bench, className, name } = doctype;
    if (hookValues(bench, "override_doctype_class", name).length > 0 && bench.version < 16) return;
    const effect = effectOn(doctype);
    if (source.path === doctype.schemaFile) {
      const file = bench.at({ path: doctype.file("controller") });
      if (findDocType(bench, name)?.schemaFile !== doctype.schemaFile) return;
      const message = `Frappe looks for the controller of ${name} in ${file}, which does not exist. ${effect}`;
      yield { offset: offsetOf(source, ["name"]), message, fix: `Create it, with class ${className}(Document).` };
      return;
    }
    const own = ownClassOf(doctype);
    if (own?.kind === "missing") {
      const [nearest] = classesIn(bench, source.path)
        .filter((each) => isWithin(each.name, className, 2) || mayBeDocument(bench, each))
        .sort((a, b) => differenceOf(a.name, className) - differenceOf(b.name, className));
      yield {
        offset: nearest?.node.start ?? 0,
        subject: className,
        message: `Frappe looks here for a class named ${className}, and there is none. ${effect}`,
        fix: nearest ? `Rename ${nearest.name} to ${className}.` : `Add class ${className}(Document).`,
        repair: nearest && renamingClass(doctype, nearest),
      };
    }
    if (own?.kind !== "class" || own.node.path !== source.path) return;
    if (resolutionOrder(bench, own).some((each) => typeof each === "string" || isFrappeBase(bench, each))) return;
    const message = `${className} does not derive from Document. ${effect}`;
    yield { offset: own.node.start, message, fix: `Write class ${className}(Document).` };
  },
};

/** A class that is misspelt, and that nothing else names. */
function renamingClass({ app, className }: DocType, { name, node }: PyClass): Repair | undefined {
  const isNamedOnce =
    offsetsOfWord(node.source.text, name).length === 1 &&
    filesMentioning(app, name).every((path) => path === node.path);
  const start = node.field("name")?.start ?? node.start;
  return isWithin(name, className, 1) && isNamedOnce ? renaming(node.source, start, name, className) : undefined;
}

/** An exception or a helper class is no guess for the controller. */
function mayBeDocument(bench: Bench, definition: PyClass): boolean {
  const isBase = (each: Ancestor): boolean =>
    isFrappeBase(bench, each) || (typeof each === "string" && /\.(doctype|controllers)\./.test(each));
  return resolutionOrder(bench, definition).some(isBase);
}

function effectOn({ bench, name }: DocType): string {
  return `No ${name} can be loaded${bench.version >= 15 ? ", and migrate deletes the DocType" : ""}.`;
}
