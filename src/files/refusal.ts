/** A file, and perhaps a line in it. */
export interface Place {
  readonly path: string;
  readonly line?: number;
}

/** A failure that the caller can mend. Its message names the cause and the way out. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly place?: Place,
    /** What to add by hand, when the tool cannot do it safely. */
    readonly snippet?: string,
  ) {
    super(message);
  }
}

/** A refusal that comes from the operating system, and not from what a file holds. */
export class SystemRefusal extends Refusal {}

/** A refusal after which files may be left changed. Any other means that none was. */
export class Interruption extends Refusal {}

/** Gives undefined where `work` refuses: for reading past a broken file that is not the subject. */
export function unlessRefused<T>(work: () => T): T | undefined {
  const outcome = outcomeOf(work);
  return outcome instanceof Refusal ? undefined : outcome;
}

export function outcomeOf<T>(work: () => T): T | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** The code of a failed system call, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would pass the system's size limit",
  EMFILE: "too many files are open",
  EBUSY: "another program is using it",
  ENOENT: "it is not there",
  EEXIST: "something else has that name",
  ELOOP: "its links form a cycle",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  ENAMETOOLONG: "its name is too long",
};

/** Runs a system call on `path`, and turns its failure into a refusal. `verb` is what was tried, such as "write". */
export function attempt<T>(verb: string, path: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    const code = errorCode(error);
    if (!code) throw error;
    throw new SystemRefusal(`Cannot ${verb} it: ${CAUSES[code] ?? code}.`, { path });
  }
}
