import { isUtf8 } from "node:buffer";
import { diffArrays } from "diff";
import type Iconv from "iconv-lite";
import { Refusal } from "./refusal.js";

/** How a file's text stands on disk. */
export interface Encoding {
  readonly charset: string;
  readonly bom: boolean;
  /** The line end that most lines have; undefined in a file of one line. */
  readonly newline: string | undefined;
  /** The text with its own line ends, kept only where they are mixed. */
  readonly mixed?: string;
}

export const PLAIN: Encoding = { charset: "utf8", bom: false, newline: undefined };

const BOM = "\uFEFF";
const LINE_END = /\r\n?|\n/g;
const CODING_LINE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/** Gives the text with no BOM and with `\n` line ends, and all that `encode` needs to restore the bytes. */
export function decode(path: string, bytes: Buffer): { text: string; encoding: Encoding } {
  if (bytes.includes(0)) {
    throw new Refusal("It is UTF-16 or binary (it holds NUL bytes), which Frappe cannot read. Save it as UTF-8.", {
      path,
      line: 1,
    });
  }
  const charset = declaredCharset(path, bytes);
  const decoded = charset === "utf8" ? bytes.toString("utf8") : iconv().decode(bytes, charset);
  if (charset === "utf8" ? !isUtf8(bytes) : !iconv().encode(decoded, charset).equals(bytes)) {
    const line = decoded.slice(0, Math.max(0, decoded.indexOf("\uFFFD"))).split("\n").length;
    const expected = charset === "utf8" ? "UTF-8" : `${charset}, the encoding that it declares`;
    throw new Refusal(`It is not valid ${expected}, so Frappe cannot read it. Save it as UTF-8.`, { path, line });
  }
  const bom = decoded.startsWith(BOM);
  const raw = bom ? decoded.slice(1) : decoded;
  if (!raw.includes("\r"))
    return { text: raw, encoding: { charset, bom, newline: raw.includes("\n") ? "\n" : undefined } };

  const counts = new Map<string, number>();
  for (const [end] of raw.matchAll(LINE_END)) counts.set(end, (counts.get(end) ?? 0) + 1);
  const newline = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  return {
    text: raw.replace(LINE_END, "\n"),
    encoding: { charset, bom, newline, mixed: counts.size > 1 ? raw : undefined },
  };
}

export function encode(path: string, text: string, encoding: Encoding): Buffer {
  const { charset, bom, mixed, newline = "\n" } = encoding;
  const raw = (bom ? BOM : "") + (mixed ? keepLineEnds(mixed, text, newline) : text.replaceAll("\n", newline));
  assertEncodable(path, raw, encoding);
  return charset === "utf8" ? Buffer.from(raw) : iconv().encode(raw, charset);
}

export function assertEncodable(path: string, text: string, encoding: Encoding): void {
  if (canEncode(text, encoding)) return;
  const character = Array.from(text).find((each) => !canEncode(each, encoding)) ?? "";
  const advice = "Write it as an escape, or convert the file to UTF-8.";
  throw new Refusal(`It declares ${encoding.charset}, which cannot hold "${character}". ${advice}`, { path, line: 1 });
}

export function canEncode(text: string, { charset }: Encoding): boolean {
  return charset === "utf8" || iconv().decode(iconv().encode(text, charset), charset) === text;
}

function declaredCharset(path: string, bytes: Buffer): string {
  const declared = path.endsWith(".py") ? CODING_LINE.exec(bytes.toString("latin1", 0, 1024))?.[1] : undefined;
  if (!declared || /^utf[-_]?8/i.test(declared)) return "utf8";
  const unknown = `It declares the encoding "${declared}", which is not known. Convert the file to UTF-8.`;
  if (!iconv().encodingExists(declared)) throw new Refusal(unknown, { path, line: 1 });
  return declared;
}

/** Each line that `original` had keeps its own end, and so does a line that took the place of one. */
function keepLineEnds(original: string, text: string, newline: string): string {
  const oldEnds = original.match(LINE_END) ?? [];
  const lines = text.split("\n");
  const ends: string[] = [];
  let old = 0;
  let replaced: string[] = [];
  for (const part of diffArrays(original.split(LINE_END), lines)) {
    const own = part.added ? replaced : oldEnds.slice(old, (old += part.count));
    replaced = part.removed ? own : [];
    if (!part.removed) for (let index = 0; index < part.count; index++) ends.push(own[index] ?? newline);
  }
  return lines.map((line, index) => (index < lines.length - 1 ? line + (ends[index] ?? newline) : line)).join("");
}

/** Its tables are large, and nearly every file is UTF-8. */
function iconv(): typeof Iconv {
  // eslint-disable-next-line @typescript-eslint/no-require-imports, @typescript-eslint/no-unsafe-return -- import() cannot be waited for here.
  return require("iconv-lite");
}
