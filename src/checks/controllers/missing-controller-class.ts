import { hookValues } from "../../bench/apps/hooks.js";
import { classesIn, ownClassOf, resolutionOrder } from "../../bench/python/classes.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { differenceOf } from "../../bench/spelling.js";
import { cite } from "../../framework/evidence.js";
import { offsetOf } from "../../syntax/json/parse.js";
import type { Rule } from "../rule.js";
import { isFrappeBase } from "./ancestry.js";
import type { ControllerFile } from "./controller-file.js";

cite("model/sync.py", "def remove_orphan_doctypes", { since: 15 });
export const missingControllerClass: Rule<ControllerFile> = {
  id: "missing-controller-class",
  level: "error",
  description:
    "A DocType's controller file is missing, or has no `Document` subclass under the name that Frappe looks for: " +
    "the DocType's name without spaces and hyphens. Its documents cannot be loaded, and from v15 migrate deletes the DocType.",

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
        .filter(({ bases }) => bases.length > 0)
        .sort((a, b) => differenceOf(a.name, className) - differenceOf(b.name, className));
      yield {
        offset: nearest?.node.start ?? 0,
        message: `Frappe looks here for a class named ${className}, and there is none. ${effect}`,
        fix: nearest ? `Rename ${nearest.name} to ${className}.` : `Add class ${className}(Document).`,
      };
    }
    if (own?.kind !== "class" || own.node.path !== source.path) return;
    if (resolutionOrder(bench, own).some((each) => typeof each === "string" || isFrappeBase(bench, each))) return;
    const message = `${className} does not derive from Document. ${effect}`;
    yield { offset: own.node.start, message, fix: `Write class ${className}(Document).` };
  },
};

function effectOn({ bench, name }: DocType): string {
  return `No ${name} can be loaded${bench.version >= 15 ? ", and migrate deletes the DocType" : ""}.`;
}
