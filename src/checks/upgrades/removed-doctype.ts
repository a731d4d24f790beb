import { requiredApps } from "../../bench/apps/hooks.js";
import type { App } from "../../bench/bench.js";
import { definitionsOf } from "../../bench/schemas/doctypes.js";
import { slashed } from "../../files/paths.js";
import type { Source } from "../../files/source.js";
import { REMOVED_DOCTYPES } from "../../framework/upgrades/names.js";
import { calleeOf, keyOfEntry, literalOf, placeInCall } from "../../syntax/python/expressions.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { IN } from "../example.js";
import { isLoadedByFrappe } from "../loaded.js";
import type { Rule } from "../rule.js";
import { advised, applies, isAhead } from "./step.js";

/** A place where code or a record needs one of the DocTypes that left Frappe. */
interface Need {
  readonly app: App;
  readonly name: string;
  readonly offset: number;
  /** It is a key in hooks.py. */
  readonly isHooked?: boolean;
}

const NAMES = [...REMOVED_DOCTYPES.keys()].join("|");
const SCRIPT = /\.([jt]sx?|vue)$/;
const MAY_NEED = new RegExp(NAMES);
const TABLE = new RegExp(`\\b(?:from|FROM|join|JOIN|update|UPDATE|into|INTO)\\s+\`tab(${NAMES})\``);
const IN_RECORD = new RegExp(
  `(?<="(options|dt|doc_type|doctype|document_type|ref_doctype)":\\s*")(${NAMES})(?=")`,
  "g",
);
const IN_SCRIPT = new RegExp(`(?<=\\b(frappe\\.(new_doc|db\\.\\w+)\\(|doctype["']?:)\\s*["'])(${NAMES})(?=["'])`, "g");
const TAKES_DOCTYPE =
  /^frappe\.(get_(all|list|value|meta|single|\w*doc|cached_value)|new_doc|delete_doc|qb\.\w+|db\.(?!exists|table_exists)\w+)$|^DocType$/;

export function needsIn(app: App, source: Source): Need[] {
  const { path, text } = source;
  if (!MAY_NEED.test(text) || (!SCRIPT.test(path) && !isLoadedByFrappe(app, path))) return [];
  // A site has run its patches before it moves, and a new site runs none.
  if (slashed(app.packageDir, path).startsWith("patches/")) return [];
  if (path.endsWith(".py"))
    return parsePython(source)
      .findAll("string")
      .flatMap((node): Need | Need[] => {
        const key = path === app.hooksFile && node.role === "key" ? literalOf(node) : undefined;
        if (key && REMOVED_DOCTYPES.has(key)) return { app, name: key, offset: node.start, isHooked: true };
        const name = doctypeNeededBy(node);
        return name === undefined || isGuarded(node, name) ? [] : { app, name, offset: node.start };
      });
  if (SCRIPT.test(path))
    return [...text.matchAll(IN_SCRIPT)].map(({ 0: name, index }) => ({ app, name, offset: index }));
  // On the newer bench the rules for schemas and records look these names up.
  return [...text.matchAll(IN_RECORD)].flatMap(({ 0: name, index }) =>
    isAhead(app, REMOVED_DOCTYPES.get(name)?.version ?? 16) ? { app, name, offset: index } : [],
  );
}

function doctypeNeededBy(node: PyNode): string | undefined {
  const [text, place] = [literalOf(node) ?? "", placeInCall(node)];
  if (!REMOVED_DOCTYPES.has(text))
    return node.parent?.type === "expression_statement" ? undefined : TABLE.exec(node.text)?.[1];
  const isArgument = place && [0, "doctype"].includes(place.slot) && TAKES_DOCTYPE.test(calleeOf(place.call));
  return isArgument === true || (node.role === "value" && keyOfEntry(node.parent) === "doctype") ? text : undefined;
}

/** Its function asks first whether the DocType, or some app, is there. */
function isGuarded(node: PyNode, name: string): boolean {
  const { text } = node.closest("function_definition") ?? node;
  return new RegExp(`exists\\((["']DocType["'],\\s*)?["']${name}["']\\)|get_installed_apps`).test(text);
}

export const removedDocType: Rule<Need> = {
  id: "removed-doctype",
  level: "warning",
  description:
    "Code or a record needs a DocType that left Frappe, such as Newsletter, Blog Post or Energy Point Log in " +
    "v16, and no other app on the bench has it.",
  example: {
    file: IN.module,
    targetVersion: 16,
    wrong: `
      import frappe

      def news():
          return frappe.get_all("Newsletter")`,
    right: `
      import frappe

      def news():
          return frappe.get_all("Newsletter") if frappe.db.exists("DocType", "Newsletter") else []`,
  },

  *check({ app, name, offset, isHooked }) {
    const { bench } = app;
    const { version, app: home } = REMOVED_DOCTYPES.get(name) ?? {};
    if (!version || !applies(app, version) || (bench.options.strict && !isAhead(app, version))) return;
    if (definitionsOf(bench, name).some((each) => each.app.name !== "frappe" || !isAhead(app, version))) return;
    if (home && requiredApps(app).includes(home)) return;
    yield {
      offset,
      subject: name,
      message: `From v${version} Frappe has no DocType ${name}, so ${isHooked ? "what is hooked to it never runs" : "whatever reads or links to it here fails"}.`,
      ...advised(app, version, home ? `It is now in the app ${home}: add that to required_apps.` : "Do without it.", {
        effect: isHooked ? "silent" : "raises",
        mustWait: home !== undefined,
      }),
    };
  },
};
