// Compares our Python syntax check with CPython's compiler.
import { execFileSync } from "node:child_process";
import { importSource } from "./import-source.js";

const [{ assertValidPython }, { Source }, { decode }, { Refusal }] = await importSource(
  "syntax/python/validate.ts",
  "files/source.ts",
  "files/encoding.ts",
  "files/refusal.ts",
);

const COMPILER = `
import base64, json, sys, warnings
warnings.simplefilter("ignore")
def fault(code):
    try:
        compile(base64.b64decode(code), "sample", "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return getattr(error, "msg", None) or repr(error)
print(json.dumps([fault(code) for code in json.load(sys.stdin)]))`;

/** What CPython says of syntax that came with 3.14, which may not be at hand. */
const NEWER = /^multiple exception types must be parenthesized$/;

const TOKEN = /[^\W\d]\w*|\d[\w.]*|\*\*|[-+*/%&|^<>=!:]=|->|\n[ \t]*|\S/g;
const INSERTS = `
  ( ) [ ] { } , : ; . = == := += * ** / - ~ @ -> ... ' " \\ # ! 0 1. x _ None True and as assert async await break
  case class continue def del elif else except finally for from global if import in is lambda match nonlocal not or
  pass raise return try while with yield`
  .trim()
  .split(/\s+/)
  .concat("\n", "\n ", "\t");

/**
 * The samples (`{name, bytes}`) on which we and the interpreters differ, each with `ours` or `theirs`: the fault that
 * only that side finds. Code is valid if any of the interpreters compiles it. `valid` counts those samples.
 */
export function compare(samples, pythons) {
  const faults = faultsByCPython(samples, pythons);
  const differences = samples.flatMap((sample, index) => {
    const [ours, theirs] = [ourFault(sample), faults[index]];
    return !ours === !theirs || NEWER.test(theirs) ? [] : [{ ...sample, ours, theirs }];
  });
  return { valid: faults.filter((fault) => !fault).length, differences };
}

function faultsByCPython(samples, [python, ...others]) {
  const input = JSON.stringify(samples.map(({ bytes }) => bytes.toString("base64")));
  const faults = JSON.parse(execFileSync(python, ["-I", "-c", COMPILER], { input, maxBuffer: Infinity }));
  const rejected = samples.filter((_, index) => faults[index]);
  if (others.length === 0 || rejected.length === 0) return faults;
  const again = faultsByCPython(rejected, others);
  return faults.map((fault) => fault && again.shift() && fault);
}

function ourFault({ bytes }) {
  try {
    const { text, encoding } = decode("sample.py", bytes);
    assertValidPython(new Source("sample.py", text, encoding));
    return undefined;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `${error.place?.line ?? 1}: ${error.message}`;
  }
}

/** Gives a function that picks an index below a length: the same series for the same seed. */
export function picker(seed) {
  let state = seed >>> 0;
  return (length) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * length);
  };
}

/** A file's short functions and classes, moved to the left margin. */
export function piecesOf(text) {
  const definitions = text.matchAll(/^([ \t]*)(?:async def|def|class) .*\n(?:\1[ \t)].*\n|\n){1,30}(?!\1[ \t)]|\n)/gm);
  return [...definitions].map(([piece, indent]) => piece.replaceAll(new RegExp(`^${indent}`, "gm"), ""));
}

/** The text with one token dropped, doubled, replaced, swapped with the next, or preceded by another. */
export function mutated(text, pick) {
  const tokens = [...text.matchAll(TOKEN)];
  const at = pick(tokens.length);
  const [{ 0: token, index }, next] = [tokens[at], tokens[at + 1] ?? { 0: "", index: text.length }];
  const [before, after] = [text.slice(0, index), text.slice(index + token.length)];
  const insert = INSERTS[pick(INSERTS.length)];
  return [
    `${before}${after}`,
    `${before}${token} ${token}${after}`,
    `${before}${insert}${after}`,
    `${before}${next[0]} ${token}${text.slice(next.index + next[0].length)}`,
    `${before}${insert} ${token}${after}`,
  ][pick(5)];
}
