import { cite } from "./evidence.js";
import type { Span, Version } from "./version.js";

/** One way to write a DocType's `autoname`. */
export interface NamingForm extends Span {
  readonly kind: "script" | "prompt" | "autoincrement" | "uuid" | "hash" | "field" | "series" | "format" | "expression";
  readonly pattern: RegExp;
  readonly example: string;
  /** The `naming_rule` that the desk stores beside it. */
  readonly rule: string;
  /** Where v16 stores another. */
  readonly ruleIn16?: string;
}

cite("model/naming.py", "def set_name_from_naming_options");
cite("model/naming.py", '"UUID"', { since: 16 });
cite("core/doctype/doctype/doctype.py", "def patch_old_naming_expressions", { since: 16 });
/** The first that matches counts. Frappe names by hash where none does. */
export const NAMING_FORMS: readonly NamingForm[] = [
  { kind: "script", pattern: /^$/, example: "", rule: "By script" },
  { kind: "autoincrement", pattern: /^autoincrement$/, example: "autoincrement", rule: "Autoincrement" },
  { kind: "uuid", pattern: /^UUID$/, example: "UUID", rule: "UUID", since: 16 },
  { kind: "hash", pattern: /^hash$/i, example: "hash", rule: "Random" },
  { kind: "field", pattern: /^field:/i, example: "field:title", rule: "By fieldname" },
  { kind: "series", pattern: /^naming_series:/i, example: "naming_series:", rule: 'By "Naming Series" field' },
  { kind: "prompt", pattern: /^prompt/i, example: "prompt", rule: "Set by user" },
  {
    kind: "format",
    pattern: /^format:/i,
    example: "format:INV-{YYYY}-{####}",
    rule: "Expression",
    ruleIn16: "Expression (old style)",
  },
  {
    kind: "expression",
    pattern: /#/,
    example: "INV-.YYYY.-.####",
    rule: "Expression (old style)",
    ruleIn16: "Expression",
  },
];

export function namingFormOf(autoname: string): NamingForm | undefined {
  return NAMING_FORMS.find(({ pattern }) => pattern.test(autoname));
}

export function namingRuleOf({ rule, ruleIn16 = rule }: NamingForm, version: Version): string {
  return version >= 16 ? ruleIn16 : rule;
}

/** Whether Frappe names a document of this kind without calling its `autoname` hook. */
export function skipsAutonameHook(kind: NamingForm["kind"] | undefined): boolean {
  return kind === "prompt" || kind === "autoincrement" || kind === "uuid";
}

/** The fieldname in `field:title`; undefined for any other form. */
export function namingFieldOf(autoname: string): string | undefined {
  return namingFormOf(autoname)?.kind === "field" ? autoname.slice("field:".length).trim() : undefined;
}

cite("model/naming.py", "def set_name_by_naming_series");
export const SERIES_FIELD = "naming_series";

cite("model/naming.py", "NAMING_SERIES_PATTERN");
/** What a dotted expression or a naming series may be made of. */
export const SERIES_PATTERN = /^[\p{L}\p{N}_\- /.#{}]+$/u;

cite("core/doctype/doctype/doctype.py", "START_WITH_LETTERS_PATTERN");
export const DOCTYPE_NAME = /^[A-Za-z][\w -]*[\w-]$/;
export const LONGEST_DOCTYPE_NAME = 61;
