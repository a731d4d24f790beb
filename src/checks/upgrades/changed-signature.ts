import { BUILD_XLSX_DATA, SIGNATURE_CHANGES, type SignatureChange } from "../../framework/upgrades/python.js";
import { argumentsOf, keyOfEntry } from "../../syntax/python/expressions.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { callsOf, type PythonFile } from "../python/python-file.js";
import { problemsFor } from "../python/severity.js";
import type { Problem, Repair, Rule } from "../rule.js";
import { effectAt } from "./imported.js";
import type { Cure } from "./rejection.js";
import { removing } from "../fix/python-edits.js";
import { advised, applies, appliesUnseen, isAhead } from "./step.js";

export const changedSignature: Rule<PythonFile> = {
  id: "changed-signature",
  level: "error",
  description:
    "A call passes an argument that v15 or v16 no longer takes, or takes only by name: a third one to `get_doc`, " +
    "`as_dict` by position to `db.sql`. Where that Frappe's source shows it, `call-signature` says so instead.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def route(name):
          return frappe.get_doc("Van Route", name, ["driver"])`,
    right: `
      import frappe

      def route(name):
          return frappe.get_doc("Van Route", name)`,
  },

  *check(file) {
    const { app, source } = file;
    for (const [path, change] of SIGNATURE_CHANGES) {
      if (!(change.isHidden ? applies : appliesUnseen)(app, change.version)) continue;
      // Code for the newer version passes as many, and means the new order.
      if (change.shifts && !isAhead(app, change.version)) continue;
      if (!source.text.includes(path.replace(/.*\./, ""))) continue;
      for (const call of callsOf(file, path)) yield* misfit(file, call, path, change);
    }
    if (applies(app, 16) && source.text.includes("build_xlsx_data"))
      for (const call of callsOf(file, BUILD_XLSX_DATA)) yield* unpackedAsTwo(file, call);
  },
};

function unpackedAsTwo(file: PythonFile, call: PyNode): Problem[] {
  const targets = call.role === "right" ? call.parent?.field("left") : undefined;
  if (!targets?.type.includes("pattern") || targets.children.length !== 2 || targets.text.includes("*")) return [];
  return problemsFor(file, {
    node: call,
    raises: /\bValueError\b/,
    message: "On v16 build_xlsx_data returns three values, so to unpack two raises ValueError.",
    repair: { safety: isAhead(file.app, 16) ? "safe" : "unsafe", splices: [{ start: call.end, text: "[:2]" }] },
    ...advised(file.app, 16, "Take the first two, with [:2].", { effect: "raises" }),
  });
}

function misfit(file: PythonFile, call: PyNode, path: string, change: SignatureChange): Problem[] {
  const { version, lost = [], kept = Infinity, shifts, mustWait } = change;
  const all = argumentsOf(call);
  if (all.some(({ type }) => type === "list_splat")) return [];
  const extra = all.filter(({ type }) => !/^(keyword_argument|dictionary_splat)$/.test(type)).slice(kept);
  const named = all.filter((each) => each.type === "keyword_argument" && lost.includes(keyOfEntry(each) ?? ""));
  const [node] = [...named, ...extra];
  // A dict is a new document, and what follows it is ignored.
  if (!node || (change.isHidden && all[0]?.type === "dictionary")) return [];
  const isShifted = shifts === true && named.length === 0;
  const fault = named[0] ? `has no parameter ${keyOfEntry(named[0]) ?? ""}` : `takes only ${kept} by position`;
  const { fix, repair } = cureFor(change, extra, named, isAhead(file.app, version) ? "safe" : "unsafe");
  return problemsFor(file, {
    node,
    raises: /\bTypeError\b/,
    level: isShifted ? "warning" : undefined,
    message: isShifted
      ? `On v${version} ${path} has no parameter ${lost.join(" or ")}, so the arguments from here on go to other parameters.`
      : `On v${version} ${path} ${fault}, so this call raises TypeError.`,
    repair,
    ...advised(file.app, version, fix, { effect: isShifted ? "silent" : effectAt(file, call), mustWait }),
  });
}

function cureFor(
  change: SignatureChange,
  extra: readonly PyNode[],
  named: readonly PyNode[],
  safety: Repair["safety"],
): Cure {
  const { isUnused, after = [], lost = [], advice } = change;
  if (isUnused) {
    const isPure = [...extra, ...named].every((each) => each.type !== "call" && each.findAll("call").length === 0);
    const splices = [...extra, ...named].map(removing);
    return { fix: "Leave it out.", repair: isPure ? { safety, splices } : undefined };
  }
  const keywords = after.slice(0, extra.length);
  if (named.length > 0 || keywords.length < extra.length || keywords.some((each) => lost.includes(each)))
    return { fix: advice ?? `Leave out ${lost.join(" and ")}, and pass what follows by name.` };
  const splices = extra.map(({ start }, index) => ({ start, text: `${keywords[index] ?? ""}=` }));
  return { fix: `Pass ${keywords.join(" and ")} by name.`, repair: { safety, splices } };
}
