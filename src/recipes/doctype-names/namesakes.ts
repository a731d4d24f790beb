import { join } from "node:path";
import type { Bench } from "../../bench/bench.js";
import { customFieldsOf, customisedDocTypes, propertySettersOf } from "../../bench/schemas/customisations.js";
import type { DocType, Field } from "../../bench/schemas/doctype.js";
import { allDocTypeNames, allDocTypes } from "../../bench/schemas/doctypes.js";
import { once } from "../../files/once.js";
import { scrub } from "../../framework/layout.js";
import { objectsIn, stringIn } from "../../syntax/json/parse.js";
import { offsetsOfWord } from "../../syntax/words.js";

/** A Select field that has the DocType's name among its options. */
export interface Choice {
  readonly doctype: string;
  readonly fieldname: string;
  /** A Dynamic Link takes its DocType from it. */
  readonly isLinkType: boolean;
}

/** What else on the bench has a DocType's name. */
export interface Namesakes {
  readonly choices: readonly Choice[];
  /** A Page or a Workspace, which shares its address. */
  readonly hasRoute: boolean;
  /** A module, a role, a standard record or a mere option. */
  readonly hasAny: boolean;
  /** The telling names of fields that link to a DocType, such as `party_type`. */
  readonly typeFields: ReadonlySet<string>;
  /** The other DocTypes whose names hold this one, and where they do. */
  readonly longer: readonly { readonly name: string; readonly at: number }[];
}

export const namesakesOf = once(({ bench, name }: DocType): Namesakes => {
  const choices = choicesOf(bench, name);
  const modules = bench.apps.flatMap((app) => app.modules);
  const kinds = modules.flatMap(({ dir }) =>
    bench.files.list(dir).folders.filter((kind) => bench.files.list(join(dir, kind)).folders.includes(scrub(name))),
  );
  const isRole = allDocTypes(bench).some(({ json }) => objectsIn(json.permissions).some(({ role }) => role === name));
  return {
    choices,
    hasRoute: kinds.includes("page") || kinds.includes("workspace"),
    hasAny:
      isRole ||
      kinds.some((kind) => kind !== "doctype") ||
      modules.some((module) => module.name === name) ||
      choices.some(({ isLinkType }) => !isLinkType),
    typeFields: new Set(
      allDocTypes(bench)
        .flatMap(({ fields }) => fields)
        .filter(
          ({ fieldtype, options, fieldname }) =>
            fieldtype === "Link" && options === "DocType" && fieldname.endsWith("_type"),
        )
        .map(({ fieldname }) => fieldname),
    ),
    longer: allDocTypeNames(bench)
      .filter((other) => other !== name)
      .flatMap((other) => offsetsOfWord(other, name).map((at) => ({ name: other, at }))),
  };
});

function choicesOf(bench: Bench, name: string): Choice[] {
  const own = new Map(allDocTypes(bench).map((each) => [each.name, each.fields]));
  const customised = new Set(customisedDocTypes(bench));
  const offers = (options: unknown): boolean => stringIn(options)?.split("\n").includes(name) === true;
  return [...new Set([...own.keys(), ...customised])].flatMap((doctype) => {
    const [custom, setters] = customised.has(doctype)
      ? [customFieldsOf(bench, doctype), propertySettersOf(bench, doctype)]
      : [[], []];
    const fields: Field[] = [...(own.get(doctype) ?? []), ...custom.map(({ field }) => field)];
    const isSetTo = (fieldname: string): boolean =>
      setters.some((each) => each.fieldname === fieldname && each.property === "options" && offers(each.value));
    return fields
      .filter(({ fieldtype, fieldname, options }) => fieldtype === "Select" && (offers(options) || isSetTo(fieldname)))
      .map(({ fieldname }) => ({
        doctype,
        fieldname,
        isLinkType: fields.some(({ fieldtype, options }) => fieldtype === "Dynamic Link" && options === fieldname),
      }));
  });
}
