import * as z from "zod";
import { importsArgument } from "./arguments/python.js";
import { doctypeArgument, writingTool } from "./runtime/tool.js";

export const addControllerTest = writingTool({
  name: "add_controller_test",
  description:
    "Add a Python test for a DocType, creating its test file with this version's base class. Without code, the test " +
    "inserts a document built from the required fields.",
  input: {
    doctype: doctypeArgument,
    name: z.string().min(1).optional().describe("Such as test_total_is_summed"),
    code: z
      .string()
      .min(1)
      .optional()
      .describe("Statements, without def. In scope: self (the TestCase), frappe, doc (a new saved document)"),
    imports: importsArgument,
  },
  skill: "frappe-testing",
  load: async () => (await import("../recipes/add-controller-test.js")).addControllerTest,
});
