const CLEAR_LINE = "\r\x1b[2K";
const REDRAW_MS = 80;

/** Counts one item. `name` is asked only when the line is drawn. */
type Step = (name: () => string) => void;

/** Shows how far `work` is on one line of standard error, if that is a terminal, and clears the line afterwards. */
export async function withProgress<T>(total: number, work: (step: Step) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return work(() => undefined);
  let [done, drawn] = [0, 0];
  try {
    return await work((name) => {
      done++;
      if (Date.now() - drawn < REDRAW_MS) return;
      drawn = Date.now();
      stderr.write(CLEAR_LINE + `Checking ${done}/${total} ${name()}`.slice(0, (stderr.columns || 80) - 1));
    });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}
