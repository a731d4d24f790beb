import type { App, Module } from "../../bench/bench.js";
import type { Source } from "../../files/source.js";

export interface ModuleList {
  readonly app: App;
  readonly source: Source;
  readonly modules: readonly (Module & { readonly offset: number })[];
}

export function moduleListOf(app: App, source: Source): ModuleList {
  const offsets = new Map([...source.text.matchAll(/\S.*/g)].map((line) => [line[0].trim(), line.index]));
  return { app, source, modules: app.modules.map((module) => ({ ...module, offset: offsets.get(module.name) ?? 0 })) };
}
