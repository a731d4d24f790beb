import type { Span } from "./version.js";

/** Where Frappe's source shows a fact. `npm run verify:facts` looks for each in a checkout. */
export interface Evidence extends Span {
  /** Relative to Frappe's Python package. */
  readonly file: string;
  /** A name, or another short piece of text, that stands in that file. */
  readonly symbol: string;
}

/** All that the modules loaded so far have cited. */
export const CITED: Evidence[] = [];

/** Call it at the top level of a module, beside the fact. */
export function cite(file: string, symbol: string, span: Span = {}): Evidence {
  const evidence = { file, symbol, ...span };
  CITED.push(evidence);
  return evidence;
}
