import { GeneratedCode } from "./generated.js";

const TAG = /\{%(=?)([^]*?)%\}|\{\{([^]*?)\}\}/g;
/** The desk turns these few statements of Jinja's into JavaScript. */
const LOOP = /^(\s*for\s+)(\w+)(\s+in\s+)([\w.]+)\s*$/;
const CONDITION = /^(\s*if\s+(?:not\s+)?)([^({][^{]*)$/;

/** The code in one of the desk's templates, as one script. */
export function codeOfMicroTemplate(template: string): GeneratedCode {
  const code = new GeneratedCode();
  for (const { 1: sign = "", 2: statement, 3: expression = "", index } of template.matchAll(TAG)) {
    const start = index + 2 + sign.length;
    if (statement === undefined || sign)
      code
        .add(";(")
        .add(statement ?? expression, start)
        .add("\n);");
    else addStatement(code, statement, start);
  }
  return code;
}

function addStatement(code: GeneratedCode, statement: string, start: number): void {
  const [, keyword = "", item, between = "", list = ""] = LOOP.exec(statement) ?? [];
  const [, opening = "", test] = CONDITION.exec(statement) ?? [];
  const word = statement.trim();
  if (item)
    code
      .add(`for (const ${item} of `)
      .add(list, start + (keyword + item + between).length)
      .add(") {");
  else if (test)
    code
      .add(opening.includes("not") ? "if (!" : "if (")
      .add(test, start + opening.length)
      .add(") {");
  else if (word === "endif" || word === "endfor") code.add("}");
  else if (word === "else") code.add("} else {");
  else code.add(statement, start);
  code.add("\n");
}
