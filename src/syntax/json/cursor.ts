import { Source } from "../../files/source.js";
import { membersAt, stringEnd } from "./members.js";
import { isObject, jsonValue, stringIn } from "./parse.js";

/** A JSON string with its escapes undone. */
export interface JsonText {
  readonly text: string;
  /** Where the character at an index stands in the file. Undefined for one that is written as an escape. */
  readonly offsetOf: (index: number) => number | undefined;
}

/** JSON text: a whole file, or a string in one. */
interface Document {
  readonly source: Source;
  readonly offsetOf: JsonText["offsetOf"];
}

/** A value in a JSON file, which works out its place only when it is asked. A missing value is `undefined`. */
export class JsonCursor {
  private knownStart: number | undefined;

  private constructor(
    readonly value: unknown,
    private readonly document: Document,
    private readonly parent?: JsonCursor,
    readonly key: string | number = "",
  ) {}

  /** Refuses anything but strict JSON. */
  static of(source: Source): JsonCursor {
    return new JsonCursor(jsonValue(source), { source, offsetOf: (index) => index });
  }

  /** The value if it is a string that is not empty. */
  get string(): string | undefined {
    return stringIn(this.value);
  }

  /** Where the value stands in the file. For a missing one, or one inside a string, the nearest place that is known. */
  get offset(): number {
    const { offsetOf } = this.document;
    return offsetOf(this.start) ?? offsetOf(this.start + 1) ?? this.parent?.offset ?? 0;
  }

  /** The characters of a string; none for any other value. */
  get text(): JsonText {
    return textAt(this.document, this.string ?? "", () => this.start);
  }

  /** The characters of the key that the value stands under. */
  get keyText(): JsonText {
    const key = String(this.key);
    return textAt(this.document, key, () => {
      const [{ text }, written] = [this.document.source, JSON.stringify(key)];
      const end = text.lastIndexOf('"', this.start - 1) + 1;
      return text.endsWith(written, end) ? end - written.length : -1;
    });
  }

  get(key: string | number): JsonCursor {
    const { value } = this;
    const own = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
    const inner: unknown = Array.isArray(value) && typeof key === "number" ? value[key] : own;
    return new JsonCursor(inner, this.document, this, key);
  }

  items(): JsonCursor[] {
    return Array.isArray(this.value) ? this.value.map((_, index) => this.get(index)) : [];
  }

  members(): JsonCursor[] {
    return isObject(this.value) ? Object.keys(this.value).map((key) => this.get(key)) : [];
  }

  /** The JSON that a string holds, which is missing if it does not parse. Any other value stands for itself. */
  parsed(): JsonCursor {
    if (typeof this.value !== "string") return this;
    const { text, offsetOf } = this.text;
    return new JsonCursor(parsedOrMissing(text), { source: new Source(this.document.source.path, text), offsetOf });
  }

  private get start(): number {
    const { parent, document, key } = this;
    return (this.knownStart ??= parent
      ? (membersAt(document.source, parent.start).get(key) ?? parent.start)
      : document.source.text.search(/\S/));
  }
}

function parsedOrMissing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function textAt(document: Document, text: string, quoteAt: () => number): JsonText {
  let locate: JsonText["offsetOf"] | undefined;
  const offsetOf = (index: number): number | undefined => {
    if (index < 0 || index >= text.length) return undefined;
    const offset = (locate ??= charactersOf(document.source.text, quoteAt(), text.length))(index);
    return offset === undefined ? undefined : document.offsetOf(offset);
  };
  return { text, offsetOf };
}

/** Places the characters of the string, `length` of them, that opens at `quote`. */
function charactersOf(json: string, quote: number, length: number): JsonText["offsetOf"] {
  if (json[quote] !== '"') return () => undefined;
  if (stringEnd(json, quote) - quote === length + 2) return (index) => quote + 1 + index;
  const offsets = new Uint32Array(length);
  for (let index = 0, at = quote + 1; index < length; index++) {
    if (json[at] === "\\") at += json[at + 1] === "u" ? 6 : 2;
    else offsets[index] = at++;
  }
  return (index) => offsets[index] || undefined;
}
