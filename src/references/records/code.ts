import type { FieldUse } from "../../framework/field-use.js";
import type { JsonCursor } from "../../syntax/json/cursor.js";
import { placed } from "../embedded.js";
import { holdersOf } from "../fields.js";
import { referencesInScriptText } from "../javascript/index.js";
import { referencesInJinja } from "../jinja/index.js";
import { referencesInPythonText } from "../python/index.js";
import type { Reference } from "../reference.js";
import { fieldIn, type Context } from "./names.js";

// References in the code that JSON strings hold.

/** The most characters that JSON takes to write one. */
const LONGEST_ESCAPE = 6;

/** What `read` finds in a string, placed in the file. */
export function inCode(
  { focus }: Context,
  value: JsonCursor,
  read: (code: string) => readonly Reference[],
): Reference[] {
  const code = value.string;
  if (code === undefined || focus?.(value.offset, value.offset + code.length * LONGEST_ESCAPE + 2) === false) return [];
  return placed(read(code.replaceAll("\r", " ")), value.text);
}

/** `use` is of what the code reads straight from `doc`, where that is not a document as in any other code. */
export function inPython(context: Context, value: JsonCursor, use?: FieldUse): Reference[] {
  const { app, doctypes } = context;
  return inCode(context, value, (code) => withUse(referencesInPythonText(app, code, { doc: doctypes }), code, use));
}

export function inJinja(context: Context, value: JsonCursor): Reference[] {
  return inCode(context, value, (code) => referencesInJinja(context.app, code, { doc: context.doctypes }));
}

export function inScript(context: Context, value: JsonCursor): Reference[] {
  const { app, doctypes } = context;
  return inCode(context, value, (code) =>
    referencesInScriptText(app, code, {}, doctypes.names[0] ? doctypes : undefined),
  );
}

const EVAL = "eval:";

/** In what follows `eval:`, `doc` is the document or row, and `parent` the document that holds it. */
export function inExpression(context: Context, value: JsonCursor, use: FieldUse): Reference[] {
  if (!value.string?.startsWith(EVAL)) return [];
  const { app, doctypes } = context;
  return inCode(context, value, (text) => {
    const code = " ".repeat(EVAL.length) + text.slice(EVAL.length);
    // Finding a child's parents reads every schema.
    const parent = /parent|frm/.test(code) ? holdersOf(app.bench, doctypes) : undefined;
    const globals = { doc: doctypes, ...(parent && { parent }) };
    return withUse(referencesInScriptText(app, code, globals, parent), code, use);
  });
}

export function inCondition(context: Context, value: JsonCursor, use: FieldUse): Reference[] {
  return value.string?.startsWith(EVAL) ? inExpression(context, value, use) : fieldIn(value, context.doctypes, use);
}

const ON_DOCUMENT = /(?<![\w.])(doc|parent)(\??\.|\.get\(["']|\[["'])$/;

function withUse(references: readonly Reference[], code: string, use: FieldUse | undefined): Reference[] {
  return references.map((each) =>
    use && each.kind === "field" && ON_DOCUMENT.test(code.slice(Math.max(0, each.start - 16), each.start))
      ? { ...each, use: { ...use, expects: each.use.expects } }
      : each,
  );
}
