import type { Bench, BenchOptions } from "./bench.js";
import { openBench } from "./open.js";
import type { Site } from "./site/site.js";

/** The bench with which a call starts. Its `options` carry all that was read for it, to any bench made from them. */
export async function connectBench(options: BenchOptions): Promise<Bench> {
  if (options.site === undefined) return openBench(options);
  const { siteConfigOf } = await import("./site/config.js");
  const config = siteConfigOf(openBench({ ...options, siteData: undefined }), options.site);
  return benchWithSite(options, await (await import("./site/read.js")).readSite(config));
}

/** The bench as a site that was read has it. */
export async function benchWithSite(options: BenchOptions, site: Site): Promise<Bench> {
  const { withShippedApart } = await import("./site/shipped.js");
  const open = (siteData: Site): Bench => openBench({ ...options, site: site.name, siteData });
  return open(withShippedApart(site, open({ ...site, records: [] })));
}
