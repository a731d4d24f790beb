import { ownClassOf, resolutionOrder } from "../../bench/python/classes.js";
import { VIRTUAL_METHODS } from "../../framework/document-methods.js";
import type { Rule } from "../rule.js";
import { isFrappeBase, isKnownAncestor, memberIn } from "./ancestry.js";
import type { ControllerFile } from "./controller-file.js";

export const incompleteVirtualDocType: Rule<ControllerFile> = {
  id: "incomplete-virtual-doctype",
  level: "warning",
  description:
    "A virtual DocType's controller lacks one of its seven methods, or a list method is not static. Frappe then " +
    "turns to a table that does not exist. A Single needs no list method, and is only info. A child table is exempt.",

  *check({ doctype, source }) {
    const { bench, name } = doctype;
    const own = doctype.isVirtual && !doctype.isChild ? ownClassOf(doctype) : undefined;
    if (own?.kind !== "class" || own.node.path !== source.path) return;
    const order = resolutionOrder(bench, own).filter((ancestor) => !isFrappeBase(bench, ancestor));
    const hasList = !doctype.isSingle;
    const listMethods = hasList ? VIRTUAL_METHODS.static : [];
    const missing = [...VIRTUAL_METHODS.instance, ...listMethods].filter((method) => !memberIn(order, method));
    if (missing.length > 0 && order.every(isKnownAncestor)) {
      yield {
        offset: own.node.start,
        level: hasList ? "warning" : "info",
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
