const MEGABYTE = 1024 * 1024;

/** Past these the answer is a refusal. Each is well above what real apps hold. */
export const LIMITS = {
  codeBytes: 2 * MEGABYTE,
  jsonBytes: 16 * MEGABYTE,
  /** Levels of a syntax tree. */
  nesting: 500,
  /** Base classes, imports or calls that are followed from one to the next. */
  chain: 100,
  /** Levels of folders under an app. */
  folderDepth: 40,
  /** Characters in the JSON of one call's arguments. */
  argumentSize: 500_000,
  /** In a folder that is moved or deleted. */
  movedBytes: 32 * MEGABYTE,
  journalBytes: 64 * MEGABYTE,
  journalEntries: 5000,
  /** The cache on disk: all of it, one bench's file, and the number of those. */
  cacheBytes: 256 * MEGABYTE,
  cacheFileBytes: 64 * MEGABYTE,
  cacheFiles: 100,
} as const;

export function sizeLimitOf(path: string): number {
  return path.endsWith(".json") ? LIMITS.jsonBytes : LIMITS.codeBytes;
}
