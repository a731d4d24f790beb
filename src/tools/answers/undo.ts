import { basename } from "node:path";
import type { Bench } from "../../bench/bench.js";
import { writableApp } from "../../bench/target.js";
import { fromTo, unifiedDiff } from "../../files/diff.js";
import { decode } from "../../files/encoding.js";
import { realPath } from "../../files/paths.js";
import { Source } from "../../files/source.js";
import type { ChangedFile } from "../../files/take-back.js";
import { planUndo, undo } from "../../files/undo.js";
import { journalsFor } from "../runtime/recover.js";
import { commandsFor, counted, cutText } from "./words.js";

export async function undoAnswer(
  bench: Bench,
  args: { id?: string; app?: string; dry_run?: boolean },
): Promise<string> {
  const only = args.app === undefined ? bench.home : writableApp(bench, args.app);
  const wanted = { journals: journalsFor(bench), id: args.id, scope: only && realPath(only.dir) };
  const { record, entry, files, warnings } = args.dry_run ? planUndo(wanted) : await undo(wanted);
  const { id } = record;
  if (files.every(({ isRestored }) => isRestored)) {
    return `No change: ${id} (${entry.subject}) is already gone from the files. If git brings it back, undo it by its id.`;
  }
  const app = bench.appHolding(bench.resolve(entry.scope))?.name ?? basename(entry.scope);
  const origins = new Set(files.map(({ from }) => from));
  const lines = files.filter(({ path, from }) => from ?? !origins.has(path)).map((file) => describe(bench, file));
  const migrates = entry.followUps.includes("migrate");
  return [
    `${args.dry_run ? "Dry run, would undo" : "Undid"} ${id}: ${entry.subject} (${counted(lines.length, "file")}).`,
    cutText(lines.join("\n"), 20_000, "read the files for the rest"),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...(migrates
      ? ["A site that has migrated keeps its columns, Custom Fields and Property Setters: remove those with a patch."]
      : []),
    ...(migrates && entry.removedFolders
      ? ["If it has run a patch of this change, it keeps that too: a rename there needs a rename back, not an undo."]
      : []),
    ...commandsFor(new Set(entry.followUps), app),
  ].join("\n");
}

function describe(bench: Bench, { path, now, restored, from, restoredMode }: ChangedFile): string {
  const nameOf = (each: string): string => bench.at({ path: bench.resolve(each) });
  const name = nameOf(path);
  if (from) return `Moved back: ${fromTo(name, nameOf(from))}`;
  if (restoredMode !== undefined) return `Restored: ${name}`;
  const sourceOf = (bytes: Buffer): Source => new Source(path, decode(path, bytes).text);
  return restored ? unifiedDiff({ before: now && sourceOf(now), after: sourceOf(restored) }, name) : `Removed: ${name}`;
}
