import { createHash } from "node:crypto";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { noticesFor } from "./notices.js";

const home = fileURLToPath(new URL("..", import.meta.url));
const dist = join(home, "dist");

export const bundling = {
  bundle: true,
  platform: "node",
  target: "node18",
  mainFields: ["module", "main"],
  absWorkingDir: home,
  logLevel: "error",
};

/** Large libraries that few calls need. Each has a bundle of its own, which is read when it is first imported. */
const APART = {
  "@babel/parser": "./babel.cjs",
  "@vue/compiler-dom": "./vue.cjs",
  "iconv-lite": "./iconv.cjs",
  "mysql2/promise": "./mysql.cjs",
  recast: "./recast.cjs",
};

async function bundle(name, entry) {
  const apart = {
    name: "apart",
    setup: (build) =>
      build.onResolve({ filter: new RegExp(`^(${Object.keys(APART).join("|")})$`) }, ({ path }) =>
        APART[path] === name ? undefined : { path: APART[path], external: true },
      ),
  };
  const { outputFiles, metafile } = await esbuild.build({
    ...bundling,
    stdin: { contents: `export * from "${entry}";`, resolveDir: home },
    // V8 can keep the compiled code of a script, but not of a module. An import() still puts off its module's start.
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    alias: { "@modelcontextprotocol/server/_shims": "./src/mcp/sdk-shims.ts" },
    plugins: [apart],
    minifyWhitespace: true,
    minifySyntax: true,
    metafile: true,
    write: false,
  });
  return { name, text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Bundles src/ into dist/. Several servers may build at once: so files are swapped in whole, the main one last. */
export async function build() {
  const [gate, ...bundles] = await Promise.all([
    bundle("./gate.cjs", "./src/cli/hook/gate.ts"),
    ...Object.entries(APART).map(([library, name]) => bundle(name, library)),
    bundle("./main.cjs", "./src/main.ts"),
  ]);
  // The caches on disk hold what one build worked out or compiled, and no other may read them.
  const digest = bundles.reduce((hash, { text }) => hash.update(text), createHash("sha1")).digest("hex");
  const head = `(function(module,require,bundleUrl){"use strict";const frappewrightBuild="${digest}";`;
  const notices = noticesFor(bundles.flatMap(({ inputs }) => inputs.map((input) => resolve(home, input))));
  mkdirSync(dist, { recursive: true });
  swapIn("THIRD-PARTY-NOTICES.txt", notices);
  swapIn(gate.name, `"use strict";${gate.text}`);
  for (const { name, text } of bundles) swapIn(name, `${head}\n${inAscii(text)}})`);
  await esbuild.stop();
}

/** Such text is quicker to read, and takes half the memory. esbuild escapes all but patterns and comments. */
function inAscii(text) {
  return text.replace(/[^\0-\x7f]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function swapIn(name, text) {
  const path = join(dist, name);
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  rmSync(dist, { recursive: true, force: true });
  await build();
}
