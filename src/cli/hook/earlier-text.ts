import { listAt, textAt, valueAt, type HookEvent } from "./event.js";

/** A file's text at some moment: null if there was no such file, and undefined if that is not known. */
export type Text = string | null | undefined;

/** What the file held before the edit, by the event's own account. `now` is what it holds. */
export function textBefore({ input, response }: HookEvent, now: string): Text {
  if (valueAt(response, "type") === "create") return null;
  const original = textAt(response, "originalFile") ?? textAt(response, "originalFileContents");
  if (original !== undefined) return original === "" && textAt(input, "old_string") === "" ? null : plain(original);
  const edits = listAt(input, "edits");
  return unreplaced(edits.length > 0 ? edits : [input], now) ?? unpatched(listAt(response, "structuredPatch"), now);
}

/** As a `Source` holds it. */
function plain(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** A replacement can be taken back only where its new text stands just once. */
function unreplaced(edits: readonly unknown[], now: string): string | undefined {
  let text = now;
  for (const edit of edits.toReversed()) {
    const [old, next] = [textAt(edit, "old_string"), textAt(edit, "new_string")];
    const parts = next ? text.split(plain(next)) : [];
    if (old === undefined || parts.length !== 2) return undefined;
    text = parts.join(plain(old));
  }
  return text;
}

/** The patch is made for display, with two spaces for each tab that begins a line. */
function unpatched(hunks: readonly unknown[], now: string): string | undefined {
  const lines = now.split("\n");
  const shown = (line: string): string => line.replace(/^\t+/, (tabs) => "  ".repeat(tabs.length));
  const hasTabs = /^\t/m.test(now);
  const stored = (line: string): string =>
    hasTabs ? line.replace(/^( {2})+/, (s) => "\t".repeat(s.length / 2)) : line;
  for (const hunk of hunks.toReversed()) {
    const start = Number(valueAt(hunk, "newStart")) - 1;
    const old: string[] = [];
    let end = start;
    for (const row of listAt(hunk, "lines").map(String)) {
      const [sign, content] = [row[0], row.slice(1).replace(/\r$/, "")];
      if (sign === "-") old.push(stored(content));
      if (sign !== " " && sign !== "+") continue;
      const line = lines[end++];
      if (line === undefined || shown(line) !== shown(content)) return undefined;
      if (sign === " ") old.push(line);
    }
    if (!(start >= 0)) return undefined;
    lines.splice(start, end - start, old.join("\n"));
    if (old.length === 0) lines.splice(start, 1);
  }
  return hunks.length > 0 ? lines.join("\n") : undefined;
}
