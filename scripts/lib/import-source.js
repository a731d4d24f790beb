import { mkdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import { bundling } from "../../bin/build.js";

const home = new URL("../../", import.meta.url);
let imported = 0;

/** Imports TypeScript modules, named relative to src/, into a script. Gives their exports in the same order. */
export async function importSource(...names) {
  // Inside dist/, so that the bundle finds the package's own files as the product does.
  mkdirSync(new URL("dist", home), { recursive: true });
  const name = `script-${process.pid}-${imported++}`;
  const imports = names.map((each, index) => `import * as m${index} from "./${each}";`);
  const contents = `${imports.join("")} export default [${names.map((_, index) => `m${index}`)}];`;
  // Split: in one file, modules that import each other would wait for each other for ever.
  const { metafile } = await esbuild.build({
    ...bundling,
    stdin: { contents, resolveDir: fileURLToPath(new URL("src", home)) },
    format: "esm",
    // Bundled CommonJS libraries still call require() for Node's own modules.
    banner: {
      js: 'import{createRequire as __require_from}from"node:module";const require=__require_from(import.meta.url);',
    },
    outdir: "dist",
    splitting: true,
    entryNames: name,
    chunkNames: `${name}-[hash]`,
    metafile: true,
  });
  // The chunks that load on demand must stay until then.
  process.once("exit", () => {
    for (const path of Object.keys(metafile.outputs)) rmSync(new URL(path, home), { force: true });
  });
  return (await import(new URL(`dist/${name}.js`, home))).default;
}
