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
  const lines = files.map((file) => describe(bench, file));
  const migrates = entry.followUps.includes("migrate");
  return [
    `${args.dry_run ? "Dry run, would undo" : "Undid"} ${id}: ${entry.subject} (${counted(files.length, "file")}).`,
    cutText(lines.join("\n"), 20_000, "read the files for the rest"),
    ...(migrates
      ? ["A site that has migrated keeps its columns, Custom Fields and Property Setters: remove those with a patch."]
      : []),
    ...commandsFor(new Set(entry.followUps), basename(entry.scope)),
  ].join("\n");
}

function describe(bench: Bench, { path, now, restored }: Reversal["files"][number]): string {
  const name = bench.at({ path: bench.resolve(path) });
  const sourceOf = (bytes: Buffer): Source => new Source(path, decode(path, bytes).text);
  return restored ? unifiedDiff({ before: now && sourceOf(now), after: sourceOf(restored) }, name) : `Removed: ${name}`;
}
