import type { Bench } from "../../bench/bench.js";
import type { Finding, Upgrade } from "../rule.js";

/** A part of the report of an upgrade. */
export interface Stage<Each extends Finding> {
  readonly title: string;
  readonly findings: readonly Each[];
}

/** Of rules in other families that look to the target version themselves. */
const EFFECTS: ReadonlyMap<string, Upgrade["effect"]> = new Map([["non-finite-number", "migrate"]]);

/** The version that the apps are to move to, if that is a later one. */
export function targetOf({ options: { targetVersion }, version }: Bench): number | undefined {
  return targetVersion !== undefined && targetVersion > version ? targetVersion : undefined;
}

/** The findings in the order in which an upgrade meets them, then those that are faults already. None is left out. */
export function stagesOf<Each extends Finding>(bench: Bench, findings: readonly Each[]): Stage<Each>[] {
  const target = `v${targetOf(bench) ?? bench.version}`;
  const titles = {
    migrate: `Stops install or migrate on ${target}`,
    raises: `Raises on ${target}`,
    silent: `Changes silently on ${target}`,
    look: `Needs a look before ${target}`,
    now: `Not of the upgrade, and already so on v${bench.version}`,
  };
  const keyOf = ({ upgrade, rule, level }: Finding): string =>
    upgrade && level === "info" ? "look" : (upgrade?.effect ?? EFFECTS.get(rule) ?? "now");
  return Object.entries(titles).map(([key, title]) => ({
    title,
    findings: findings.filter((each) => keyOf(each) === key),
  }));
}

/** What an upgrade may break that the source does not show. */
export function uncheckedOn(bench: Bench): string[] {
  const target = targetOf(bench);
  if (target === undefined) return [];
  const others = bench.apps.filter(({ name, isPublishedByFrappe }) => isPublishedByFrappe && name !== "frappe");
  const items = [
    others.length > 0 &&
      `What ${others.map(({ name }) => name).join(", ")} changed in v${target}: check again on a bench of that version.`,
    !bench.options.site && "Server Scripts, Client Scripts, reports and print formats that only a site has.",
    "Query strings that come from a parameter, a setting or another file, and those in Vue and TypeScript files.",
    bench.version < 15 && "Requests that do not fit a whitelisted method's type hints, which v15 enforces.",
    bench.version < 15 && "Server Scripts run on v15 only with server_script_enabled in common_site_config.json.",
    target === 16
      ? "Whether the app's own packages install on Python 3.14 and Node 24, and what Frappe changed after 16.18."
      : "Whether the app's own packages build on Node 18, and what Frappe changed after 15.92.",
  ];
  return ["Not checked:", ...items.filter((item) => item !== false).map((item) => `- ${item}`)];
}
