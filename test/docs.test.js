import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BIN } from "../scripts/lib/client.js";
import { addEmptyApp } from "../scripts/lib/scratch.js";
import { scratchBench } from "./support/bench.js";

const top = new URL("..", import.meta.url);
const read = (name) => readFileSync(new URL(name, top), "utf8");
const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map((match) => match[1]);

test("the demo runs, and shows a diff and a refusal", () => {
  const { status, stdout } = spawnSync(process.execPath, [fileURLToPath(new URL("scripts/demo.js", top))], {
    encoding: "utf8",
  });
  expect(status).toBe(0);
  expect(stdout).toContain('+\t\t"before_submit": "courier.events.depot_order.before_submit",');
  expect(stdout).toContain("Frappe never calls after_save");
});

test("the worked example's commands run without a warning, and give the diff that it shows", () => {
  const page = read("docs/example.md");
  const commands = blocksOf(page, "sh").filter((block) => block.startsWith("frappewright"));
  const bench = scratchBench();
  addEmptyApp(bench, "toolroom", "Toolroom");
  const { status, stdout, stderr } = spawnSync(
    "sh",
    ["-ec", `frappewright() { "$NODE" "$BIN" "$@"; }\n${commands.join("")}`],
    {
      cwd: bench.path("apps/toolroom"),
      env: { NODE: process.execPath, BIN, XDG_STATE_HOME: bench.state, XDG_CACHE_HOME: `${bench.state}-cache` },
      encoding: "utf8",
    },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain(blocksOf(page, "diff")[0]);
  expect(stdout).not.toMatch(/^Warning:/m);
});

test("every link in the README and the docs leads to a file", () => {
  const docs = readdirSync(new URL("docs", top)).filter((name) => name.endsWith(".md"));
  const links = ["README.md", ...docs.map((name) => `docs/${name}`)].flatMap((name) =>
    [...read(name).matchAll(/\]\(([\w./-]+)(#[\w-]+)?\)/g)].map(([, link]) => new URL(link, new URL(name, top)).href),
  );
  expect(links).toContain(new URL("docs/limits.md", top).href);
  expect(links.filter((link) => !existsSync(new URL(link)))).toEqual([]);
});
