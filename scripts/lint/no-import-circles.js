import { readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

/** The project's files that one imports in any way: for types alone, or on demand, too. */
function importsIn(path, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName, pos }) => ({ path: resolve(dirname(path), fileName.replace(/\.js$/, ".ts")), offset: pos }));
}

function routeBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from) || !ts.sys.fileExists(from)) return undefined;
  seen.add(from);
  if (!known.has(from)) known.set(from, importsIn(from, readFileSync(from, "utf8")));
  for (const { path } of known.get(from)) {
    const rest = routeBetween(path, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** An ESLint rule. Its option lists the folders of recursive evaluators, within each of which a circle is allowed. */
export const noImportCircles = {
  meta: { type: "problem", schema: [{ type: "array", items: { type: "string" } }] },
  create: ({ filename, sourceCode, cwd, options: [evaluators = []], report }) => ({
    Program() {
      const evaluator = evaluators.map((folder) => resolve(cwd, folder)).find((folder) => dirname(filename) === folder);
      for (const { path, offset } of importsIn(filename, sourceCode.text)) {
        const route = dirname(path) === evaluator ? undefined : routeBetween(path, filename, new Set());
        const message = `This import closes a circle: ${route?.map((each) => relative(cwd, each)).join(" > ")}.`;
        if (route) report({ loc: sourceCode.getLocFromIndex(offset), message });
      }
    },
  }),
};
