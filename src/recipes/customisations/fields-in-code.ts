import type { App } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";
import { scrub } from "../../framework/layout.js";
import { block, indented, statementsIn } from "../../syntax/python/code.js";
import { appendItem } from "../../syntax/python/collections.js";
import { bindingAt } from "../../syntax/python/definitions.js";
import { addBeside, dictLike } from "../../syntax/python/dicts.js";
import { calleeOf, entryOf, keyOfEntry } from "../../syntax/python/expressions.js";
import { bracketed, labelled, literalOf } from "../../syntax/python/literal.js";
import { quote } from "../../syntax/python/strings.js";
import { parsePython, type PyNode } from "../../syntax/python/tree.js";
import { definitionOf, type NewRow } from "./rows.js";
import { callOf, CREATE_FIELDS, type Step } from "./site-patch.js";

/** An edit that adds a row, and how a patch can apply it without a second copy of its values. */
export interface Addition {
  readonly edited: Source;
  readonly step?: Step | undefined;
}

/** The ways to add a Custom Field beside one that is written in code. */
export function* fieldAdditions(app: App, model: PyNode, isNear: boolean, row: NewRow): Generator<Addition> {
  const item = dictLike(model, { ...(entryOf(model, "dt") && { dt: row.doctype }), ...definitionOf(row) });
  const pair = (model.parent?.type === "list" ? model.parent : model).parent;
  const table = pair?.type === "pair" ? pair.parent : undefined;
  const holder = table && holderOf(table);
  const stepFor = (name: string | undefined): Step | undefined => (name ? stepFrom(app, model, name, row) : undefined);
  if (isNear ? !table || keyOfEntry(pair) === row.doctype : !table) {
    if (table || model.parent?.type === "list") yield { edited: addBeside(model, item), step: stepFor(holder) };
    return;
  }
  if (!table || entryOf(table, row.doctype)) return;
  const entry = labelled(`${quote(row.doctype, model.source)}: `, bracketed("[]", [item]));
  const name = `get_${scrub(row.doctype)}_custom_fields`;
  const twin = holder?.endsWith("()") && table.children.length === 1 ? withTwin(table, name, entry.spread) : undefined;
  if (twin) yield { edited: twin, step: stepFor(`${name}()`) };
  yield { edited: appendItem(table, entry), step: stepFor(holder) };
}

/** The expression by which another module gets this dict: a variable, or the call of a function that only returns it. */
function holderOf(table: PyNode): string | undefined {
  const { parent } = table;
  const definition = table.closest("function_definition");
  const variable = parent?.type === "assignment" ? parent.field("left") : undefined;
  if (!definition) return variable?.type === "identifier" ? variable.text : undefined;
  const last = statementsIn(definition).at(-1);
  const isReturned = last?.type === "return_statement" && [table.text, variable?.text].includes(last.children[0]?.text);
  const isPlain = definition.parent?.type === "module" && definition.field("parameters")?.children.length === 0;
  const hasEffects = definition.findAll("call").some((call) => /create_custom_field/.test(calleeOf(call)));
  return isReturned && isPlain && !hasEffects ? `${definition.field("name")?.text ?? ""}()` : undefined;
}

/** It updates no field: the table may by then hold a change of type, which a save refuses. */
function stepFrom(app: App, model: PyNode, holder: string, { doctype, values }: NewRow): Step {
  const name = literalOf(doctype).inline;
  return {
    subject: `add ${String(values.fieldname)}`,
    code: callOf(
      "create_custom_fields",
      [],
      `{${name}: ${holder}.get(${name}, [])}`,
      "ignore_validate=True",
      "update=False",
    ),
    imports: [CREATE_FIELDS, `from ${app.moduleNameOf(model.path)} import ${holder.replace("()", "")}`],
  };
}

/** Where each DocType has a function: one more, and a copy of each one-line statement that uses its neighbour. */
function withTwin(table: PyNode, name: string, entry: string): Source | undefined {
  const { source } = table;
  const definition = table.closest("function_definition");
  const neighbour = definition?.field("name")?.text ?? "";
  const isOfDocType = neighbour.includes(scrub(keyOfEntry(table.children[0]) ?? "?"));
  if (!definition || !isOfDocType || bindingAt(source, [name])) return undefined;
  const copies = parsePython(source)
    .findAll("call")
    .filter((call) => calleeOf(call) === neighbour)
    .flatMap((call) => call.closest("expression_statement") ?? [])
    .filter(({ text, children }) => !text.includes("\n") && children[0]?.type === "call")
    .map(({ start, end, text }) => ({
      start: source.lineEnd(end),
      text: `\n${source.indentAt(start)}${text.replace(neighbour, name)}`,
    }));
  const code = block(`def ${name}()`, `return {\n${indented(entry)},\n}`);
  const text = `\n\n\n${indented(code, "", source.indent)}`;
  return copies.length > 0 ? source.splice(...copies, { start: source.lineEnd(definition.end), text }) : undefined;
}
