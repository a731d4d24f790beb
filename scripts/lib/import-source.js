import { mkdirSync, rmSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { bundling } from "../../bin/build.js";

const home = new URL("../../", import.meta.url);
let imported = 0;

/** Imports TypeScript modules, named relative to src/, into a script. Gives their exports in the same order. */
export async function importSource(...names) {
  // Inside dist/, so that the bundle finds the package's own files as the product does.
  mkdirSync(new URL("dist", home), { recursive: true });
  const outfile = fileURLToPath(new URL(`dist/script-${process.pid}-${imported++}.js`, home));
  const imports = names.map((name, index) => `import * as m${index} from "./${name}";`);
  const contents = `${imports.join("")} export default [${names.map((_, index) => `m${index}`)}];`;
  await esbuild.build({ ...bundling, outfile, stdin: { contents, resolveDir: fileURLToPath(new URL("src", home)) } });
  try {
    return (await import(pathToFileURL(outfile))).default;
  } finally {
    rmSync(outfile);
  }
}
