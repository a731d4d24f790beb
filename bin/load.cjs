// Runs the bundles of dist/. Compiling takes half of a short command's time, so V8's code is kept beside them.
const { createHash } = require("node:crypto");
const { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { cachedDataVersionTag, setFlagsFromString } = require("node:v8");
const { Script } = require("node:vm");

const dist = join(__dirname, "..", "dist");
const MAIN = "./main.cjs";

/** Gives the main bundle's exports. Each kind of `work` runs other parts of it, and has its own code kept. */
module.exports = function loadFor(work) {
  // Under other flags than its own, Node has to compile these anew.
  void [process.stdout, performance, require("node:util").parseArgs, require("node:zlib"), require("node:os")];
  // Left alone, V8 lets the heap reach four times what is in use before it collects.
  setFlagsFromString("--heap-growing-percent=30");
  // A command is over before V8's costliest optimisation has paid for itself.
  if (work !== "serve") setFlagsFromString("--no-turbo-inlining");

  const loaded = new Map();
  const load = (name) => {
    if (!name.startsWith("./")) return require(name);
    if (!loaded.has(name)) {
      const path = join(dist, name);
      const script = scriptAt(path, `${path}.${name === MAIN ? work : "any"}.${cachedDataVersionTag()}`);
      const module = { exports: {} };
      script.runInThisContext()(module, load, pathToFileURL(path).href);
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
  return load(MAIN);
};

/** A file of code has a seal of 20 bytes, the time that its process ran in 8, and then V8's own bytes. */
function scriptAt(filename, codePath) {
  const text = readFileSync(filename, "latin1");
  // V8 checks only the length of the text, and may crash on damaged code. The first line names the build.
  const sealOf = (bytes) =>
    createHash("sha1")
      .update(text.slice(0, text.indexOf("\n")))
      .update(bytes)
      .digest();
  const kept = tried(() => readFileSync(codePath));
  const isSound = kept !== undefined && sealOf(kept.subarray(20)).equals(kept.subarray(0, 20));
  const script = new Script(text, { filename, cachedData: isSound ? kept.subarray(28) : undefined });
  const longest = isSound && !script.cachedDataRejected ? kept.readDoubleBE(20) : 0;

  // A function is compiled when it is first called, so a run that did far more leaves more worth keeping.
  process.once("exit", () => {
    const time = process.cpuUsage().user;
    if (time < longest * 1.5) return;
    const draft = `${codePath}.${process.pid}`;
    tried(() => {
      accessSync(dist, constants.W_OK);
      const bytes = Buffer.concat([Buffer.alloc(8), script.createCachedData()]);
      bytes.writeDoubleBE(time);
      writeFileSync(draft, Buffer.concat([sealOf(bytes), bytes]));
      renameSync(draft, codePath);
    });
    tried(() => rmSync(draft, { force: true }));
  });
  return script;
}

/** What cannot be kept or read only costs time. */
function tried(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}
