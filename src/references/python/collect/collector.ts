import type { Source } from "../../../files/source.js";
import type { FieldUse } from "../../../framework/field-use.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { firstIndex } from "../../../syntax/search.js";
import { placed } from "../../embedded.js";
import { fieldOf } from "../../fields.js";
import {
  unionOf,
  type DocTypeReference,
  type DocTypes,
  type Focus,
  type OptionReference,
  type Reference,
} from "../../reference.js";
import { infer } from "../infer/expression.js";
import { wholeTexts } from "../text.js";
import type { Frame, Piece, Text, Value } from "../types.js";
import { isGuarded } from "./guards.js";

const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;

/** Gathers the references of one file, from its own code and from the functions that it hands its strings to. */
export class Collector {
  private constructor(
    readonly source: Source,
    /** The frame of the code that is being walked. */
    readonly frame: Frame,
    readonly focus: Focus,
    private readonly found: Map<string, Reference>,
    /** The calls that led here. */
    private readonly calls: readonly PyNode[],
  ) {}

  static of(source: Source, frame: Frame, focus: Focus): Collector {
    return new Collector(source, frame, focus, new Map(), []);
  }

  /** For the body of a function that a call runs. There, only the strings that it was handed are this file's. */
  inside(call: PyNode, frame: Frame): Collector {
    return new Collector(this.source, frame, this.focus, this.found, [...this.calls, call]);
  }

  get isInCallee(): boolean {
    return this.calls.length > 0;
  }

  get references(): Reference[] {
    return [...this.found.values()].sort((a, b) => a.start - b.start);
  }

  infer(node: PyNode | undefined): Value {
    return infer(node, this.frame);
  }

  /** Whether some of a text is written where references are being sought. */
  owns({ pieces }: Text): boolean {
    return pieces.some((piece) => this.isOwn(piece) && this.focus(piece.offset, piece.offset + piece.length));
  }

  /** Each string of a value as a field of the DocTypes. `site` is the code that uses it. */
  fields(
    names: Value,
    doctypes: DocTypes,
    use: FieldUse,
    access: "read" | "write",
    site: PyNode,
    isUnselected = false,
  ): void {
    const texts = wholeTexts(names).filter(({ text }) => NAME.test(text));
    // Which of several names goes with which of several DocTypes is not known.
    const isCrossed = texts.length > 1 && doctypes.names.length > 1;
    for (const text of texts) {
      const { text: name } = text;
      const isShared = !isCrossed || doctypes.names.filter((each) => fieldOf(this.frame.bench, each, name)).length < 2;
      const whose: DocTypes = isShared ? doctypes : { ...doctypes, certainty: "guess" };
      const field = { kind: "field", start: 0, end: name.length, name, doctypes: whose, access, use } as const;
      this.within(text, [isUnselected ? { ...field, isUnselected } : field], site);
    }
  }

  doctypes(names: Value, use: DocTypeReference["use"], site: PyNode): void {
    for (const text of wholeTexts(names))
      if (text.text)
        this.within(text, [{ kind: "doctype", start: 0, end: text.text.length, name: text.text, use }], site);
  }

  /** Each string of a value as an option, if the field is a Select. */
  options(
    values: () => Value,
    doctypes: DocTypes,
    field: string,
    access: OptionReference["access"],
    site: PyNode,
  ): void {
    // A function that is handed a word often acts on it before it sets the field.
    if (this.isInCallee) return;
    if (!doctypes.names.some((name) => fieldOf(this.frame.bench, name, field)?.fieldtype === "Select")) return;
    for (const text of wholeTexts(values())) {
      const { text: name } = text;
      const option = { kind: "option", start: 0, end: name.length, name, doctypes, field, access } as const;
      if (name)
        this.within(
          text,
          [site.type === "comparison_operator" && !this.isColumn(site) ? { ...option, isCaseSensitive: true } : option],
          site,
        );
    }
  }

  /** References whose ranges are in a text. */
  within(text: Text, references: readonly Reference[], site: PyNode): void {
    const offsetOf = (index: number): number | undefined => {
      const piece = text.pieces[firstIndex(text.pieces, (each) => index < each.index + each.length)];
      return piece && piece.index <= index && this.isOwn(piece) ? piece.offset + index - piece.index : undefined;
    };
    for (const reference of placed(references, { text: text.text, offsetOf })) this.add(reference, site);
  }

  private isColumn(comparison: PyNode): boolean {
    return this.infer(comparison.children[0]).some(({ kind }) => kind === "column");
  }

  private isOwn({ source, frame }: Piece): boolean {
    return source.path === this.source.path && (!this.isInCallee || frame.depth === 0);
  }

  private add(reference: Reference, site: PyNode): void {
    const isKnown = reference.kind === "doctype" || reference.doctypes.names.length > 0;
    const isSafe =
      reference.isGuarded ??
      (isKnown && [site, ...this.calls].some((each) => isGuarded(each, reference, each.path === this.source.path)));
    const key = `${reference.kind} ${reference.start}`;
    this.found.set(key, merged(this.found.get(key), isSafe ? { ...reference, isGuarded: true } : reference));
  }
}

/** One string may be used in several places. A guess adds nothing to what another use shows. */
function merged(earlier: Reference | undefined, later: Reference): Reference {
  if (!earlier) return later;
  if (earlier.kind === "doctype" || later.kind === "doctype") {
    const isWeak = earlier.kind === "doctype" && earlier.use.failure === "harmless";
    return (earlier.isGuarded ?? !isWeak) ? earlier : later;
  }
  const isGuess = ({ doctypes }: typeof earlier): boolean =>
    doctypes.certainty === "guess" && doctypes.names.length > 0;
  if (isGuess(earlier) !== isGuess(later)) return isGuess(earlier) && later.doctypes.names.length > 0 ? later : earlier;
  const main =
    earlier.doctypes.certainty === "guess" || (later.isGuarded && later.doctypes.certainty !== "guess")
      ? later
      : earlier;
  return { ...main, doctypes: unionOf([earlier.doctypes, later.doctypes]) };
}
