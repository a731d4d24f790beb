import { basename } from "node:path";
import type { Bench } from "../../bench/bench.js";
import { unifiedDiff } from "../../files/diff.js";
import { decode } from "../../files/encoding.js";
import { realPath } from "../../files/paths.js";
import { Source } from "../../files/source.js";
import { planUndo, undo, type Reversal } from "../../files/undo.js";
import { journalOf } from "../recover.js";
import { commandsFor, counted, cutText } from "../words.js";

export async function undoAnswer(
  bench: Bench,
  args: { id?: string; app?: string; dry_run?: boolean },
): Promise<string> {
  const journal = journalOf(bench);
  const wanted = { id: args.id, scope: args.app === undefined ? undefined : realPath(bench.app(args.app).dir) };
  const { id, entry, files } = args.dry_run ? planUndo(journal, wanted) : await undo(journal, wanted);
  if (files.every(({ now, restored }) => (now && restored ? now.equals(restored) : now === restored))) {
    return `No change: ${id} (${entry.subject}) is already gone from the files. If git brings it back, undo it by its id.`;
  }
  const app = bench.appHolding(bench.resolve(entry.scope))?.name ?? basename(entry.scope);
  const lines = files.map((file) => describe(bench, file));
  const migrates = entry.followUps.includes("migrate");
  return [
    `${args.dry_run ? "Dry run, would undo" : "Undid"} ${id}: ${entry.subject} (${counted(files.length, "file")}).`,
    cutText(lines.join("\n"), 20_000, "read the files for the rest"),
    ...(migrates
      ? ["A site that has migrated keeps its columns, Custom Fields and Property Setters: remove those with a patch."]
      : []),
    ...commandsFor(new Set(entry.followUps), app),
  ].join("\n");
}

function describe(bench: Bench, { path, now, restored }: Reversal["files"][number]): string {
  const name = bench.at({ path: bench.resolve(path) });
  const sourceOf = (bytes: Buffer): Source => new Source(path, decode(path, bytes).text);
  return restored ? unifiedDiff({ before: now && sourceOf(now), after: sourceOf(restored) }, name) : `Removed: ${name}`;
}
