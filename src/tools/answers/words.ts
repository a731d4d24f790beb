import type { FollowUp } from "../../files/change.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first `most` lines, then a count of the others. `narrow` says how to see them. */
export function cutList(lines: readonly string[], most: number, narrow: string): string[] {
  return lines.length <= most ? [...lines] : [...lines.slice(0, most), `… and ${lines.length - most} more: ${narrow}.`];
}

/** As many whole lines as fit in `most` characters. */
export function cutText(text: string, most: number, narrow: string): string {
  const lines = text.split("\n");
  const kept = text.length <= most ? lines.length : text.slice(0, most).split("\n").length - 1;
  return cutList(lines, kept, narrow).join("\n");
}

/** A heading and its indented lines; nothing where there are no lines. */
export function section(heading: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${heading}:`, ...lines.map((line) => `  ${line}`)] : [];
}

/** The line that says what to run, if anything. */
export function commandsFor(followUps: ReadonlySet<FollowUp>, app: string): string[] {
  const commands = [
    followUps.has("migrate") && "bench --site <site> migrate",
    // Migrate clears the cache itself.
    followUps.has("clear-cache") && !followUps.has("migrate") && "bench --site <site> clear-cache",
    followUps.has("build") && `bench build --app ${app}`,
    followUps.has("restart") && "bench restart (for supervisor, else restart `bench start` or your services)",
  ].filter((command) => command !== false);
  return commands.length > 0 ? [`Then run: ${commands.join("; ")}`] : [];
}
