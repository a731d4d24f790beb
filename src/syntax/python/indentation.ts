import type { Source } from "../../files/source.js";
import { opensBlock, syntaxError, widthOf, type Line } from "./lines.js";

const DEEPEST = 99;

/** How many blocks each statement is in, counted from `base`. Refuses the indentation that CPython refuses. */
export function levelsOf(source: Source, lines: readonly Line[], base = ""): Map<Line, number> {
  const levels = new Map<Line, number>();
  const open = [base];
  let opener: Line | undefined;
  for (const line of lines) {
    if (line.kind === "statement") {
      const fault = enter(open, line.indent, opener !== undefined);
      if (fault) throw syntaxError(source, line.start, fault);
      levels.set(line, open.length - 1);
    }
    if (line.kind !== "blank" && line.kind !== "comment") opener = opensBlock(line) ? line : undefined;
  }
  if (opener) throw syntaxError(source, opener.start, "expected an indented block");
  return levels;
}

/** Moves the stack of open indentations to `indent`, or says why that cannot be. */
function enter(open: string[], indent: string, startsBlock: boolean): string | undefined {
  const stepFromTop = (tab: number): number => Math.sign(widthOf(indent, tab) - widthOf(open.at(-1) ?? "", tab));
  const isDeeper = stepFromTop(8) > 0;
  while (open.length > 1 && stepFromTop(8) < 0) open.pop();
  if (stepFromTop(8) !== stepFromTop(1)) return "tabs and spaces are mixed inconsistently";
  if (isDeeper !== startsBlock) return isDeeper ? "unexpected indent" : "expected an indented block";
  if (isDeeper) return open.push(indent) > DEEPEST + 1 ? "too many levels of indentation" : undefined;
  return stepFromTop(8) === 0 ? undefined : "the indentation matches no outer level";
}
