import * as z from "zod";
import { answeringTool } from "./runtime/tool.js";

export const undoChange = answeringTool({
  name: "undo_change",
  description:
    "Take back a frappewright change byte for byte, new files included. Call again to go further back. Refuses if a later edit would be lost.",
  effect: "changes",
  repeatable: false,
  input: {
    id: z.string().optional().describe("Undo id from the change's answer. Default: the latest not yet undone"),
    app: z.string().optional().describe("Only a change in this app"),
    dry_run: z.boolean().optional().describe("Only show the diff"),
  },
  load: async () => (await import("./answers/undo.js")).undoAnswer,
});
