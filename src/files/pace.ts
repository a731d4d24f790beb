import { setImmediate as nextTurn } from "node:timers/promises";

/** Whoever waits for a call. */
export interface Caller {
  readonly signal: AbortSignal;
  /** Told now and then what a long call is at. */
  report?(step: string): void;
}

/** Ends a call whose caller no longer waits. It is no `Refusal`, so that nothing reads past it. */
export class Cancelled extends Error {}

const LONGEST_BUSY_MS = 40;
const BETWEEN_REPORTS_MS = 500;

/** Calls run one at a time. */
let current: { readonly caller: Caller; pausedAt: number; reportedAt: number } | undefined;

export async function onBehalfOf<T>(caller: Caller | undefined, work: () => Promise<T>): Promise<T> {
  if (caller?.signal.aborted) throw new Cancelled();
  current = caller && { caller, pausedAt: performance.now(), reportedAt: performance.now() };
  try {
    return await work();
  } finally {
    current = undefined;
  }
}

/** Long work awaits this between its steps, so that the server still answers, and hears of a cancellation. */
export async function pause(step: () => string): Promise<void> {
  const now = performance.now();
  if (!current || now - current.pausedAt < LONGEST_BUSY_MS) return;
  if (now - current.reportedAt >= BETWEEN_REPORTS_MS) {
    current.reportedAt = now;
    current.caller.report?.(step());
  }
  await assertWanted();
}

/** Reads what the caller has sent so far, and ends the call if that cancels it. The last step before a write. */
export async function assertWanted(): Promise<void> {
  const call = current;
  if (!call) return;
  // The first may come before Node has looked at its input.
  await nextTurn();
  await nextTurn();
  call.pausedAt = performance.now();
  if (call.caller.signal.aborted) throw new Cancelled();
}
