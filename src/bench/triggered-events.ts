import { unlessRefused } from "../files/refusal.js";
import { once } from "../files/source.js";
import { digestOf } from "../files/view.js";
import type { App } from "./app.js";

const BY_NAME = /(?:trigger\(\s*["'`]|events\??\s*\.\s*|events\[["'`]|fn:)(\w+)/g;

/** Whether any script on the bench runs a handler by this name. `first` is searched before the other apps. */
export function isTriggeredByName(first: App, event: string): boolean {
  return [first, ...first.bench.apps].some((app) => triggeredBy(app).has(event));
}

const triggeredIn = digestOf(({ text }) => new Set([...text.matchAll(BY_NAME)].map((match) => match[1])));

const triggeredBy = once((app: App) => {
  const scripts = app.allFiles.filter((path) => /(?<![.-]min)\.(js|vue)$/.test(path));
  return new Set(scripts.flatMap((path) => [...(unlessRefused(() => triggeredIn(app.files, path)) ?? [])]));
});
