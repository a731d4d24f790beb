import { detectVersion } from "../../bench/apps/version.js";
import type { App } from "../../bench/bench.js";
import { hasFrappeSource } from "../../bench/python/modules.js";
import type { Step } from "../../framework/upgrades/names.js";
import type { Problem, Upgrade } from "../rule.js";

/** Matches no exception. Code that catches PermissionError around a query does not expect it of every user. */
export const UNEXPECTED = /(?!)/;

/** Whether the move to the target version passes through this one. */
export function isAhead({ bench }: App, version: Step): boolean {
  return bench.version < version && version <= (bench.options.targetVersion ?? 0);
}

/** Whether a version's changes are ahead, or this bench is known to have them. */
export function applies(app: App, version: Step): boolean {
  return isAhead(app, version) || (version <= app.bench.version && !detectVersion(app.bench).assumed);
}

/** For what other rules find in Frappe's source: whether it applies, and that source is not here to show it. */
export function appliesUnseen(app: App, version: Step): boolean {
  if (isAhead(app, version)) return true;
  return applies(app, version) && !(detectVersion(app.bench).isOnDisk && hasFrappeSource(app.bench));
}

/** A problem's fix, with when it can ship, and its place in the report of an upgrade. */
export function advised(app: App, version: Step, fix: string, upgrade: Upgrade): Pick<Problem, "fix" | "upgrade"> {
  if (!isAhead(app, version)) return { fix: upgrade.mustWait ? `${fix} That does not run on v${version - 1}.` : fix };
  const when = upgrade.mustWait ? `only with the upgrade: it does not run on v${app.bench.version}` : "today";
  return { fix: `${fix} That can ship ${when}.`, upgrade };
}
