import { served } from "../support/server.js";

export const APP = "apps/courier/courier";

/** A server whose `record` writes one, sees that a second call changes nothing, and gives the first answer. */
export async function recordsServer(files = {}, options = {}) {
  const inApp = Object.entries(files).map(([path, content]) => [
    path.startsWith("apps/") ? path : `${APP}/${path}`,
    typeof content === "string" || content === null ? content : JSON.stringify(content, null, 1),
  ]);
  const server = await served(Object.fromEntries(inApp), options);
  const input = (doctype, name, values, rest) => ({ doctype, name, values, app: "courier", ...rest });
  return {
    ...server,
    text: (path) => server.read(`${APP}/${path}`),
    json: (path) => JSON.parse(server.read(`${APP}/${path}`)),
    refusal: (...call) => server.refused("write_record", input(...call)),
    async record(...call) {
      const answer = await server.ok("write_record", input(...call));
      const again = await server.ok("write_record", input(...call));
      if (!again.startsWith("No change")) throw new Error(`The second call wrote again:\n${again}`);
      return answer;
    },
  };
}
