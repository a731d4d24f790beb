import { ownClassOf, resolutionOrder } from "../../bench/python/classes.js";
import { VIRTUAL_METHODS, VIRTUAL_WRITES } from "../../framework/document-methods.js";
import { IN } from "../example.js";
import type { Rule } from "../rule.js";
import { isFrappeBase, isKnownAncestor, memberIn } from "./ancestry.js";
import type { ControllerFile } from "./controller-file.js";

export const incompleteVirtualDocType: Rule<ControllerFile> = {
  id: "incomplete-virtual-doctype",
  level: "warning",
  description:
    "A virtual DocType's controller lacks a method that Frappe needs in place of the table, or a list method is " +
    "not static. It is info for a Single, and where only the methods that write are missing.",
  example: {
    file: IN.controller,
    wrong: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def load_from_db(self): ...
          def db_insert(self, *args, **kwargs): ...
          def db_update(self): ...
          def delete(self): ...`,
    right: `
      from frappe.model.document import Document

      class VanRoute(Document):
          def load_from_db(self): ...
          def db_insert(self, *args, **kwargs): ...
          def db_update(self): ...
          def delete(self): ...

          @staticmethod
          def get_list(args): ...

          @staticmethod
          def get_count(args): ...

          @staticmethod
          def get_stats(args): ...`,
    beside: { [IN.schema]: { is_virtual: 1 }, "courier/doctype/van_route_stop/van_route_stop.json": { is_virtual: 1 } },
  },

  *check({ doctype, source }) {
    const { bench, name } = doctype;
    const own = doctype.isVirtual && !doctype.isChild ? ownClassOf(doctype) : undefined;
    if (own?.kind !== "class" || own.node.path !== source.path) return;
    const order = resolutionOrder(bench, own).filter((ancestor) => !isFrappeBase(bench, ancestor));
    const hasList = !doctype.isSingle;
    const listMethods = hasList ? VIRTUAL_METHODS.static : [];
    const missing = [...VIRTUAL_METHODS.instance, ...listMethods].filter((method) => !memberIn(order, method));
    if (missing.length > 0 && order.every(isKnownAncestor)) {
      const lacksOnlyWrites = missing.every((method) => VIRTUAL_WRITES.includes(method));
      yield {
        offset: own.node.start,
        level: hasList && !lacksOnlyWrites ? "warning" : "info",
        message: `${name} is virtual, and its controller lacks ${missing.join(", ")}. Frappe fails when it needs one, as there is no table.`,
        fix: `Define ${missing.length > 1 ? "them" : "it"}${hasList ? `; ${VIRTUAL_METHODS.static.join(", ")} are static methods` : ""}.`,
      };
    }
    for (const member of listMethods.flatMap((method) => memberIn([own], method)?.member ?? [])) {
      if (
        member.kind !== "function" ||
        member.decorators.length > 0 ||
        !/^\(\s*self\b/.test(member.node.field("parameters")?.text ?? "")
      )
        continue;
      yield {
        offset: member.node.start,
        message: `Frappe calls ${member.name} on the class, so there is no self, and the list view fails.`,
        fix: "Add @staticmethod, and drop self.",
      };
    }
  },
};
