import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { scratchBench } from "./bench.js";
import { cli } from "./server.js";

export const SILENT = { status: 0, stdout: "", stderr: "" };

/** A scratch bench with an agent at work on it. Each of its actions gives the hook's answer. */
export function agentOn(files, { args = [], session = "3f2c9a1e-agent", env } = {}) {
  const bench = scratchBench(files);
  const send = (event, more = {}) => {
    const input = JSON.stringify({ session_id: session, cwd: bench.root, ...event });
    const { status, stdout, stderr } = cli(bench, ["hook", ...args], { input, env, ...more });
    return { status, stdout, stderr };
  };
  const used = (tool_name, tool_input, tool_response) =>
    send({ hook_event_name: "PostToolUse", tool_name, tool_input, tool_response });
  const git = (...words) =>
    execFileSync("git", ["-c", "user.name=A", "-c", "user.email=a@example.com", ...words], {
      cwd: bench.path("apps/courier"),
      stdio: "pipe",
    });
  return {
    ...bench,
    send,
    used,
    git,
    commit() {
      for (const words of [["init"], ["add", "."], ["commit", "-m", "Work"]]) git(...words);
    },
    start: () => send({ hook_event_name: "SessionStart", source: "startup" }),
    stop: (stop_hook_active = false) => send({ hook_event_name: "Stop", stop_hook_active }),
    ran: (command = "python3 edit.py") => used("Bash", { command }, { stdout: "", stderr: "", interrupted: false }),
    edit(name, old_string, new_string) {
      const [file_path, originalFile] = [bench.path(name), bench.read(name)];
      if (!originalFile.includes(old_string)) throw new Error(`${name} lacks ${old_string}`);
      bench.write(name, originalFile.split(old_string).join(new_string));
      return used("Edit", { file_path, old_string, new_string }, { filePath: file_path, originalFile });
    },
    create(name, content) {
      const file_path = bench.path(name);
      const originalFile = existsSync(file_path) ? bench.read(name) : null;
      bench.write(name, content);
      const type = originalFile === null ? "create" : "update";
      return used("Write", { file_path, content }, { type, filePath: file_path, structuredPatch: [], originalFile });
    },
  };
}

/** What the agent reads. Errors must come by exit code 2, and all else as context. */
export function heard({ status, stdout, stderr }) {
  const text = status === 2 ? stderr : stdout && JSON.parse(stdout).hookSpecificOutput.additionalContext;
  if (status !== (text.includes(": error [") ? 2 : 0) || (status === 2 ? stdout : stderr))
    throw new Error(`The hook gave ${JSON.stringify({ status, stdout, stderr })}`);
  return text;
}

/** Each finding as `file:line level rule`. */
export function faults(answer) {
  const lines = heard(answer).matchAll(/^.*?([^/\n]+:\d+): (\w+) \[([\w-]+)\]/gm);
  return Array.from(lines, ([, ...parts]) => parts.join(" "));
}
