import { join } from "node:path";
import type { App } from "../../bench/bench.js";
import { currentBytes } from "../../files/disk.js";
import { entriesIn, sha256, unpack } from "../../files/journal.js";
import { realPath, slashed } from "../../files/paths.js";
import { unlessRefused } from "../../files/refusal.js";
import { journalsFor } from "../../tools/runtime/recover.js";
import { committedTexts } from "./committed.js";
import { textAt, type HookEvent } from "./event.js";
import { textOf } from "./watch.js";

const MOST_ENTRIES = 30;

/** Of some changed files, those that neither one of our tools wrote, which has had its say, nor git checked out. */
export function writtenByHand({ input }: HookEvent, app: App, paths: readonly string[]): string[] {
  const ours = writtenByTools(app);
  const left = paths.filter((path) => {
    const bytes = unlessRefused(() => currentBytes(path));
    return !ours.has([join(realPath(app.dir), slashed(app.dir, path)), bytes && sha256(bytes)].join());
  });
  // One command may both edit and commit.
  if (/\bgit\b.*\bcommit\b/.test(textAt(input, "command") ?? "")) return left;
  const committed = committedTexts(app, left);
  return left.filter((path) => {
    const text = committed.get(path);
    return text === undefined || text !== textOf(app, path);
  });
}

/** Each path with the digest of what a recent write or undo left there. */
function writtenByTools(app: App): Set<string> {
  const recent = unlessRefused(() => entriesIn(journalsFor(app.bench, [app]), "done", "undone")) ?? [];
  const written = new Set<string>();
  for (const file of recent.slice(-MOST_ENTRIES)) {
    const entry = unlessRefused(() => file.read());
    if (!entry) continue;
    for (const { path, before, after } of entry.files) {
      const left = file.state === "done" ? after : before && sha256(unpack(before));
      written.add([join(entry.scope, path), left].join());
    }
  }
  return written;
}
