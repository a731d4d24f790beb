import { join } from "node:path";
import { parse } from "smol-toml";
import { once } from "../../files/once.js";
import { unlessRefused } from "../../files/refusal.js";
import { digestOf } from "../../files/view.js";
import { nearestVersion, type Release } from "../../framework/version.js";
import { isObject, stringIn } from "../../syntax/json/parse.js";
import type { App, Bench } from "../bench.js";

interface DetectedVersion extends Release {
  /** Whether it is that of the Frappe on the bench, whose source then has the last word. */
  readonly isOnDisk?: boolean;
  /** What showed it, as a phrase. */
  readonly basis: string;
  /** True where nothing states the version, and it is a guess. */
  readonly assumed: boolean;
}

export const detectVersion = once((bench: Bench): DetectedVersion => {
  const { version: major, minor } = bench.options;
  const installed = installedOn(bench);
  if (major) {
    const isInstalled = installed?.major === major && (minor ?? installed.minor) === installed.minor;
    return { ...(isInstalled ? installed : { major, minor }), basis: "--frappe-version", assumed: false };
  }
  if (installed) return installed;

  const apps = bench.home ? [bench.home, ...bench.apps] : bench.apps;
  const found = [...apps.map(declaredBy), ...apps.map(suggestedBy)].find(Boolean);
  return found ?? { major: 15, basis: "nothing here shows the version", assumed: true };
});

function installedOn(bench: Bench): DetectedVersion | undefined {
  const frappe = bench.findApp("frappe");
  const [, exact, first, second] =
    (frappe && /^__version__\s*=\s*["']((\d+)(?:\.(\d+))?[^"']*)/m.exec(textOf(frappe, "frappe/__init__.py"))) ?? [];
  if (!exact) return undefined;
  const major = nearestVersion(Number(first));
  const minor = second !== undefined && major === Number(first) ? Number(second) : undefined;
  return { major, minor, isOnDisk: true, basis: `frappe ${exact}`, assumed: false };
}

/** The line that owns up to a guessed version; none where the version is known. */
export function versionAssumption(bench: Bench): string[] {
  const { major, basis, assumed } = detectVersion(bench);
  return assumed ? [`Assumed Frappe v${major} (${basis}); --frappe-version overrides.`] : [];
}

/** A value in the app's pyproject.toml. Undefined where the file is missing or does not parse. */
export function projectSetting(app: App, ...keys: readonly string[]): unknown {
  const project = unlessRefused(() => projectAt(app.files, join(app.dir, "pyproject.toml")));
  return keys.reduce<unknown>((table, key) => (isObject(table) ? table[key] : undefined), project);
}

const projectAt = digestOf(({ text }): unknown => {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
});

/** Of a range that spans several majors the lowest is taken, as the app must work there too. */
function declaredBy(app: App): DetectedVersion | undefined {
  const range = stringIn(projectSetting(app, "tool", "bench", "frappe-dependencies", "frappe")) ?? "";
  const lowest = /(?:^|>=?|[~=]=|\^)\s*v?(\d+)/.exec(range)?.[1];
  return lowest
    ? { major: nearestVersion(Number(lowest)), basis: `${app.name} requires frappe ${range}`, assumed: false }
    : undefined;
}

function suggestedBy(app: App): DetectedVersion | undefined {
  const signs: [Release["major"], string, RegExp][] = [
    [16, "pyproject.toml", /requires-python\s*=\s*["']>=\s*3\.14|frappe~=16/],
    [16, `${app.name}/hooks.py`, /^extend_doctype_class\b/m],
    [15, `${app.name}/hooks.py`, /^export_python_type_annotations\b/m],
  ];
  for (const [major, file, sign] of signs) {
    const seen = sign.exec(textOf(app, file))?.[0];
    if (seen) return { major, basis: `${app.name} has ${seen}`, assumed: true };
  }
  const own = /^__version__\s*=\s*["'](1[456])\./m.exec(textOf(app, `${app.name}/__init__.py`))?.[1];
  return own
    ? { major: nearestVersion(Number(own)), basis: `${app.name}'s own version is ${own}`, assumed: true }
    : undefined;
}

function textOf(app: App, file: string): string {
  return unlessRefused(() => app.files.read(join(app.dir, file)))?.text ?? "";
}
