import type { Bench } from "../../bench/bench.js";
import type { FieldUse } from "../../framework/field-use.js";
import { TEMPLATE_ATTRIBUTE, TEMPLATE_ATTRIBUTES, TEMPLATE_DOCTYPE_TEST } from "../../framework/jinja.js";
import { USES } from "../../framework/document-api.js";
import type { Name } from "../../syntax/jinja/tree.js";
import { HOLE, placed } from "../embedded.js";
import { fieldOf, holdersOf, rowsOf } from "../fields.js";
import { UNKNOWN_DOCTYPE, unionOf, type DocTypes, type Reference } from "../reference.js";
import type { ResultColumn } from "../sql/index.js";
import { listOf, UNKNOWN, type Scope, type Type } from "./types.js";

/** A template's references by where each starts. */
export type Found = Map<number, Reference>;

/** Records the references at one place in a template. */
export class Recorder {
  constructor(
    readonly bench: Bench,
    private readonly found: Found,
    private readonly scope: Scope,
    /** The value here is only tested, or has a default. */
    private readonly isTest: boolean,
  ) {}

  /** For a name that the code around it allows to be absent. */
  get guarded(): Recorder {
    return new Recorder(this.bench, this.found, this.scope, true);
  }

  /** For a name whose absence no test of the result makes up for. */
  get unguarded(): Recorder {
    return new Recorder(this.bench, this.found, this.scope, false);
  }

  /** A macro's body is read once for each call, so a place may be recorded again with other DocTypes. */
  add(reference: Reference): void {
    if (reference.name === "" || reference.name.includes(HOLE)) return;
    const isTested = reference.kind === "field" && (this.isTest || this.scope.tested.has(reference.name));
    const earlier = this.found.get(reference.start);
    const isAllowed = isTested || this.scope.isUnreachable || reference.isGuarded;
    const isGuarded = Boolean(isAllowed) && (!earlier || earlier.isGuarded === true);
    const isBoth = earlier && "doctypes" in earlier && "doctypes" in reference;
    const union = isBoth && { doctypes: unionOf([earlier.doctypes, reference.doctypes]) };
    this.found.set(reference.start, { ...reference, ...union, ...(isGuarded && { isGuarded }) });
  }

  /** References whose ranges are in a string's text. */
  addWithin({ text, start }: Name, references: readonly Reference[]): void {
    for (const each of placed(references, { text, offsetOf: (index) => start + index })) this.add(each);
  }

  field({ text: name, start, end }: Name, doctypes: DocTypes, use: FieldUse, access: "read" | "write" = "read"): void {
    this.add({ kind: "field", name, start, end, doctypes, access, use });
  }

  doctype({ text: name, start, end }: Name, use: Omit<FieldUse, "expects">): void {
    this.add({ kind: "doctype", name, start, end, use });
  }

  /** Records the strings that a value is compared with. */
  compare(type: Type, strings: readonly Name[]): void {
    if (type.kind !== "value" || type.doctypes.names.length === 0) return;
    const { doctypes, field } = type;
    for (const string of strings) {
      const { text: name, start, end } = string;
      if (field === "doctype" || field === "parenttype") this.doctype(string, TEMPLATE_DOCTYPE_TEST);
      else this.add({ kind: "option", name, start, end, doctypes, field, access: "compare" });
    }
  }

  /** Records the reading of an attribute, and gives its type. */
  attribute(object: Type, name: Name, use = TEMPLATE_ATTRIBUTE): Type {
    switch (object.kind) {
      case "document":
        return this.ofDocument(object.doctypes, name, use);
      case "row":
        return this.ofRow(object.columns, name);
      case "global":
        return { kind: "global", path: `${object.path}.${name.text}`.slice(0, 80) };
      case "group":
        return name.text === "list" ? listOf(object.item) : UNKNOWN;
      case "unknown":
      case "value":
      case "nothing":
        return this.ofDocument(UNKNOWN_DOCTYPE, name, use);
      default:
        return UNKNOWN;
    }
  }

  private ofDocument(doctypes: DocTypes, name: Name, use: FieldUse): Type {
    const field = name.text;
    const isField =
      !TEMPLATE_ATTRIBUTES.includes(field) || doctypes.names.some((each) => fieldOf(this.bench, each, field));
    if (isField) this.field(name, doctypes, use);
    else if (field === "meta") return { kind: "meta", doctypes };
    else if (field !== "doctype") return UNKNOWN;
    const rows = rowsOf(this.bench, doctypes, field);
    return rows ? listOf({ kind: "document", doctypes: rows }) : { kind: "value", doctypes, field };
  }

  private ofRow(columns: readonly ResultColumn[], name: Name): Type {
    const named = columns.findLast(({ key }) => key === name.text);
    if (named && !named.doctypes) return UNKNOWN;
    const doctypes = named?.doctypes ?? this.amongAll(columns, name.text);
    this.field(name, doctypes, USES.row);
    return { kind: "value", doctypes, field: name.text };
  }

  /** Whose field a key is that only a `*` can have selected. */
  private amongAll(columns: readonly ResultColumn[], field: string): DocTypes {
    const all = columns.flatMap(({ key, doctypes }) => (key === "*" && doctypes) || []);
    const holders = all.filter(({ names }) => names.some((each) => fieldOf(this.bench, each, field)));
    if (holders.length > 0) return unionOf(holders);
    const union = unionOf(all);
    return columns.some(({ key }) => key === undefined) ? { ...union, certainty: "guess" } : union;
  }

  /** The DocTypes that a value names. */
  doctypesNamedBy(type: Type): DocTypes {
    if (type.kind === "name") return type.doctypes;
    if (type.kind !== "value") return UNKNOWN_DOCTYPE;
    if (type.field === "doctype") return type.doctypes;
    return type.field === "parenttype" ? holdersOf(this.bench, type.doctypes) : UNKNOWN_DOCTYPE;
  }
}
