import { isTestFile } from "../../bench/apps/foreign-code.js";
import type { App } from "../../bench/bench.js";
import { isSet, type DocType } from "../../bench/schemas/doctype.js";
import { findDocType } from "../../bench/schemas/doctypes.js";
import { effectiveSchema, findField } from "../../bench/schemas/effective.js";
import { isOpen, isShippedDocType, isSiteDocType, isSiteField, mayBeMadeInCode } from "../../bench/schemas/openness.js";
import { isSiteApp } from "../../bench/site/site-app.js";
import type { Site } from "../../bench/site/site.js";
import { once } from "../../files/once.js";
import { slashed } from "../../files/paths.js";
import type { Source } from "../../files/source.js";
import type { Reader } from "../../references/index.js";
import type { DocTypeReference, FieldReference, Focus, Reference } from "../../references/reference.js";
import { stringIn } from "../../syntax/json/parse.js";
import { patchesIn } from "../migration/patches/patch.js";
import type { Problem, Rule } from "../rule.js";

/** Where a file has the name of one of the site's own fields or DocTypes. */
interface SiteNames {
  readonly app: App;
  readonly site: Site;
  readonly references: readonly Reference[];
}

export function siteNamesIn(read: Reader, app: App, source: Source, focus?: Focus): SiteNames[] {
  const site = app.bench.options.siteData;
  const names = site ? namesOf(site).filter((name) => source.text.includes(name)) : [];
  // A test makes what it needs, and a patch may be there to move a site's own field into the app.
  if (!site || names.length === 0 || isTestFile(slashed(app.packageDir, source.path))) return [];
  if (patchesIn(app, source).length > 0) return [];
  const references = read(app, source, focus).filter(({ name, isGuarded }) => !isGuarded && names.includes(name));
  return [{ app, site, references }];
}

const namesOf = once(({ records }: Site): string[] => [
  ...new Set(
    records.flatMap(({ doctype, name, fieldname }) =>
      doctype === "DocType" ? name : doctype === "Custom Field" ? (stringIn(fieldname) ?? []) : [],
    ),
  ),
]);

export const onlyOnSite: Rule<SiteNames> = {
  id: "only-on-site",
  level: "warning",
  description:
    "With `--site`: the app uses a Custom Field or a custom DocType that this site has and no app ships, so it " +
    "will be missing in production. It is info where the site says that code made the field.",

  *check(names) {
    const reported = new Set<string>();
    for (const reference of names.references) {
      if (reference.kind === "option" || !matters(reference)) continue;
      const problem = reference.kind === "field" ? ofField(names, reference) : ofDocType(names, reference);
      // One export mends them all.
      if (!problem || reported.has(problem.message)) continue;
      reported.add(problem.message);
      yield problem;
    }
  },
};

/** A Link's or a table's DocType is marked harmless only because the DocType validator judges it. */
function matters({ kind, use }: DocTypeReference | FieldReference): boolean {
  return use.failure !== "harmless" || (kind === "doctype" && /^(DocField|Custom Field)\.options$/.test(use.via));
}

function ofDocType({ app, site }: SiteNames, { name, start, use }: DocTypeReference): Problem | undefined {
  const { bench } = app;
  if (!isSiteApp(findDocType(bench, name)?.app) || isSiteDocType(app, name) || isShippedDocType(bench, name))
    return undefined;
  return {
    offset: start,
    message: `The DocType "${name}" is only on site ${site.name}: no app ships it, so on any other site ${use.effect}.`,
    fix: "Ship it in a module or as a fixture, or list it under site-doctypes in [tool.frappewright].",
  };
}

function ofField({ app, site }: SiteNames, { name, start, use, doctypes }: FieldReference): Problem | undefined {
  const all =
    doctypes.certainty === "guess" ? [] : doctypes.names.flatMap((each) => findDocType(app.bench, each) ?? []);
  // Code that serves several DocTypes may use the field only for those that ship it.
  const having = all.filter((doctype) => findField(doctype, name));
  const [doctype] = having;
  if (!doctype || !having.every((each) => isOnlyOnSite(app, each, name))) return undefined;
  const isMadeByCode = isSet(findField(doctype, name)?.is_system_generated);
  if (isMadeByCode && isOpen(doctype)) return undefined;
  const maker = isMadeByCode ? "code made it there, but none that is seen to run on every site" : "no app ships it";
  return {
    offset: start,
    level: isMadeByCode ? "info" : "warning",
    message: `${doctype.name}'s "${name}" is only on site ${site.name}: ${maker}, so on any other site ${use.effect}.`,
    fix: "Export it from Customize Form, or list it under site-fields in [tool.frappewright].",
  };
}

function isOnlyOnSite(app: App, doctype: DocType, name: string): boolean {
  const origin = effectiveSchema(doctype).custom.get(name)?.origin;
  return isSiteApp(origin?.app) && !isSiteField(app, doctype.name, name) && !mayBeMadeInCode(doctype, name);
}
