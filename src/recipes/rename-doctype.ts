import type { Bench } from "../bench/bench.js";
import { timestamp } from "../bench/modified.js";
import type { DocType } from "../bench/schemas/doctype.js";
import { definitionsOf, findDocType, matchDocType } from "../bench/schemas/doctypes.js";
import { fixturesOf } from "../bench/schemas/fixtures.js";
import { writableApp, type TargetRequest } from "../bench/target.js";
import { faultsOfSchema } from "../bench/validation/index.js";
import { Change } from "../files/change.js";
import { Refusal } from "../files/refusal.js";
import type { Source } from "../files/source.js";
import { cite } from "../framework/evidence.js";
import { setKey } from "../syntax/json/edit.js";
import { jsonObject, stringIn } from "../syntax/json/parse.js";
import { moveFiles } from "./doctype-names/folder.js";
import { findMentions, type FileMentions, type Mentions } from "./doctype-names/mentions.js";
import { placesUnder, unsearched } from "./doctype-names/places.js";
import { removalPatchName } from "./doctype-names/removal-patch.js";
import { renamePatch, renamePatchName } from "./doctype-names/rename-patch.js";
import { ownDocType, renamingOf, type Mention, type Renaming } from "./doctype-names/renaming.js";
import { followDocTypeRename } from "./field-renames/follow-doctype.js";
import { listedFile, writePatch } from "./patches/write-patch.js";

interface RenameRequest extends TargetRequest {
  readonly to: string;
}

export async function renameDocType(bench: Bench, request: RenameRequest): Promise<Change> {
  const to = request.to.trim();
  const done = alreadyRenamed(bench, request, to);
  if (done) return done;
  const doctype = ownDocType(bench, request, "rename");
  const change = new Change(doctype.app, `rename of ${doctype.name} to ${to}`);
  assertFree(doctype, to);

  const renaming = renamingOf(doctype, to);
  const found = await findMentions(renaming);
  for (const file of found.files) {
    const splices = file.mentions.filter((mention) => isChanged(mention, file));
    if (splices.length > 0) change.edit(file.source.path, (source) => raised(source, source.splice(...splices)));
  }
  const followed = followDocTypeRename(change, doctype.app, doctype.name, to);
  moveFiles(change, renaming);
  writePatch(change, doctype.app, renamePatch(doctype, to));
  change.warn(...parentFieldWarning(renaming), ...leftoverWarning(renaming));
  const files = found.files.filter(({ source }) => !followed.includes(source.path));
  tellWhatIsLeft(change, doctype, { ...found, files });
  const isBuilt = change.files.some(({ after }) => /[\\/]public[\\/].*\.([jt]sx?|vue)$/.test(after.path));
  return change.requires("migrate", "restart", ...(isBuilt ? (["build"] as const) : []));
}

/** The empty change, where the DocType has the new name by now. */
function alreadyRenamed(bench: Bench, request: RenameRequest, to: string): Change | undefined {
  const [old, renamed] = [matchDocType(bench, request.doctype), findDocType(bench, to)];
  const isDone = old
    ? old.name === to
    : renamed && listedFile(renamed.app, renamePatchName(request.doctype.trim(), to));
  return isDone ? new Change(writableApp(bench, request.app, renamed?.app), `DocType ${to}`) : undefined;
}

function assertFree(doctype: DocType, to: string): void {
  const { bench, name, json } = doctype;
  const fault = faultsOfSchema(bench, { ...json, name: to }).find(({ path }) => path[0] === "name");
  if (fault || !to) throw new Refusal(fault ? `${fault.reason} ${fault.fix}` : 'Give the new name in "to".');
  const rival = matchDocType(bench, to);
  const [taken] = rival && rival.name !== name ? [rival.schemaFile] : fixturesOf(bench, "DocType", to);
  if (taken) throw new Refusal(`${rival?.name ?? to} already exists, and DocTypes cannot be merged.`, { path: taken });
  const twin = definitionsOf(bench, name).find((each) => each !== doctype);
  if (twin) {
    const reason = `This defines ${name} too, and the rename would take its table away. Remove one definition first.`;
    throw new Refusal(reason, { path: twin.schemaFile });
  }
}

function isChanged({ standing }: Mention, { kind }: FileMentions): boolean {
  return kind === "own" && (standing === "certain" || standing === "likely");
}

/** Migrate skips a standard record whose `modified` is as it was. */
function raised(before: Source, after: Source): Source {
  const modified = after !== before && after.path.endsWith(".json") && stringIn(jsonObject(after).modified);
  return modified ? setKey(after, [], "modified", timestamp(modified)) : after;
}

function leftoverWarning({ doctype, name }: Renaming): string[] {
  if (!listedFile(doctype.app, removalPatchName(name.to))) return [];
  return [
    `A site that had the deleted ${name.to} still has its data. Remove that there first, or the rename fails at migrate.`,
  ];
}

cite("desk/treeview.py", "parent_field");
function parentFieldWarning({ doctype, name, slug }: Renaming): string[] {
  const [field, to] = [`parent_${slug.from}`, `parent_${slug.to}`];
  if (!doctype.isTree || field === to || !doctype.fields.some(({ fieldname }) => fieldname === field)) return [];
  const call = JSON.stringify({ doctype: name.to, field, to });
  return [
    `Frappe looks for this tree's parent in ${to}, so its tree view fails until you call rename_field with ${call}.`,
  ];
}

function tellWhatIsLeft(change: Change, { bench, name }: DocType, { files, unreadable }: Mentions): void {
  const under = (heading: string, kind: FileMentions["kind"], ...standings: Mention["standing"][]): string[] =>
    placesUnder(bench, heading, files, ({ standing }, file) => file.kind === kind && standings.includes(standing));
  const mayBreak = ["certain", "likely", "possible"] as const;
  change.warn(
    ...under(`Other apps use ${name}, and fail there until they are changed too`, "foreign", "certain", "likely"),
    ...under("These files do not parse, so they were left. Change them by hand", "broken", ...mayBreak, "text"),
    ...under(`Left, as "${name}" may mean something else there. Change those that are the DocType`, "own", "possible"),
    ...unsearched(bench, unreadable),
  );
  change.note(
    ...under("Changed only because the whole string is the name, and nothing else has it", "own", "likely"),
    ...under("Left in old patches. One that a site has yet to run may fail there", "patch", ...mayBreak, "text"),
    ...under("Left in other apps, where it may be the DocType", "foreign", "possible"),
    ...under("Left in labels, messages and comments", "own", "text"),
    `The patch moves a site's documents, links, customisations and saved views. Client and Server Scripts, templates and Data fields that exist only on a site keep "${name}", and so do outside callers of its API.`,
  );
}
