#!/usr/bin/env node
// This file must parse on any Node that loads modules, so that an old one gets a clear word: no `?.`, no outer `await`.
import { createRequire } from "module";

// An `import` of these would load every part of them, which doubles what the hook takes on a file that is not ours.
const require = createRequire(import.meta.url);
const [fs, path, url] = [require("fs"), require("path"), require("url")];

const OLDEST_NODE = 18;
const home = url.fileURLToPath(new URL("..", import.meta.url));
const args = process.argv.slice(2);
const isHook = args[0] === "hook";

/** A Claude Code plugin is never built, so a checkout builds itself on first use and after its source changes. */
function needsBuild() {
  const source = path.join(home, "src");
  if (!fs.existsSync(source)) return false;
  const built = fs.statSync(path.join(home, "dist", "main.cjs"), { throwIfNoEntry: false });
  // The hook runs after every edit, and the server beside it has looked already.
  return !built || (!isHook && hasChangedSince(built.mtimeMs, source));
}

function hasChangedSince(time, file) {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats || stats.mtimeMs > time) return Boolean(stats);
  return stats.isDirectory() && fs.readdirSync(file).some((name) => hasChangedSince(time, `${file}/${name}`));
}

async function start() {
  if (parseInt(process.versions.node, 10) < OLDEST_NODE)
    return giveUp(`frappewright needs Node ${OLDEST_NODE} or later, and ${process.execPath} is ${process.version}.`);
  try {
    if (needsBuild()) await (await import("./build.js")).build();
  } catch (error) {
    const cause = /^ERR_MODULE_NOT_FOUND$/.test(error.code) ? "its dependencies are not installed" : error.message;
    return giveUp(`frappewright could not build itself: ${cause}. Run "npm ci" in ${home}`);
  }
  const event = isHook ? await require("../dist/gate.cjs").screenEvent(args.slice(1)) : {};
  if (event.isIdle) return;
  const language = /\.(py|js|json)$|$/.exec(event.path || "")[0];
  const work = ["serve", "check", "hook"].includes(args[0]) ? args[0] + language : "tool";
  await require("./load.cjs")(work).main(args, event.input);
}

/** The hook runs after every edit in every project: it must not block, and says each thing once a day. */
function giveUp(message) {
  if (!isHook) {
    console.error(message);
    process.exit(2);
  }
  if (isNews(message)) console.log(JSON.stringify({ systemMessage: `${message} Until then, edits are not checked.` }));
}

function isNews(message) {
  const digest = [...message].reduce((sum, each) => (sum * 31 + each.charCodeAt(0)) >>> 0, 0);
  const [user, day] = [process.getuid ? process.getuid() : "", new Date().toISOString().slice(0, 10)];
  try {
    fs.writeFileSync(path.join(require("os").tmpdir(), `frappewright-told-${user}-${day}-${digest}`), "", {
      flag: "wx",
      mode: 0o600,
    });
    return true;
  } catch {
    return false;
  }
}

start().catch((error) =>
  giveUp(`frappewright failed through a fault of its own: ${isHook ? error : error.stack || error}.`),
);
