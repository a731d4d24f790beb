import type { Bench } from "../bench/bench.js";
import { targetOf } from "../bench/target.js";
import type { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import { editFiles } from "./field-renames/edits.js";
import { aliasesFor, withKeysKept } from "./field-renames/kept-keys.js";
import { mapperWarnings } from "./field-renames/mappers.js";
import { mentionsOf, type SortedMention } from "./field-renames/mentions.js";
import { assertRenamable, meaningsOf } from "./field-renames/new-name.js";
import { hasRenamePatch, isInColumn, writeRenamePatch } from "./field-renames/patch.js";
import { appOf, fieldNamed, renameOf, type RenameRequest } from "./field-renames/rename.js";
import { reportMentions } from "./field-renames/report.js";
import { isUncheckable } from "./field-renames/scripts.js";

export async function renameField(bench: Bench, given: RenameRequest): Promise<Change> {
  const request = { ...given, field: given.field.trim(), to: given.to.trim() };
  const target = targetOf(bench, { doctype: request.doctype, app: appOf(bench, request) });
  if (target.name === "*") throw new Refusal('A field belongs to one DocType, and not to "*". Name the DocType.');
  const { field: from, to } = request;
  const change = target.change(`${target.name}.${to} in place of ${from}`);
  if (fieldNamed(target, to) && hasRenamePatch(target.app, target.name, from, to)) return change;

  const rename = renameOf(target, request);
  assertRenamable(rename);
  const { mentions: found, unreadable } = await mentionsOf(rename);
  const editable = found.map((each): SortedMention => {
    return each.fate === "renamed" && isUncheckable(each.source) ? { ...each, fate: "possible" } : each;
  });
  const aliases = aliasesFor(rename, editable);
  const mentions = withKeysKept(rename, editable, aliases);

  editFiles(change, rename, mentions, aliases);
  writeRenamePatch(change, rename);

  change.warn(...meaningsOf(rename), ...mapperWarnings(rename));
  for (const { place, message } of unreadable)
    if (place) change.warn(`${bench.at(place)} ${message} Nothing in this file was renamed.`);
  reportMentions(change, rename, mentions, aliases);
  if (isInColumn(rename))
    change.note(
      `The column ${from} stays on each site, with its values as they were. ` +
        `One that a removed field left under the name ${to} becomes ${to}_removed.`,
    );
  return change.note(
    bench.options.site
      ? "Not seen: names that are put together at run time, the site's own Print Formats, Web Forms and Notifications, and API clients."
      : "Not seen: names that are put together at run time, and a site's own scripts, Print Formats, Web Forms, " +
          "conditions and messages of Notifications and Workflows, and API clients.",
  );
}
