import { isTestFile } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import type { DocType } from "../../bench/schemas/doctype.js";
import { definitionsOf } from "../../bench/schemas/doctypes.js";
import { slashed } from "../../files/paths.js";
import type { Source } from "../../files/source.js";
import type { Reader } from "../../references/index.js";
import type { DocTypes, Focus, Reference } from "../../references/reference.js";
import { isSuperseded } from "../loaded.js";
import { isPastOnSite, isRenamedSince } from "./old-patches.js";

/** What a file says of the schema. */
export interface Names {
  readonly app: App;
  readonly source: Source;
  /** Reads the files of its language. */
  readonly read: Reader;
  /** Without those that the code allows to be absent. */
  readonly references: readonly Reference[];
  /** The source is the whole schema, or the code is new. */
  readonly isStrict: boolean;
  /** A test may make fields as it runs. */
  readonly isTest: boolean;
}

export function namesIn(read: Reader, app: App, source: Source, focus?: Focus): Names[] {
  const isStrict = app.bench.options.strict === true;
  const route = slashed(app.packageDir, source.path);
  // A patch is written for the schema of its day. One that is being written is for today's.
  const isPatch = /(^|\/)patch(es)?[/._]/.test(route);
  if (isPatch && (!isStrict || isPastOnSite(app, source))) return [];
  if (isSuperseded(app, source.path)) return [];
  const isSought = ({ isGuarded, start, end, name }: Reference): boolean =>
    !isGuarded && (focus?.(start, end) ?? true) && !(isPatch && isRenamedSince(app, source, name));
  return [
    { app, source, read, isStrict, isTest: isTestFile(route), references: read(app, source, focus).filter(isSought) },
  ];
}

/** The DocTypes that a value is certainly one of. Undefined where that is not known, or one of them cannot be seen. */
export function schemasOf({ bench }: App, { names, certainty }: DocTypes): DocType[] | undefined {
  const definitions = certainty === "exact" ? names.map((name) => definitionsOf(bench, name)) : [];
  return definitions.length > 0 && definitions.every(({ length }) => length > 0) ? definitions.flat() : undefined;
}

/** `Sales Order`, or `Sales Order or Quotation`. */
export function listed(doctypes: readonly DocType[]): string {
  const names = [...new Set(doctypes.map(({ name }) => name))];
  return names.length > 3 ? `${names.slice(0, 2).join(", ")} or ${names.length - 2} others` : names.join(" or ");
}
