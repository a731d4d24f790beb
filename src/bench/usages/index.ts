import { outcomeOf, Refusal } from "../../files/refusal.js";
import type { Source } from "../../files/source.js";
import { digestOf } from "../../files/view.js";
import { allDocTypes } from "../schemas/doctypes.js";
import { isTest, survey, type Candidate, type Tie } from "./files.js";
import { mentionsInJavaScript } from "./javascript/mentions.js";
import { ANY } from "./owner.js";
import { mentionsInPython } from "./python/mentions.js";
import { usagesInRecords } from "./records.js";
import { usagesInSchemas } from "./schemas.js";
import { usageAt, type Mention, type Subject, type Usage } from "./search.js";
import { usagesInTemplates } from "./templates.js";

interface Usages {
  /** One for each line: schemas first, then the DocType's own code, and tests and patches last. */
  readonly usages: readonly Usage[];
  /** How many files hold the word and were passed over, as nothing ties them to the DocType. */
  readonly passedOver: number;
  readonly unreadable: readonly Refusal[];
}

/** A name in more files than this is too common for a mention to mean anything by itself. */
const FEW_FILES = 40;

/** Where a field is used, in the files for which `isWanted` holds. */
export function findUsages(subject: Subject, isWanted: (path: string) => boolean): Usages {
  const { bench, doctype, field } = subject;
  const { search, candidates, unreadable } = survey(subject);
  const isUnique = !allDocTypes(bench).some(
    ({ name, fields }) => name !== doctype && fields.some(({ fieldname }) => fieldname === field),
  );
  const isRare = candidates.length <= FEW_FILES;
  const isDistinctive = isUnique && isRare && field.includes("_");
  const wanted = candidates.filter(({ path }) => isWanted(path));
  const searched = wanted.filter(({ tie }) => isRare || tie !== "none");

  const mayBeOurs = ({ owner, isProperty = false }: Mention, tie: Tie): boolean => {
    if (!owner) return tie === "own" || (isRare && isUnique);
    // A plain object may hold a document all the same, as `frappe.boot` does.
    if (owner.length === 0) return isProperty && isDistinctive;
    return owner.includes(ANY) && (isRare || tie !== "helper");
  };
  const usagesIn = (source: Source, tie: Tie): Usage[] =>
    (source.path.endsWith(".py") ? mentionsInPython : mentionsInJavaScript)(search, source).flatMap((mention) => {
      const isCertain = mention.owner?.includes(doctype) === true;
      return isCertain || mayBeOurs(mention, tie) ? [usageAt(source, mention.offset, isCertain)] : [];
    });
  // The DocType's own files are parsed already. The others' trees are not kept, as there may be hundreds.
  const read = ({ path, tie }: Candidate): Usage[] =>
    tie === "own" && path.endsWith(".py")
      ? usagesIn(bench.files.open(path), tie)
      : (digestOf((source) => usagesIn(source, tie))(bench.files, path) ?? []);
  const rank = ({ path, tie }: Candidate): number => {
    const route = bench.at({ path });
    return isTest(route) || route.includes("/patches/") ? 2 : tie === "own" ? 0 : 1;
  };

  const outcomes = [
    ...usagesInSchemas(subject),
    ...searched.sort((a, b) => rank(a) - rank(b)).flatMap<Usage | Refusal>((each) => outcomeOf(() => read(each))),
    ...usagesInRecords(subject),
    ...usagesInTemplates(subject, isDistinctive),
  ];
  return {
    usages: onePerLine(outcomes.flatMap((each) => (each instanceof Refusal || !isWanted(each.path) ? [] : [each]))),
    passedOver: wanted.length - searched.length,
    unreadable: [...outcomes.filter((each) => each instanceof Refusal), ...unreadable],
  };
}

/** Of several on one line, a certain one is kept. */
function onePerLine(usages: readonly Usage[]): Usage[] {
  const lines = new Map<string, Usage>();
  for (const usage of usages) {
    const key = `${usage.path}:${usage.line}`;
    const kept = lines.get(key);
    if (!kept || (usage.isCertain && !kept.isCertain)) lines.set(key, usage);
  }
  return [...lines.values()];
}
