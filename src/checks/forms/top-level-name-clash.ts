import type { Source } from "../../files/source.js";
import { isFunction, usesOf, type Declaration } from "../../syntax/javascript/bindings.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { declarationsIn } from "../../syntax/javascript/names.js";
import { parentOf, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { ADDED, ADDING } from "./examples.js";
import { neighboursOf, secondLoadOf, type JoinedScript } from "./subjects.js";

export const topLevelNameClash: Rule<JoinedScript> = {
  id: "top-level-name-clash",
  level: "error",
  description:
    "Two scripts of one form or list declare the same top-level name. They run as one text: a const, let or class is then a syntax error that stops them all, and a function replaces the other (a warning).",
  example: {
    file: ADDED,
    wrong: "const LIMIT = 20;",
    right: "const MAP_LIMIT = 20;",
    beside: { ...ADDING, [IN.form]: "const LIMIT = 10;" },
  },

  *check(script) {
    const { app, source, doctype, kind } = script;
    const advice = secondLoadOf(script);
    const repeated = advice && firstLexicalName(source);
    if (advice && repeated)
      yield {
        offset: startOf(repeated.id),
        message: `This file is loaded twice, which declares ${repeated.id.name} twice, so no ${kind} script of ${doctype} runs.`,
        fix: advice,
      };
    const declared = declarationsIn(parseJavaScript(source).program);
    const mayClash = ({ path, text }: Source): boolean =>
      path !== source.path && declared.some(({ id }) => text.includes(id.name));
    for (const other of declared.length > 0 ? neighboursOf(script).earlier.filter(mayClash) : []) {
      const theirs = new Map(declarationsIn(parseJavaScript(other).program).map((each) => [each.id.name, each]));
      for (const ours of declared) {
        const rival = theirs.get(ours.id.name);
        if (!rival) continue;
        const kinds = [ours.kind, rival.kind];
        const where = `${ours.id.name} is also declared in ${app.bench.at(other.placeAt(startOf(rival.id)))}`;
        const problem = { offset: startOf(ours.id), fix: "Rename it, with the app's name in front." };
        if (kinds.some((each) => each !== "var" && each !== "function"))
          yield {
            ...problem,
            message: `${where}. Joined, they do not parse, so no ${kind} script of ${doctype} runs.`,
          };
        else if (holdsFunction(ours) && meaningOf(ours.statement) !== meaningOf(rival.statement))
          yield {
            ...problem,
            // One that the script never uses is there to replace the other.
            level: usesOf(ours.id).length > 0 ? "warning" : "info",
            message: `${where}. The scripts share one scope, so one replaces the other in both.`,
          };
      }
    }
  },
};

/** The first top-level `const`, `let` or `class`: one text cannot declare it again. */
export function firstLexicalName(source: Source): Declaration | undefined {
  return declarationsIn(parseJavaScript(source).program).find(({ kind }) => kind !== "var" && kind !== "function");
}

function holdsFunction({ id, kind }: Declaration): boolean {
  const declarator = parentOf(id);
  return kind === "function" || (declarator?.type === "VariableDeclarator" && isFunction(declarator.init));
}
