const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Colour = keyof typeof CODES;

/** Colours text for standard output, if that is a terminal that wants it. */
export function paint(colour: Colour, text: string): string {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY && !NO_COLOR && TERM !== "dumb";
  return wanted ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text;
}

const LINES: readonly [RegExp, Colour][] = [
  [/^(\+\+\+ b\/|--- a\/|--- \/dev\/null)/, "bold"],
  [/^@@ /, "cyan"],
  [/^\+/, "green"],
  [/^-/, "red"],
  [/^Warning: /, "yellow"],
];

export function paintDiff(answer: string): string {
  return answer.replace(/^.+$/gm, (line) => {
    const colour = LINES.find(([pattern]) => pattern.test(line))?.[1];
    return colour ? paint(colour, line) : line;
  });
}
