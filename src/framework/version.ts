export const VERSIONS = [14, 15, 16] as const;

/** A major version of Frappe. */
export type Version = (typeof VERSIONS)[number];

/** The versions in which a fact holds. With neither bound, it holds in all. */
export interface Span {
  readonly since?: Version;
  readonly until?: Version;
  /** The later releases of the version before `since` have it too. */
  readonly isBackported?: true;
}

/** A version, and its minor where that is known. */
export interface Release {
  readonly major: Version;
  readonly minor?: number;
}

export const LATE_V15: Span = { since: 16, isBackported: true };

/** The minors of v15 that were seen without what is backported, and with it. Those between may be either. */
const V15_MINORS = { early: 41, late: 92 } as const;

/** Whether a fact holds in every release of a version. */
export function holdsIn(version: Version, { since = 14, until = 16 }: Span): boolean {
  return since <= version && version <= until;
}

/** Ask this before refusing or reporting something that a release lacks. */
export function mayHoldIn({ major, minor = Infinity }: Release, span: Span): boolean {
  return holdsIn(major, span) || (isBackportedTo(major, span) && minor > V15_MINORS.early);
}

/** Ask this before relying on something that a release has. */
export function surelyHoldsIn({ major, minor = 0 }: Release, span: Span): boolean {
  return holdsIn(major, span) || (isBackportedTo(major, span) && minor >= V15_MINORS.late);
}

function isBackportedTo(major: Version, { since, isBackported }: Span): boolean {
  return isBackported === true && since === major + 1;
}

/** Such as `v15` or `v15.41`. */
export function nameOfRelease({ major, minor }: Release): string {
  return minor === undefined ? `v${major}` : `v${major}.${minor}`;
}

/** Such as `v16` or `late v15`. */
export function firstReleaseOf({ since = 14, isBackported }: Span): string {
  return isBackported ? `late v${since - 1}` : `v${since}`;
}

/** The known version that is closest to a major number. */
export function nearestVersion(major: number): Version {
  return major <= 14 ? 14 : major >= 16 ? 16 : 15;
}
