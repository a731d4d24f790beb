import { createHash, randomBytes } from "node:crypto";
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { statOf } from "./disk.js";
import { attempt, errorCode, Refusal } from "./refusal.js";

const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
const CLAIM = /^\.frappewright-(\w+)-(\d+)-\w+\.lock$/;
/** A write takes milliseconds. A claim this old was left by another machine, or its process id was reused. */
const ABANDONED_MS = 30_000;

/**
 * Runs `work` while no other process writes in `folder`.
 *
 * Each contender leaves a claim under a name of its own, and goes ahead if it then sees no other.
 * No name is ever reused, so clearing a dead process's claim cannot clear a live one. The claims
 * stand in the folder itself, the one place that all users and containers have in common.
 * `work` is told whether another claim was there, whose holder may have died half way.
 */
export async function withLock<T>(folder: string, work: (wasContended: boolean) => Promise<T> | T): Promise<T> {
  const deadline = Date.now() + 2 * ABANDONED_MS;
  let wasContended = false;
  while (Date.now() < deadline) {
    const name = `.frappewright-${HOST}-${process.pid}-${randomBytes(4).toString("hex")}.lock`;
    try {
      attempt("write in", folder, () => {
        writeFileSync(join(folder, name), "", { flag: "wx" });
      });
      const others = claimsIn(folder).filter((claim) => claim !== name);
      wasContended ||= others.length > 0;
      if (clearDeadClaims(folder, others).length === 0) return await work(wasContended);
    } finally {
      if (statOf(join(folder, name))) rmSync(join(folder, name), { force: true });
    }
    await sleep(5 + Math.random() * 30);
  }
  throw new Refusal("Another frappewright has been writing here for a minute. Try again.", { path: folder });
}

/** Clears the claims of dead processes, and gives the others. */
export function clearDeadClaims(folder: string, claims = claimsIn(folder)): string[] {
  return claims.filter((name) => {
    const [, host, pid] = CLAIM.exec(name) ?? [];
    const age = Date.now() - (statOf(join(folder, name))?.mtimeMs ?? 0);
    if (age < ABANDONED_MS && (host !== HOST || isRunning(Number(pid)))) return true;
    attempt("write in", folder, () => {
      rmSync(join(folder, name), { force: true });
    });
    return false;
  });
}

function claimsIn(folder: string): string[] {
  return attempt("list", folder, () => readdirSync(folder)).filter((name) => CLAIM.test(name));
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
