import { expect, onTestFinished, test, vi } from "vitest";
import { answeringTool } from "../../src/tools/runtime/tool.js";
import { FIXTURE } from "../support/bench.js";

test("an unexpected exception is answered in words, and its stack is logged", async () => {
  const log = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => log.mockRestore());
  const tool = answeringTool({ name: "broken", description: "", input: {}, load: async () => () => null.name });
  const answer = await tool.call({}, { root: FIXTURE });
  expect(answer).toEqual({ isError: true, text: expect.stringMatching(/fault of its own \(TypeError.*report it/) });
  expect(log).toHaveBeenCalledWith(expect.stringContaining("fault.test.js"));
});
