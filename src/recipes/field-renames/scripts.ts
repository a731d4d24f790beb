import { extname } from "node:path";
import { findNodeAtOffset, getNodePath } from "jsonc-parser";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { Source } from "../../files/source.js";
import type { Embedded } from "../../references/embedded.js";
import { allNodesIn, parseJavaScript, startOf } from "../../syntax/javascript/parse.js";
import { JsonCursor } from "../../syntax/json/cursor.js";
import { jsonTree } from "../../syntax/json/parse.js";
import { codeOfComponent } from "../../syntax/vue/component.js";
import type { Mention } from "./definitions.js";

/** Whether a file is a script that cannot be parsed after an edit, as one with JSX under another extension. */
export function isUncheckable(source: Source): boolean {
  return source.path.endsWith(".js") && !unlessRefused(() => parseJavaScript(source));
}

/** Whether a name is both a key and a variable, as in `{ qty }`. The variable keeps its name. */
export function isShorthand({ source, offset }: Mention): boolean {
  if (!source.path.endsWith(".json")) return shorthandsInFile(source).includes(offset);
  const node = findNodeAtOffset(jsonTree(source), offset);
  const path = node ? getNodePath(node) : [];
  // Other values, such as `format:A-{qty}`, may parse as scripts too.
  if (!String(path.at(-1)).endsWith("script")) return false;
  const { text } = path.reduce((cursor, key) => cursor.get(key), JsonCursor.of(source));
  return shorthandsIn(text, ".js").includes(offset);
}

const shorthandsInFile = once((source: Source): number[] => {
  const extension = extname(source.path);
  const component = extension === ".vue" ? codeOfComponent(source) : undefined;
  if (component) return shorthandsIn(component.code, component.extension);
  return /^\.[jt]sx?$/.test(extension) ? shorthandsIn({ text: source.text, offsetOf: (at) => at }, extension) : [];
});

function shorthandsIn({ text, offsetOf }: Embedded, extension: string): number[] {
  const nodes = unlessRefused(() => allNodesIn(new Source(`code${extension}`, text))) ?? [];
  return nodes.flatMap((node) =>
    node.type === "ObjectProperty" && node.shorthand ? (offsetOf(startOf(node)) ?? []) : [],
  );
}
