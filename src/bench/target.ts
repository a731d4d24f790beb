import { join } from "node:path";
import { Change } from "../files/change.js";
import { slashed } from "../files/paths.js";
import { Refusal } from "../files/refusal.js";
import { requiredApps } from "./apps/hooks.js";
import type { App, Bench } from "./bench.js";
import type { DocType } from "./schemas/doctype.js";
import { allDocTypeNames, definitionsOf, matchDocType, unknownDocType, whyUnlisted } from "./schemas/doctypes.js";
import { mayHaveUnseenDocType } from "./schemas/openness.js";
import { isSiteApp } from "./site/site-app.js";
import { didYouMean, isWithin } from "./spelling.js";

/** What an edit is about, and where it goes. */
export interface Target {
  /** The app to write in. */
  readonly app: App;
  /** The DocType's name as Frappe spells it, or `*`. */
  readonly name: string;
  /** Undefined for `*`, and for a DocType that is taken on trust. */
  readonly doctype: DocType | undefined;
  /** Whether `app` defines the DocType. */
  readonly isOwn: boolean;
  /** Starts a change in `app` that already carries what the caller must be told about this target. */
  change(subject: string): Change;
}

export interface TargetRequest {
  readonly doctype: string;
  readonly app?: string;
}

/** The app that an edit goes to. `owner` is the app that defines the DocType. */
export function writableApp(bench: Bench, given?: string, owner?: App): App {
  const { home } = bench;
  const named = given === undefined ? undefined : bench.app(given);
  if (isSiteApp(named)) throw new Refusal("A site is read and never written. Name an app.");
  if (home && named && named !== home) {
    throw new Refusal(
      `The root is inside ${home.name}, so ${named.name} is read and never written. Start from the bench to write there.`,
    );
  }
  if (!home && !named) assertOutsideApps(bench);
  const custom = bench.someApps().filter((app) => !app.isPublishedByFrappe);
  const chosen = home ?? named ?? custom.find((app) => app === owner) ?? (custom.length === 1 ? custom[0] : undefined);
  if (chosen) return chosen;
  const candidates = (custom.length > 0 ? custom : bench.apps.filter((app) => !isSiteApp(app)))
    .map(({ name }) => name)
    .join(", ");
  throw new Refusal(
    `Pass "app" to say which app to write in${custom.length > 0 ? "" : " (there is no custom app here)"}: ${candidates}.`,
  );
}

/** A root in a folder of apps/ means that app. If it cannot be recognised, another must not be written in its place. */
function assertOutsideApps({ dir, options }: Bench): void {
  const [top, folder] = dir ? slashed(dir, options.root).split("/") : [];
  if (!dir || top !== "apps" || !folder) return;
  const reason = "The root is in this folder, which is not an app: it has no package with a hooks.py.";
  throw new Refusal(`${reason} Restore that file, or pass "app" to write in another.`, {
    path: join(dir, top, folder),
  });
}

/** Where an app is absent, a DocType that cannot be seen is taken on trust; so is `*`. */
export function targetOf(bench: Bench, request: TargetRequest): Target {
  const given = request.doctype.trim();
  const seen = given === "*" ? undefined : matchDocType(bench, given);
  const isDeclared = !seen && given !== "*" && mayHaveUnseenDocType(bench, given);
  if (!seen && given !== "*" && !isDeclared && !canTrust(bench, given)) throw unknownDocType(bench, given);
  const app = writableApp(bench, request.app, seen?.app);
  const definitions = seen ? definitionsOf(bench, seen.name) : [];
  const doctype = definitions.findLast((each) => each.app === app) ?? seen;
  const name = doctype?.name ?? (isDeclared ? given : likelySpelling(given));

  const warnings = definitions
    .filter((each) => each !== doctype)
    .map(
      (twin) =>
        `${name} is also defined in ${bench.at({ path: twin.schemaFile })}. A site uses whichever migrates last.`,
    );
  if (isDeclared) {
    warnings.push(`No module defines "${name}", so its kind and fields are not verified.`);
  } else if (!doctype && name !== "*") {
    const near = didYouMean(given, allDocTypeNames(bench));
    const absent = bench.missingApps.join(", ");
    warnings.push(
      `"${name}" was taken on trust, as ${absent} cannot be seen: its spelling, kind and fields are not verified.${near}`,
    );
  }
  if (doctype && isSiteApp(doctype.app)) {
    warnings.push(`${name} is a custom DocType of ${doctype.app.name}. Other sites have it only if an app ships it.`);
  } else if (
    doctype &&
    bench.apps.indexOf(doctype.app) > bench.apps.indexOf(app) &&
    !requiredApps(app).includes(doctype.app.name)
  ) {
    warnings.push(
      `${name} belongs to ${doctype.app.name}, which seems to be installed after ${app.name}. Add it to required_apps.`,
    );
  }
  return {
    app,
    name,
    doctype,
    isOwn: doctype?.app === app,
    change: (subject) => new Change(app, subject).warn(...warnings),
  };
}

function canTrust(bench: Bench, given: string): boolean {
  if (bench.isComplete || !/^[A-Za-z][\w -]{1,60}$/.test(given)) return false;
  const slips = given.length >= 12 ? 2 : 1;
  const isTypo = allDocTypeNames(bench).some((name) => isWithin(name, given, slips));
  return !isTypo && !bench.apps.some((app) => whyUnlisted(app, given));
}

function likelySpelling(given: string): string {
  return given === given.toLowerCase()
    ? given.replaceAll("_", " ").replace(/\b[a-z]/g, (letter) => letter.toUpperCase())
    : given;
}

/** The DocType to change, and the app to write in. A `Target` is one. */
export type SchemaTarget = Pick<Target, "app" | "name" | "doctype">;

export type KnownTarget = SchemaTarget & { readonly doctype: DocType };
