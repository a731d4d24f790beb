import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";

/**
 * Runs `bench build` with these words for one app of the overlay, and gives the `sites` folder that it wrote.
 * A build relinks Frappe's public folder, rewrites assets.json and empties Redis, so it gets its own of each.
 */
export async function buildApart({ root, python }, app, words) {
  const bench = mkdtempSync(join(root, "build-"));
  const [real, frappe, sites] = [join(root, "apps/frappe"), join(bench, "apps/frappe"), join(bench, "sites")];
  // Node finds the bench from the real path of its scripts.
  const copied = ["esbuild", "node_utils.js", "package.json"];
  const linkAllBut = (folder, names) => {
    mkdirSync(join(frappe, folder), { recursive: true });
    for (const name of readdirSync(join(real, folder)).filter((each) => !names.includes(each)))
      symlinkSync(join(real, folder, name), join(frappe, folder, name));
  };
  linkAllBut("", ["frappe", ...copied]);
  linkAllBut("frappe", ["public"]);
  linkAllBut("frappe/public", ["dist", "node_modules"]);
  for (const name of copied) cpSync(join(real, name), join(frappe, name), { recursive: true });
  cpSync(join(root, "apps", app), join(bench, "apps", app), { recursive: true });

  const socket = join(bench, "redis.sock");
  for (const folder of ["sites/assets", "config", "logs"]) mkdirSync(join(bench, folder), { recursive: true });
  writeFileSync(join(sites, "apps.txt"), `frappe\n${app}\n`);
  writeFileSync(join(sites, "common_site_config.json"), JSON.stringify({ redis_cache: `unix://${socket}` }));
  const redis = spawn("redis-server", ["--port", "0", "--unixsocket", socket, "--save", ""], { stdio: "ignore" });
  await once(redis, "spawn");
  try {
    const PYTHONPATH = [frappe, join(bench, "apps", app)].join(delimiter);
    await promisify(execFile)(python, ["-m", "frappe.utils.bench_helper", "frappe", ...words], {
      cwd: sites,
      // The tests may run on an older Node than this Frappe asks for.
      env: { ...process.env, PYTHONPATH, FRAPPE_BENCH_ROOT: bench, YARN_IGNORE_ENGINES: "true" },
    });
  } finally {
    redis.kill();
  }
  return sites;
}
