import { resolve } from "node:path";

/** What Claude Code tells a hook, as far as it matters here. */
export interface HookEvent {
  /** Claude Code's own name for it, which an answer must repeat. */
  readonly name: string;
  /** At a `start` the agent has yet to act, so whatever has changed is the user's work. */
  readonly kind: "start" | "edit" | "command" | "stop";
  readonly session: string | undefined;
  readonly cwd: string;
  /** Of an edit. */
  readonly path: string | undefined;
  readonly input: unknown;
  readonly response: unknown;
}

/** Undefined for odd input, and for an event at which there is nothing to do. */
export function eventOf(text: string): HookEvent | undefined {
  const event = parsed(text);
  const name = textAt(event, "hook_event_name") ?? "PostToolUse";
  const input = valueAt(event, "tool_input");
  const cwd = resolve(textAt(event, "cwd") ?? ".");
  const file = textAt(input, "file_path");
  const kind = kindOf(name, file, event);
  const [session, response] = [textAt(event, "session_id") || undefined, valueAt(event, "tool_response")];
  return kind && { name, kind, session, cwd, path: file && resolve(cwd, file), input, response };
}

function kindOf(name: string, file: string | undefined, event: unknown): HookEvent["kind"] | undefined {
  switch (name) {
    case "SessionStart":
      // The agent is in the midst of its work when its context is compacted.
      return valueAt(event, "source") === "compact" ? undefined : "start";
    case "UserPromptSubmit":
      return "start";
    case "PostToolUse":
      return file === undefined ? "command" : valueAt(event, "tool_name") === "Read" ? undefined : "edit";
    case "PostToolUseFailure":
      return file === undefined ? "command" : undefined;
    case "Stop":
    case "SubagentStop":
      return valueAt(event, "stop_hook_active") === true ? undefined : "stop";
    default:
      return undefined;
  }
}

/** Undefined for what is not JSON. */
export function parsed(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export function valueAt(object: unknown, key: string): unknown {
  return typeof object === "object" && object !== null ? Reflect.get(object, key) : undefined;
}

export function textAt(object: unknown, key: string): string | undefined {
  const value = valueAt(object, key);
  return typeof value === "string" ? value : undefined;
}

export function listAt(object: unknown, key: string): readonly unknown[] {
  const value = valueAt(object, key);
  return Array.isArray(value) ? value : [];
}
