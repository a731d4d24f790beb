import { createHash } from "node:crypto";
import { loadCache, saveCache } from "../files/cache/index.js";
import { FLEETING, note } from "../files/inputs.js";
import { once } from "../files/once.js";
import { memory, type FileView } from "../files/view.js";
import type { App, Bench } from "./bench.js";

export interface AppQuestion<T> {
  (app: App, subject?: string): T;
  /** The answer if it is remembered and still holds. */
  known(app: App, subject: string): { readonly value: T } | undefined;
}

/** The benches that have asked through each view, so that a question can be put again from its key alone. */
const askers = new WeakMap<FileView, Map<string, Bench>>();

/** All that an answer may depend on besides what it reads. */
const identityOf = once((bench: Bench): string => {
  const { options, dir, home, files, found } = bench;
  const traits = JSON.stringify([options, dir, home?.dir, found.map((app) => [app.name, app.dir])]);
  const identity = createHash("sha1").update(traits).digest("base64").slice(0, 16);
  askers.set(files, (askers.get(files) ?? new Map<string, Bench>()).set(identity, bench));
  return identity;
});

/**
 * Keeps an answer about an app between calls and processes, until a file that it read changes. It must be what JSON
 * can hold. Where files change and the answer does not, nothing that was made of it is worked out again.
 */
export function remembered<T>(name: string, work: (app: App, subject: string) => T): AppQuestion<T> {
  const question = memory.question(name, (files, key): { answer: T } | undefined => {
    const [identity = "", appName = "", subject = ""] = key.split("\0");
    const app = askers.get(files)?.get(identity)?.findApp(appName);
    if (!app) note(FLEETING);
    return app && { answer: work(app, subject) };
  });
  const keyOf = (app: App, subject: string): string => [identityOf(app.bench), app.name, subject].join("\0");
  // A site's database has no stamp.
  const isKept = ({ bench }: App, subject: string): boolean => !bench.options.site && !subject.includes("\0");
  const ask = (app: App, subject = ""): T => {
    const kept = isKept(app, subject) ? question(app.files, keyOf(app, subject)) : undefined;
    return kept ? kept.answer : work(app, subject);
  };
  const known: AppQuestion<T>["known"] = (app, subject) => {
    const kept = isKept(app, subject) ? question.known(app.files, keyOf(app, subject))?.value : undefined;
    return kept && { value: kept.answer };
  };
  return Object.assign(ask, { known });
}

/** The same for an answer about all the apps. */
export function rememberedOfBench<T>(
  name: string,
  work: (bench: Bench, subject: string) => T,
): (bench: Bench, subject: string) => T {
  const ask = remembered(name, ({ bench }, subject) => work(bench, subject));
  return (bench, subject) => (bench.found[0] ? ask(bench.found[0], subject) : work(bench, subject));
}

/** Does long work with what earlier processes left on disk, and leaves there what it adds. Never anything of a site's. */
export async function withCache<T>(bench: Bench, work: () => Promise<T>): Promise<T> {
  if (bench.options.site) return work();
  const folder = bench.dir ?? bench.home?.dir ?? bench.options.root;
  loadCache(folder);
  try {
    return await work();
  } finally {
    saveCache(folder, bench.files);
  }
}
