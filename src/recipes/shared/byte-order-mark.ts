import type { App } from "../../bench/bench.js";
import type { Change } from "../../files/change.js";
import type { Source } from "../../files/source.js";

/** An edit keeps the mark, and Python's JSON reader rejects it. */
export function warnOfByteOrderMark(change: Change, { bench }: App, source: Source): void {
  if (source.encoding.bom)
    change.warn(
      `${bench.at(source)} begins with a byte order mark (BOM), so migrate fails on it. Save it without one.`,
    );
}
