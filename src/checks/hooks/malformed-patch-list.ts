import { PATCH_SECTIONS } from "../../framework/app-hooks.js";
import type { Problem, Rule } from "../rule.js";
import type { PatchLine, PatchList } from "../../bench/apps/patch-list.js";

const BOTH = PATCH_SECTIONS.map((name) => `[${name}]`).join(" and ");

export const malformedPatchList: Rule<PatchList> = {
  id: "malformed-patch-list",
  level: "error",
  description:
    "Frappe cannot read the sections of patches.txt, as when one of the two is missing or a line is repeated or " +
    "indented. Migrate fails, or the patches never run.",
  example: {
    file: "patches.txt",
    wrong: `
      [post_model_sync]
      courier.patches.count_stops`,
    right: `
      [pre_model_sync]

      [post_model_sync]
      courier.patches.count_stops`,
    beside: { "patches/count_stops.py": "def execute(): ..." },
  },

  *check({ source, lines }) {
    const first = lines.find(({ header }) => header !== undefined);
    if (!first) return;
    if (source.encoding.bom || lines[0] !== first) {
      const cause = source.encoding.bom
        ? "The file begins with a byte order mark"
        : "This line is before the first section";
      const fix = source.encoding.bom ? "Save it as UTF-8 with no such mark." : "Move it into a section.";
      const message = `${cause}, so Frappe reads a plain list, takes each header for a patch, and migrate fails.`;
      yield { offset: lines[0]?.offset ?? 0, message, fix };
      return;
    }
    yield* sectionFaults(lines, first);
    yield* lineFaults(lines);
  },
};

function* sectionFaults(lines: readonly PatchLine[], first: PatchLine): Iterable<Problem> {
  const missing = PATCH_SECTIONS.find((name) => !lines.some(({ header }) => header === name));
  const unknown = lines.filter(({ header }) => header !== undefined && !PATCH_SECTIONS.includes(header));
  for (const { text, offset } of unknown) {
    const message = `Frappe reads only ${BOTH}, so ${missing ? "migrate fails" : `no patch under ${text} ever runs`}.`;
    yield { offset, message, fix: missing ? `Write [${missing}].` : "Move its patches into one of those." };
  }
  if (!missing || unknown.length > 0) return;
  const message = `A file with sections needs both ${BOTH}. Installing the app and migrate fail without [${missing}].`;
  yield {
    offset: first.offset,
    subject: missing,
    message,
    fix: `Add the line [${missing}], even with nothing under it.`,
  };
}

function* lineFaults(lines: readonly PatchLine[]): Iterable<Problem> {
  const seen = new Set<string>();
  let section = "";
  let previous: PatchLine | undefined;
  for (const line of lines) {
    const { text, offset, header, indent } = line;
    if (previous && previous.header === undefined && indent > previous.indent) {
      const message =
        "An indented line continues the one above it, which the reader of this file cannot take. Migrate fails.";
      yield { offset, message, fix: "Remove the indentation." };
      continue;
    }
    section = header ?? section;
    const key = header ?? `${section}\n${text}`;
    if (seen.has(key)) {
      const fix = header
        ? "Merge the two sections."
        : "Remove it. To run a patch again, add a comment such as #2 after it.";
      yield { offset, message: `${text} is here twice, which the reader of this file rejects. Migrate fails.`, fix };
    }
    seen.add(key);
    previous = line;
  }
}
