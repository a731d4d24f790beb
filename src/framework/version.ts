export const VERSIONS = [14, 15, 16] as const;

/** A major version of Frappe. */
export type Version = (typeof VERSIONS)[number];

/** The versions in which a fact holds. With neither bound, it holds in all. */
export interface Span {
  readonly since?: Version;
  readonly until?: Version;
}

export function holdsIn(version: Version, { since = 14, until = 16 }: Span): boolean {
  return since <= version && version <= until;
}

/** The known version that is closest to a major number. */
export function nearestVersion(major: number): Version {
  return major <= 14 ? 14 : major >= 16 ? 16 : 15;
}
