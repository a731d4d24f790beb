import type { Source } from "../../files/source.js";

/** What stands round a word. It is read as text, since it may be in any language, or in code inside a string. */
export interface Mention {
  readonly name: string;
  /** The end of what stands before it on its line. */
  readonly before: string;
  /** The start of what follows it. */
  readonly after: string;
  readonly isProperty: boolean;
  readonly isQuoted: boolean;
  readonly isInComment: boolean;
  /** The variable whose property it is. */
  readonly receiver: string | undefined;
  /** The other properties of that variable nearby, or the other strings of its list. */
  readonly siblings: readonly string[];
}

/** How many characters to each side are searched for siblings. */
const NEARBY = 800;
/** Vue's `value` and a resource's `doc` or `data` stand for the variable that holds them. */
const RECEIVER = /(?<chain>(?<variable>[A-Za-z_]\w*)(?:\??\.(?:value|doc|data)|\[\w+\])?)\??\.$/;
const STRING = String.raw`\s*\\?["'][\w .()*]+\\?["']\s*`;
const LIST_BEFORE = new RegExp(String.raw`(?:\[|(?<![\w)\]])\()((?:${STRING},)*)\s*\\?["']$`);
const LIST_AFTER = new RegExp(String.raw`^\\?["']\s*((?:,${STRING})*),?\s*[\])]`);

export function mentionAt(source: Source, offset: number, name: string): Mention {
  const end = offset + name.length;
  const [left, right] = [source.text.slice(Math.max(offset - NEARBY, 0), offset), source.text.slice(end, end + NEARBY)];
  const before = source.text.slice(Math.max(source.lineStart(offset), offset - 120), offset);
  const isProperty = before.endsWith(".") && !right.startsWith("(");
  const isQuoted = /["'](\w+\()?$/.test(before) && /^[\\)]?["']/.test(right);
  const { chain, variable } = (isProperty ? RECEIVER.exec(before)?.groups : undefined) ?? {};
  const siblings = chain ? propertiesOf(chain, left + name + right) : isQuoted ? stringsOfList(left, right) : [];
  return {
    name,
    before,
    after: right.slice(0, 20),
    isProperty,
    isQuoted,
    isInComment: /(^|\s)(#|\/\/|\/\*|<!--)|^\s*\*/.test(left.slice(left.lastIndexOf("\n") + 1)),
    receiver: variable,
    siblings: [...new Set(siblings)].filter((each) => each !== name),
  };
}

function propertiesOf(chain: string, text: string): string[] {
  const receiver = chain.replaceAll("?", "").replace(/[.[\]]/g, "\\$&");
  // A name that the end of the text cuts short is left out, as is a method.
  const properties = new RegExp(String.raw`(?<=\W${receiver}\.)\w+(?=[^\w(])`, "g");
  return text.replaceAll("?.", ".").match(properties) ?? [];
}

function stringsOfList(left: string, right: string): string[] {
  const [earlier, later] = [LIST_BEFORE.exec(left)?.[1], LIST_AFTER.exec(right)?.[1]];
  if (earlier === undefined || later === undefined) return [];
  return `${earlier}${later}`.split(",").flatMap((item) => item.replace(/ as \w+|[\\"']/g, "").trim() || []);
}
