import { allStatements, parseTemplate } from "./parse.js";

/** Its range is the path's, without the quotes. */
export interface NamedTemplate {
  readonly tag: "include" | "extends" | "import" | "from";
  readonly path: string;
  readonly start: number;
  readonly end: number;
  /** It says `ignore missing`. */
  readonly isOptional: boolean;
}

/** The templates that one includes, extends or imports by a path that is written out. */
export function templatesNamedIn(text: string): NamedTemplate[] {
  return allStatements(parseTemplate(text)).flatMap((statement) => {
    if (statement.kind !== "template" || statement.path.kind !== "string") return [];
    const { tag, path, isOptional } = statement;
    return [{ tag, path: path.text, start: path.start, end: path.end, isOptional }];
  });
}
