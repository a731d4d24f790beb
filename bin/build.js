import { createHash } from "node:crypto";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { noticesFor } from "./notices.js";

const home = fileURLToPath(new URL("..", import.meta.url));
const dist = join(home, "dist");

export const bundling = {
  bundle: true,
  platform: "node",
  format: "esm",
  target: "node18",
  mainFields: ["module", "main"],
  // Bundled CommonJS libraries still call require() for Node's own modules.
  banner: {
    js: 'import{createRequire as __require_from}from"node:module";const require=__require_from(import.meta.url);',
  },
  logLevel: "error",
};

/**
 * Bundles src/ into dist/. Several servers may build at once, and older ones may still be loading
 * their chunks: so files are swapped in whole, the entry last, and none is removed.
 */
export async function build() {
  const { outputFiles, metafile } = await esbuild.build({
    ...bundling,
    entryPoints: [join(home, "src", "main.ts")],
    absWorkingDir: home,
    alias: { "@modelcontextprotocol/server/_shims": "./src/mcp/sdk-shims.ts" },
    outdir: dist,
    splitting: true,
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    write: false,
  });
  const bundled = Object.keys(metafile.inputs).map((input) => resolvePath(home, input));
  const notices = {
    path: join(dist, "THIRD-PARTY-NOTICES.txt"),
    contents: noticesFor(bundled),
  };
  const isEntry = (file) => basename(file.path) === "main.js";
  // The cache on disk holds what one build worked out, and no other may read it.
  const digest = outputFiles.reduce((hash, { contents }) => hash.update(contents), createHash("sha1")).digest("hex");
  const entry = outputFiles.find(isEntry);
  entry.contents = Buffer.concat([Buffer.from(`globalThis.frappewrightBuild="${digest}";`), entry.contents]);
  mkdirSync(dist, { recursive: true });
  for (const { path, contents } of [notices, ...outputFiles].sort((a, b) => isEntry(a) - isEntry(b))) {
    writeFileSync(`${path}.${process.pid}`, contents);
    renameSync(`${path}.${process.pid}`, path);
  }
  await esbuild.stop();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  rmSync(dist, { recursive: true, force: true });
  await build();
}
