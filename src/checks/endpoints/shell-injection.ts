import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import type { Endpoint } from "./endpoint.js";
import { injections } from "./problems.js";

export const shellInjection: Rule<Endpoint> = {
  id: "shell-injection",
  level: "warning",
  description:
    "Text from the request of a whitelisted method is put into a shell command without being quoted, and nothing " +
    "checks who calls.",
  example: {
    file: IN.module,
    wrong: `
      import subprocess

      import frappe

      @frappe.whitelist()
      def printer_status(printer):
          return subprocess.check_output(f"lpstat -p {printer}", shell=True)`,
    right: `
      import subprocess

      import frappe

      @frappe.whitelist()
      def printer_status(printer):
          return subprocess.check_output(["lpstat", "-p", printer])`,
  },

  check: (endpoint) =>
    injections(
      endpoint,
      "shell",
      "run commands on the server",
      "Give subprocess a list of arguments and no shell=True, or quote the text with shlex.quote.",
    ),
};
