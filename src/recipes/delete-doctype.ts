import type { Bench } from "../bench/bench.js";
import { isTable, type DocType } from "../bench/schemas/doctype.js";
import { findDocType, matchDocType } from "../bench/schemas/doctypes.js";
import { parentsOf } from "../bench/schemas/parents.js";
import { writableApp, type TargetRequest } from "../bench/target.js";
import { Change } from "../files/change.js";
import { isInside } from "../files/paths.js";
import { Refusal } from "../files/refusal.js";
import { partsOfFolder } from "./doctype-names/folder.js";
import { findMentions, type FileMentions } from "./doctype-names/mentions.js";
import { placesUnder, unsearched } from "./doctype-names/places.js";
import { removalPatch, removalPatchName } from "./doctype-names/removal-patch.js";
import { ownDocType, renamingOf, type Mention } from "./doctype-names/renaming.js";
import { listedFile, writePatch } from "./patches/write-patch.js";

interface DeleteRequest extends TargetRequest {
  readonly force?: boolean;
}

export async function deleteDocType(bench: Bench, request: DeleteRequest): Promise<Change> {
  const done = alreadyDeleted(bench, request);
  if (done) return done;
  const doctype = ownDocType(bench, request, "delete");
  const { app, name } = doctype;
  const parts = partsOfFolder(doctype);
  const found = await findMentions(renamingOf(doctype, name));
  const files = found.files.filter(({ source }) => !parts.some((part) => isInside(part, source.path)));

  const [uses] = placesUnder(bench, `${name} is still used here`, files, isUse);
  if (uses && !request.force)
    throw new Refusal(`${uses}\nRemove those uses first, or pass "force" to leave them broken.`);

  const change = new Change(app, `removal of DocType ${name}`);
  for (const part of parts) change.remove(part);
  writePatch(change, app, removalPatch(doctype));
  const mayBeUse = (mention: Mention, file: FileMentions): boolean =>
    mention.standing !== "text" && file.kind !== "patch" && !isUse(mention, file);
  return change
    .warn(
      ...placesUnder(bench, `These still use ${name}, and will fail`, files, isUse),
      ...placesUnder(bench, `These may use ${name}`, files, mayBeUse),
      ...unsearched(bench, found.unreadable),
    )
    .note(
      ...placesUnder(bench, "Left in old patches. One that a site has yet to run may fail there", files, isInPatch),
      ...placesUnder(bench, "Left in labels, messages and comments", files, isOwnText),
      ...whatStays(doctype),
    )
    .requires("migrate", "restart");
}

function isUse({ start, standing, isGuarded }: Mention, { source, kind }: FileMentions): boolean {
  const isTest = /exists\(\s*(["']DocType["'],\s*)["']$|table_exists\(["']$/.test(
    source.text.slice(Math.max(0, start - 80), start),
  );
  return standing === "certain" && !isGuarded && !isTest && kind !== "patch";
}

function isInPatch(_: Mention, { kind }: FileMentions): boolean {
  return kind === "patch";
}

function isOwnText({ standing }: Mention, { kind }: FileMentions): boolean {
  return standing === "text" && (kind === "own" || kind === "broken");
}

/** The empty change, where the DocType is gone and its patch is there. */
function alreadyDeleted(bench: Bench, request: DeleteRequest): Change | undefined {
  const name = request.doctype.trim();
  const owner = matchDocType(bench, name)
    ? undefined
    : bench.apps.find((app) => listedFile(app, removalPatchName(name)));
  return owner && new Change(writableApp(bench, request.app, owner), `removal of DocType ${name}`);
}

function whatStays({ bench, app, name, fields, isSingle, isVirtual }: DocType): string[] {
  const children = [...new Set(fields.filter(isTable).flatMap(({ options }) => options ?? []))];
  const statements = [
    ...(isVirtual
      ? []
      : [isSingle ? `DELETE FROM tabSingles WHERE doctype = '${name}';` : `DROP TABLE \`tab${name}\`;`]),
    ...(isVirtual ? [] : children).map((child) => `DELETE FROM \`tab${child}\` WHERE parenttype = '${name}';`),
  ];
  const unused = children.filter(
    (child) => findDocType(bench, child)?.app === app && parentsOf(bench, child).every((parent) => parent === name),
  );
  return [
    ...(statements.length > 0
      ? [
          `Its data stays on each site. To destroy it, take a backup and run in bench --site <site> mariadb: SET SQL_SAFE_UPDATES = 0; ${statements.join(" ")}`,
        ]
      : []),
    "Reports, links and Link fields that exist only on a site stay too, and fail when they are used. A Table field of it that was added there is removed.",
    ...(unused.length > 0
      ? [`No other DocType has a table of ${unused.join(", ")}: delete_doctype can remove that too.`]
      : []),
  ];
}
