import { readdirSync, statSync, writeFileSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOOKS, PACKAGE, ROUTE } from "../checks/rule-cases.js";
import { scratchFolder } from "../support/bench.js";
import { agentOn, faults, heard, SILENT } from "../support/hook.js";
import { cli } from "../support/server.js";

const API = `${PACKAGE}/api.py`;
const OLD = "def first():\n\treturn older_fault\n";
const NEWER = `${OLD}\n\ndef second():\n\treturn newer_fault\n`;
const FOUND = ["api.py:6 error undefined-name"];

function started(options) {
  const agent = agentOn({ [API]: OLD }, options);
  expect(agent.start()).toEqual(SILENT);
  return agent;
}

describe("changes made through the shell", () => {
  test("are reported once, after the command, even one that failed", () => {
    const agent = started();
    expect(agent.ran("ls")).toEqual(SILENT);
    agent.write(API, NEWER);
    expect(faults(agent.ran())).toEqual(FOUND);
    expect([agent.ran("ls"), agent.stop()]).toEqual([SILENT, SILENT]);
    agent.write(`${PACKAGE}/events/depot_order.py`, null);
    const failed = { hook_event_name: "PostToolUseFailure", tool_name: "Bash", tool_input: { command: "make" } };
    expect(faults(agent.send(failed))).toEqual(["hooks.py:15 error unresolved-hook-path"]);
  });

  test("keep the agent from stopping once for each finding", () => {
    const agent = started();
    agent.write(API, NEWER);
    expect(agent.stop(true)).toEqual(SILENT);
    expect(faults(agent.stop())).toEqual(FOUND);
    expect(agent.stop()).toEqual(SILENT);
    agent.write(API, `${OLD}# mended\n`);
    expect(agent.stop()).toEqual(SILENT);
    agent.write(API, `${NEWER}# broken again\n`);
    expect(agent.stop()).toEqual(SILENT);
  });

  test("do not include an edit that was reported, nor the user's work before the session or between prompts", () => {
    const agent = agentOn({ [API]: OLD });
    expect(agent.ran()).toEqual(SILENT);
    expect(faults(agent.create(API, NEWER))).toEqual(FOUND);
    expect(agent.ran()).toEqual(SILENT);
    agent.write(`${PACKAGE}/mine.py`, OLD);
    expect([agent.send({ hook_event_name: "UserPromptSubmit", prompt: "Go on" }), agent.stop()]).toEqual([
      SILENT,
      SILENT,
    ]);
  });

  test("do not include what our own tools wrote", () => {
    const agent = started();
    const hook = ["add-controller-hook", "Van Route", "--event", "validate", "--code", "self.stop_cuont = 1"];
    expect(cli(agent, hook)).toMatchObject({ status: 0, stdout: expect.stringContaining("unknown-field") });
    expect(agent.ran()).toEqual(SILENT);
  });

  test("do not include a checkout or a stash, but do a commit of the agent's own", () => {
    const agent = agentOn({ [API]: NEWER });
    agent.commit();
    agent.write(API, OLD);
    agent.write(ROUTE, `${agent.read(ROUTE)}${OLD}`);
    agent.start();
    for (const words of [["stash"], ["stash", "pop"]]) {
      agent.git(...words);
      expect(agent.ran(`git ${words.join(" ")}`)).toEqual(SILENT);
    }
    agent.write(API, `${NEWER}# again\n`);
    agent.commit();
    expect(faults(agent.ran("python3 edit.py && git commit -am Work"))).toEqual(FOUND);
  });

  test("do not make a moved file's old faults new", () => {
    const agent = started();
    agent.write(API, null);
    agent.write(`${PACKAGE}/moved.py`, OLD);
    expect(agent.ran("mv api.py moved.py")).toEqual(SILENT);
  });

  test("are watched in an app outside the project, once the agent has edited it", () => {
    const elsewhere = scratchFolder();
    const agent = agentOn({ [API]: OLD }, { args: ["--root", elsewhere] });
    agent.edit(HOOKS, '"mit"', '"MIT"');
    agent.write(API, NEWER);
    expect(faults(agent.send({ hook_event_name: "Stop", cwd: elsewhere }))).toEqual(FOUND);
  });
});

describe("the state", () => {
  const sessionsOf = (agent) => join(agent.state, "frappewright", "sessions");

  test("is its user's alone, is bounded, and is not made outside Frappe", () => {
    const elsewhere = scratchFolder();
    const agent = agentOn({}, { session: "../odd id" });
    expect(agent.send({ hook_event_name: "SessionStart", cwd: elsewhere }, { cwd: elsewhere })).toEqual(SILENT);
    expect(existsSync(agent.state)).toBe(false);
    for (let index = 0; index < 40; index++) mkdirSync(join(sessionsOf(agent), `old-${index}`), { recursive: true });
    agent.start();
    expect(readdirSync(sessionsOf(agent))).toHaveLength(30);
    const folder = join(sessionsOf(agent), "___odd_id");
    for (const name of [".", ...readdirSync(folder)]) expect(statSync(join(folder, name)).mode & 0o077).toBe(0);
  });

  test("blames nothing on the agent when it is damaged, and is made again", () => {
    const agent = started({ session: "one" });
    agent.edit(HOOKS, '"mit"', '"MIT"');
    const folder = join(sessionsOf(agent), "one");
    for (const name of readdirSync(folder)) writeFileSync(join(folder, name), "{");
    expect(agent.stop()).toEqual(SILENT);
    agent.write(API, NEWER);
    expect(faults(agent.ran())).toEqual(FOUND);
  });

  test("is not needed to check an edit", () => {
    const agent = agentOn({ [API]: OLD });
    writeFileSync(agent.state, "");
    expect(faults(agent.create(API, NEWER))).toEqual(FOUND);
    expect(agent.stop()).toEqual(SILENT);
  });
});

describe("a hook that cannot run", () => {
  test.each([
    ["a broken baseline", { "apps/courier/frappewright-baseline.jsonl": "<" }, [], /baseline/],
    ["a site that is not there", {}, ["--site", "absent.test"], /absent\.test/],
    ["a wrong flag", {}, ["--stirct"], /--stirct/],
  ])("says so once, and blocks nothing: %s", (_, files, args, cause) => {
    const agent = agentOn(files, { args });
    const answer = agent.create(API, OLD);
    expect(heard(answer)).toMatch(cause);
    expect(JSON.parse(answer.stdout).systemMessage).toContain("cannot check");
    expect([agent.create(API, NEWER), agent.stop()]).toEqual([SILENT, SILENT]);
  });

  test("tells only the user at a stop, which lets the agent go", () => {
    const agent = started();
    agent.write("apps/courier/frappewright-baseline.jsonl", "<");
    agent.write(API, NEWER);
    const { status, stdout } = agent.stop();
    expect([status, Object.keys(JSON.parse(stdout))]).toEqual([0, ["systemMessage"]]);
  });
});
