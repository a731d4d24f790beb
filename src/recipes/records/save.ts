import { join } from "node:path";
import { timestamp } from "../../bench/modified.js";
import { PACKAGED_RECORDS } from "../../framework/record-import.js";
import { setKey } from "../../syntax/json/edit.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import { patchObject } from "../../syntax/json/patch.js";
import { printJson, SORTED_STYLE } from "../../syntax/json/print.js";
import { ensureListed } from "../doctypes/module.js";
import { warnOfByteOrderMark } from "../shared/byte-order-mark.js";
import { editFixture } from "../shared/fixture-file.js";
import { ensurePackages } from "../shared/packages.js";
import type { Draft } from "./draft.js";

/** Writes the record's JSON. `isTouched` raises `modified` though only a file beside it has changed. */
export function save(draft: Draft, record: JsonObject, isTouched: boolean): void {
  const { change, app, type, name, path, module, stored } = draft;
  if (!path) {
    editFixture(change, app, { ...record, doctype: type, name }, (source, at) =>
      stored ? patchObject(source, at, stored, record) : source,
    );
    return;
  }
  if (!stored && module) {
    ensureListed(change, module);
    ensurePackages(change, app, PACKAGED_RECORDS.includes(type) ? path : join(module.dir, "__init__.py"));
  }
  change.edit(path, (source) => {
    if (!stored) return source.withText(printJson(record, SORTED_STYLE) + (app.bench.version >= 16 ? "\n" : ""));
    warnOfByteOrderMark(change, app, source);
    const edited = patchObject(source, [], stored, record);
    // Migrate passes over a file that is not newer than the site's record.
    return edited === source && !isTouched
      ? source
      : setKey(edited, [], "modified", timestamp(stringIn(stored.modified)));
  });
  if (change.files.some(({ after }) => after.path === path)) change.requires("migrate");
}
