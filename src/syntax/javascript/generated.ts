import { firstIndex } from "../search.js";

/** Code that is put together from pieces of another text, and knows where each piece stands there. */
export class GeneratedCode {
  text = "";
  private readonly pieces: { at: number; length: number; origin: number }[] = [];

  /** Adds code. With `origin`, it is a copy of what stands at that offset. */
  add(code: string, origin?: number): this {
    if (origin !== undefined) this.pieces.push({ at: this.text.length, length: code.length, origin });
    this.text += code;
    return this;
  }

  readonly offsetOf = (index: number): number | undefined => {
    const piece = this.pieces[firstIndex(this.pieces, ({ at, length }) => index < at + length)];
    return piece && piece.at <= index ? piece.origin + index - piece.at : undefined;
  };
}
