import { expect } from "vitest";
import { recordsServer } from "../records/support.js";

export const CONTROLLER = "courier/doctype/van_route/van_route.py";
export const SCRIPT = "courier/doctype/van_route/van_route.js";

/** A server whose `twice` calls a tool in courier, sees that a second call changes nothing, and gives the first answer. */
export async function courier(files, options) {
  const server = await recordsServer(files, options);
  return {
    ...server,
    no: (tool, input) => server.refused(tool, { app: "courier", ...input }),
    async twice(tool, input) {
      const answer = await server.ok(tool, { app: "courier", ...input });
      expect(answer).not.toMatch(/^No change/);
      expect(await server.ok(tool, { app: "courier", ...input })).toMatch(/^No change/);
      return answer;
    },
  };
}
