import { createHash, randomBytes } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { attempt, errorCode, Refusal, unlessRefused } from "./refusal.js";
import { statOf } from "./stamp.js";
import { remove } from "./swap.js";

const HOST = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
/** The holder's machine, its process id, when that process started if the system tells, and a random part. */
const CLAIM = /^\.frappewright-(\w+)-(\d+)-(?:(\d+)_)?\w+\.lock$/;
/** A write takes milliseconds. A claim this old is given up, though its holder cannot be shown to be dead. */
const ABANDONED_MS = 30_000;

/**
 * Runs `work` while no other process writes in `folder`.
 *
 * Each contender leaves a claim under a name of its own, and goes ahead if it then sees no other.
 * No name is ever reused, so clearing a dead process's claim cannot clear a live one. The claims
 * stand in the folder itself, the one place that all users and containers have in common.
 */
export async function withLock<T>(folder: string, work: () => Promise<T> | T): Promise<T> {
  const deadline = Date.now() + 2 * ABANDONED_MS;
  const holder = `${HOST}-${process.pid}-${statusOf(process.pid)?.started ?? ""}`;
  while (Date.now() < deadline) {
    const name = `.frappewright-${holder}_${randomBytes(4).toString("hex")}.lock`;
    try {
      attempt("write in", folder, () => {
        writeFileSync(join(folder, name), "", { flag: "wx" });
      });
      const others = claimsIn(folder).filter((claim) => claim !== name);
      if (clearDeadClaims(folder, others).length === 0) return await work();
    } finally {
      // A claim that stays does not undo the work, and must not hide its outcome.
      unlessRefused(() => {
        remove(join(folder, name));
      });
    }
    await sleep(5 + Math.random() * 30);
  }
  throw new Refusal("Another frappewright has been writing here for a minute. Try again.", { path: folder });
}

/** Clears the claims of dead processes, and gives the others. */
export function clearDeadClaims(folder: string, claims = claimsIn(folder)): string[] {
  return claims.filter((name) => {
    const [, host, pid, started] = CLAIM.exec(name) ?? [];
    const age = Date.now() - (statOf(join(folder, name))?.mtimeMs ?? 0);
    if (age < ABANDONED_MS && (host !== HOST || isRunning(Number(pid), started))) return true;
    remove(join(folder, name));
    return false;
  });
}

function claimsIn(folder: string): string[] {
  return attempt("list", folder, () => readdirSync(folder)).filter((name) => CLAIM.test(name));
}

/** An id outlives its process: it answers until the parent has collected it, and later goes to another. */
function isRunning(pid: number, started: string | undefined): boolean {
  const status = statusOf(pid);
  if (status) return !status.hasEnded && (started === undefined || started === status.started);
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Fields 3 and 22 of proc_pid_stat(5). Undefined on a system without it. */
function statusOf(pid: number): { hasEnded: boolean; started: string | undefined } | undefined {
  const path = `/proc/${pid}/stat`;
  const text = unlessRefused(() => attempt("read", path, () => readFileSync(path, "latin1")));
  // Field 2 is a name in brackets, which may hold anything.
  const fields = text?.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields && { hasEnded: fields[0] === "Z", started: fields[19] };
}
