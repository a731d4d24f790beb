import { createHash } from "node:crypto";
import { extname } from "node:path";
import type { App } from "../../bench/bench.js";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { RULE_FAILED, type Finding } from "../rule.js";
import { wordAt, type Anchor } from "./anchor.js";

// Users' baselines hold what is derived here. A change to it needs a new format of the baseline.

/** What makes a finding the same one in another state of the app. It has no line, no count and none of our words. */
export interface Identity {
  /** From the app's repository, with forward slashes. */
  readonly file: string;
  readonly rule: string;
  /** The class and function, the handler, or the keys that enclose it. */
  readonly symbol: string;
  readonly subject: string;
}

export interface Identified extends Finding {
  readonly identity: Identity;
  /** Just past the faulty text. */
  readonly endLine: number;
  readonly endColumn: number;
}

type Reader = (source: Source, offset: number) => Anchor;

const MOST_CHARACTERS = 160;

export function keyOf({ file, rule, symbol, subject }: Identity): string {
  // macOS may give a file's name with its accents decomposed.
  return JSON.stringify([file, rule, symbol, subject]).normalize();
}

/** Reads each finding's identity from its file, as the app has it. Parses only the files that have findings. */
export async function identify(app: App, findings: readonly Finding[]): Promise<Identified[]> {
  const readers = new Map<string, Reader | undefined>();
  for (const extension of new Set(findings.map(({ path }) => extname(path))))
    readers.set(extension, await readerFor(extension));
  return findings.map((finding) => {
    const { path, rule, line, column } = finding;
    const source = rule === RULE_FAILED.id ? undefined : unlessRefused(() => app.files.read(path));
    const offset = source ? Math.min((lineStarts(source)[line - 1] ?? 0) + column - 1, source.text.length) : 0;
    const anchor = source && anchorAt(source, offset, readers.get(extname(path)));
    const identity = {
      file: slashed(app.dir, path),
      rule,
      symbol: compact(anchor?.symbol.join(".") ?? ""),
      subject: compact(finding.subject ?? anchor?.subject ?? ""),
    };
    if (!anchor) return { ...finding, identity, endLine: line, endColumn: column };
    const end = Math.max(offset, finding.end ?? anchor.end);
    return { ...finding, identity, endLine: source.lineAt(end), endColumn: source.columnAt(end) };
  });
}

async function readerFor(extension: string): Promise<Reader | undefined> {
  if (extension === ".py") return (await import("./python.js")).anchorAt;
  if (extension === ".json") return (await import("./json.js")).anchorAt;
  return /^\.[jt]sx?$/.test(extension) ? (await import("./javascript.js")).anchorAt : undefined;
}

function anchorAt(source: Source, offset: number, read: Reader | undefined): Anchor {
  const parsed = read && unlessRefused(() => read(source, offset));
  if (parsed) return parsed;
  if (!read && !source.path.endsWith(".txt")) return { symbol: [], ...wordAt(source, offset) };
  // An entry of a list, or a line that does not parse.
  const end = source.lineEnd(offset);
  return { symbol: [], subject: source.text.slice(source.lineStart(offset), end), end };
}

const lineStarts = once(({ text }: Source) => [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)]);

/** On one line, and short. A digest stands for what is cut. */
function compact(text: string): string {
  const line = text.replace(/\s+/g, " ").trim();
  if (line.length <= MOST_CHARACTERS) return line;
  const head = Array.from(line)
    .slice(0, MOST_CHARACTERS - 10)
    .join("");
  return `${head}…${createHash("sha256").update(line).digest("hex").slice(0, 8)}`;
}
