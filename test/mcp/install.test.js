import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { parse as parseToml } from "smol-toml";
import { describe, expect, onTestFinished, test } from "vitest";
import { NODE } from "../../scripts/lib/client.js";
import { doctypeFile, scratchBench, scratchFolder } from "../support/bench.js";

const HOME = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(HOME, path), "utf8");
const json = (path) => JSON.parse(read(path));
const expanded = (args, values) =>
  args.map((arg) => Object.entries(values).reduce((text, [from, to]) => text.replace(from, () => to), arg));

/** Starts a server as a client's config describes it, and has it read a controller. */
async function expectToServe(bench, { env, ...config }) {
  const client = new Client({ name: "test", version: "0" });
  await client.connect(new StdioClientTransport({ ...config, env: { XDG_STATE_HOME: bench.state, ...env } }));
  onTestFinished(() => client.close());
  const textOf = async (name, input) => (await client.callTool({ name, arguments: input })).content[0].text;
  expect(await textOf("locate_doctype", { doctype: "Depot Order" })).toContain("DepotOrder");
  expect(await textOf("search_skills", { query: "after_save never runs" })).toContain("on_update");
}

/** Some of the project's files, in a folder of their own, with the dependencies linked in. */
function copyOf(paths) {
  const folder = scratchFolder();
  for (const path of paths) cpSync(join(HOME, path), join(folder, path), { recursive: true });
  symlinkSync(join(HOME, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

test("the plugin, the marketplace and the package agree", () => {
  const { name, version, license } = json("package.json");
  expect(json(".claude-plugin/plugin.json")).toMatchObject({ name, license });
  // With a version, `claude plugin update` delivers nothing until that is raised.
  expect(json(".claude-plugin/plugin.json")).not.toHaveProperty("version");
  expect(json(".claude-plugin/marketplace.json").plugins).toMatchObject([{ name, source: "./" }]);
  expect(new Set(read("docs/install.md").match(/frappewright-[\d.]+tgz/g))).toEqual(
    new Set([`${name}-${version}.tgz`]),
  );
});

test("the plugin's server starts from a copy that was never built", async () => {
  const plugin = copyOf(["package.json", "bin", "src", "skills"]);
  const bench = scratchBench();
  const { command, args } = json(".claude-plugin/plugin.json").mcpServers.frappewright;
  const env = { CLAUDE_PROJECT_DIR: bench.root };
  await expectToServe(bench, { command, args: expanded(args, { "${CLAUDE_PLUGIN_ROOT}": plugin }), env });
  expect(existsSync(join(plugin, "dist", "main.cjs"))).toBe(true);
});

test("the plugin's hook reports a broken controller, and is silent on other files", () => {
  const controller = doctypeFile("courier", "van_route", ".py");
  const bench = scratchBench({ [controller]: "class VanRoute(:\n", "notes.md": "(" });
  const [{ matcher, hooks }] = json("hooks/hooks.json").hooks.PostToolUse;
  const afterEditing = (path) =>
    spawnSync(hooks[0].command, expanded(hooks[0].args, { "${CLAUDE_PLUGIN_ROOT}": HOME }), {
      input: JSON.stringify({ tool_name: "Edit", cwd: bench.root, tool_input: { file_path: bench.path(path) } }),
      encoding: "utf8",
    });
  expect(matcher.split("|")).toEqual(expect.arrayContaining(["Edit", "Write"]));
  expect(afterEditing(controller)).toMatchObject({ status: 2, stderr: expect.stringContaining("van_route.py:1") });
  expect(afterEditing("notes.md")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("compiled code is kept and used again, and never where it is damaged or of another build", () => {
  const installed = copyOf(["package.json", "bin"]);
  cpSync(join(HOME, "dist", "main.cjs"), join(installed, "dist", "main.cjs"));
  const args = [join(installed, "bin", "frappewright.js"), "check", "--help"];
  const help = () => spawnSync(NODE, args, { encoding: "utf8" }).stdout;
  const first = help();
  expect(first).toContain("Usage: frappewright check");
  const [bundle, code] = readdirSync(join(installed, "dist")).map((name) => join(installed, "dist", name));

  // With the build's name unchanged, only code that was kept can still give the old words.
  const reworded = readFileSync(bundle, "utf8").replace("Usage: frappewright check", "USAGE: frappewright check");
  writeFileSync(bundle, reworded);
  const kept = readFileSync(code);
  expect(help()).toBe(first);
  writeFileSync(code, Buffer.from(kept).fill(7, 5000, 50_000));
  expect(help()).toContain("USAGE");
  writeFileSync(code, kept);
  writeFileSync(bundle, reworded.replace(/(?<=frappewrightBuild=")./, "x"));
  expect(help()).toContain("USAGE");
});

test("the plugin's install stays small: the root's lockfile has only what the build needs", () => {
  const installed = Object.entries(json("package-lock.json").packages).filter(
    ([path, { optional }]) => path && !optional,
  );
  const filesIn = (folder) =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
    );
  const bytes = installed
    .flatMap(([path]) => filesIn(join(HOME, path)))
    .reduce((sum, path) => sum + statSync(path).size, 0);
  expect(installed.length).toBeLessThan(60);
  // With esbuild's one binary, and the blocks that small files take, this stays under 60 MB on disk.
  expect(bytes).toBeLessThan(52e6);
});

describe("where it cannot run", () => {
  const OLD_NODE = 'data:text/javascript,Object.defineProperty(process.versions,"node",{value:"16.20.0"})';
  const broken = (paths) => {
    const folder = scratchFolder();
    for (const path of paths) cpSync(join(HOME, path), join(folder, path), { recursive: true });
    return folder;
  };
  const CAUSES = [
    [
      "no dependencies",
      () => [join(broken(["package.json", "bin", "src/main.ts"]), "bin/frappewright.js")],
      /Run "npm ci" in /,
    ],
    ["an old Node", () => ["--import", OLD_NODE, join(HOME, "bin/frappewright.js")], /needs Node 18 or later/],
    ["a lost bundle", () => [join(broken(["package.json", "bin"]), "bin/frappewright.js")], /fault of its own/],
  ];

  test.each(CAUSES)("for %s, a command says why, and the hook says so once and does not block", (_, entry, words) => {
    const [args, env] = [entry(), { TMPDIR: scratchFolder() }];
    const run = (command) => spawnSync(process.execPath, [...args, command], { input: "{}", encoding: "utf8", env });
    expect(run("check")).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(words) });
    const first = run("hook");
    expect([first.status, JSON.parse(first.stdout).systemMessage]).toEqual([0, expect.stringMatching(words)]);
    expect(run("hook")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });
});

test("mcp.json works as shipped", async () => {
  const bench = scratchBench();
  const env = { CLAUDE_PROJECT_DIR: bench.root };
  await expectToServe(bench, { ...json("mcp.json").mcpServers.frappewright, cwd: HOME, env });
});

test("the files that the package lists are all that the server needs, and carry the licences", async () => {
  const installed = copyOf(["package.json", ...json("package.json").files]);
  const bench = scratchBench();
  const args = [join(installed, "bin", "frappewright.js"), "serve", "--root", bench.root];
  await expectToServe(bench, { command: "node", args });
  const notices = readFileSync(join(installed, "dist", "THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const name of ["zod", "@babel/parser", "minisearch"])
    expect(notices).toMatch(new RegExp(`^${name} \\S+ \\(MIT\\)\\n\\n[^-]*Copyright`, "m"));
});

test("the documented configs for Cursor, VS Code and Codex start the server", async () => {
  const bench = scratchBench();
  const configs = [...read("docs/install.md").matchAll(/^```(json|toml)\n([^]*?)^```/gm)]
    .map(([, language, text]) => (language === "json" ? JSON.parse(text) : parseToml(text)))
    .map((config) => Object.values(config)[0].frappewright)
    .filter(({ command }) => command === "node");
  expect(configs).toHaveLength(3);
  const paths = {
    "/path/to/frappewright": HOME,
    "${workspaceFolder}": bench.root,
    "/path/to/bench/apps/your_app": bench.root,
  };
  for (const { command, args } of configs) await expectToServe(bench, { command, args: expanded(args, paths) });
});
