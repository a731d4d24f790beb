import { createRequire } from "node:module";
import type { Node } from "@babel/types";
import { once, type Source } from "../../files/source.js";
import { constantOf, isFunction, type FunctionNode } from "./bindings.js";
import { allNodesIn, endOf, isMember, keyOf, maskedText, parentOf, startOf } from "./parse.js";
import type * as TsMorph from "ts-morph";

const load: (name: "ts-morph") => typeof TsMorph = createRequire(import.meta.url);

/**
 * The function of this file that an expression stands for: itself, one that it names, or an object's member
 * such as `this.helper`. Only the last needs ts-morph, which is slow to load and is loaded for nothing else.
 */
export function functionBehind(source: Source, expression: Node): FunctionNode | undefined {
  const value = constantOf(expression);
  if (isFunction(value)) return value;
  const candidates = isMember(value) ? memberFunctionsIn(source).get(keyOf(value) ?? "") : undefined;
  if (!candidates) return undefined;
  const ends = declarationEnds(source, value);
  return candidates.find((candidate) => ends.includes(endOf(candidate)));
}

/** The functions that are the value of some object's member, by the member's name. */
const memberFunctionsIn = once((source: Source): ReadonlyMap<string, FunctionNode[]> => {
  const functions = new Map<string, FunctionNode[]>();
  for (const node of allNodesIn(source)) {
    const isAssignment = node.type === "AssignmentExpression";
    const name = keyOf(isAssignment ? node.left : node);
    if (name === undefined || parentOf(node)?.type === "ObjectPattern") continue;
    const value = constantOf(isAssignment ? node.right : node.type === "ObjectProperty" ? node.value : node);
    if (!isFunction(value)) continue;
    if (!functions.has(name)) functions.set(name, []);
    functions.get(name)?.push(value);
  }
  return functions;
});

let project: TsMorph.Project | undefined;

/** Where each function ends that TypeScript's checker takes the expression to be. */
function declarationEnds(source: Source, expression: Node): number[] {
  project ??= new (load("ts-morph").Project)({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: { allowJs: true, noLib: true, noResolve: true, noImplicitThis: true, types: [] },
  });
  const text = maskedText(source);
  const last = project.getSourceFile("script.js");
  const file = last?.getFullText() === text ? last : project.createSourceFile("script.js", text, { overwrite: true });
  const node = file.getDescendantAtStartWithWidth(startOf(expression), endOf(expression) - startOf(expression));
  const signatures = node?.getType().getCallSignatures() ?? [];
  return signatures.flatMap(({ compilerSignature }) => compilerSignature.declaration?.end ?? []);
}
