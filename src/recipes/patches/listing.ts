import { join } from "node:path";
import { patchListOf, type PatchLine } from "../../bench/apps/patch-list.js";
import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";
import { PATCH_SECTIONS } from "../../framework/app-hooks.js";
import type { PatchSection } from "../../framework/patches.js";

/** A line of patches.txt that names a module. */
export interface ListedPatch extends PatchLine {
  readonly module: string;
  readonly section: string;
}

export function patchListFile(app: App): string {
  return join(app.packageDir, "patches.txt");
}

/** In the file's order. Those of a list without sections run before the sync. */
export function listedPatches(app: App, source = app.files.read(patchListFile(app))): ListedPatch[] {
  let section = "pre_model_sync";
  return (source ? patchListOf(app, source).lines : []).flatMap((line) => {
    section = line.header ?? section;
    const [module = ""] = line.text.replace(/^finally:/, "").split(/\s/);
    return line.header !== undefined || module.startsWith("execute:") ? [] : [{ ...line, module, section }];
  });
}

/** Lists a module last in a section, unless it is listed. A plain list gains sections only where the patch needs them. */
export function listPatch(change: Change, app: App, module: string, section: PatchSection): void {
  change.edit(patchListFile(app), (source) => {
    const listed = listedPatches(app, source).find((each) => each.module === module);
    if (listed) {
      const place = app.bench.at(source.placeAt(listed.offset));
      if (listed.section !== section) change.warn(`${place} runs this patch in [${listed.section}], not [${section}].`);
      return source;
    }
    const { lines } = patchListOf(app, source);
    const isPlain = lines.length > 0 && lines.every(({ header }) => header === undefined);
    if (isPlain && section === "pre_model_sync") return withLine(source, source.text.length, module);
    assertTakesSections(source, lines, module);
    if (isPlain)
      change.note("patches.txt now has sections. Its other patches still run before the DocTypes are synced.");
    return inSection(app, withSections(app, isPlain ? asFirstSection(source, lines) : source), module, section);
  });
}

function assertTakesSections(source: Source, lines: readonly PatchLine[], module: string): void {
  const [first] = lines;
  if (source.encoding.bom)
    throw source.refusal(0, "Frappe reads no sections after a byte order mark. Save the file without it.", module);
  if (first && first.header === undefined && lines.some(({ header }) => header !== undefined))
    throw source.refusal(first.offset, "This line is before the first section, so migrate fails. Move it.", module);
}

/** With sections, Frappe rejects a repeated or an indented line. Neither means anything in a plain list. */
function asFirstSection(source: Source, lines: readonly PatchLine[]): Source {
  const mended = lines.flatMap(({ text, offset, indent }, index) => {
    const start = offset - indent;
    if (lines.findIndex((each) => each.text === text) < index) return [{ start, end: offset, text: "# " }];
    return indent > 0 ? [{ start, end: offset, text: "" }] : [];
  });
  return source.splice(...mended).splice({ start: 0, text: "[pre_model_sync]\n" });
}

/** Frappe needs both headers, even with nothing under one. */
function withSections(app: App, source: Source): Source {
  return PATCH_SECTIONS.reduce((result, name, index) => {
    const headers = patchListOf(app, result).lines.filter(({ header }) => header !== undefined);
    if (headers.some(({ header }) => header === name)) return result;
    const next = index === 0 ? headers[0] : undefined;
    if (next) return result.splice({ start: next.offset - next.indent, text: `[${name}]\n\n` });
    return withLine(result, result.text.length, `${result.text.trim() ? "\n" : ""}[${name}]`);
  }, source);
}

/** After the section's last patch, or else after the comments that follow its header. */
function inSection(app: App, source: Source, module: string, section: PatchSection): Source {
  const { lines } = patchListOf(app, source);
  const start = lines.findIndex(({ header }) => header === section);
  const end = lines.findIndex(({ header }, index) => index > start && header !== undefined);
  const last = lines.at(end < 0 ? -1 : end - 1);
  const lineEnd = source.lineEnd(last?.offset ?? 0);
  const comments = last?.header === undefined ? "" : (/^(\n[#;].*)*/.exec(source.text.slice(lineEnd))?.[0] ?? "");
  return withLine(source, lineEnd + comments.length, " ".repeat(last?.indent ?? 0) + module);
}

/** Adds a line below the last one that has text before `offset`. */
function withLine(source: Source, offset: number, line: string): Source {
  const end = source.text.slice(0, offset).trimEnd().length;
  return source.splice(end === 0 ? { start: 0, text: `${line}\n` } : { start: source.lineEnd(end), text: `\n${line}` });
}
