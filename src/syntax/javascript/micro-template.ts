import { GeneratedCode } from "./generated.js";

/** The desk turns these few statements of Jinja's into JavaScript. */
const LOOP = /^(\s*for\s+)(\w+)(\s+in\s+)([\w.]+)\s*$/;
const CONDITION = /^(\s*if\s+(?:not\s+)?)([^\s({][^{]*)$/;

/** The code in one of the desk's templates, as one script. */
export function codeOfMicroTemplate(template: string): GeneratedCode {
  const code = new GeneratedCode();
  const opening = /\{(?:%=?|\{)/g;
  const last = { "%}": template.lastIndexOf("%}"), "}}": template.lastIndexOf("}}") };
  for (let match; (match = opening.exec(template));) {
    const [start, closing] = [opening.lastIndex, match[0] === "{{" ? "}}" : "%}"] as const;
    if (start > last[closing]) continue;
    const text = template.slice(start, template.indexOf(closing, start));
    opening.lastIndex += text.length + closing.length;
    if (match[0] === "{%") addStatement(code, text, start);
    else code.add(";(").add(text, start).add("\n);");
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
