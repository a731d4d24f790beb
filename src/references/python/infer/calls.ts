import { DOCUMENT_METHODS, FUNCTIONS } from "../../../framework/document-api.js";
import { argumentsOf } from "../../../syntax/python/expressions.js";
import type { PyNode } from "../../../syntax/python/tree.js";
import { exactly } from "../../reference.js";
import { ApiCall } from "../arguments.js";
import { itemsOf, valueUnder } from "../containers.js";
import { importedPath } from "../imported.js";
import { soleText } from "../text.js";
import {
  listOf,
  mapTypes,
  only,
  OTHER,
  union,
  UNKNOWN,
  valueOf,
  type Dict,
  type Frame,
  type Type,
  type Value,
} from "../types.js";
import { doctypesOfClass } from "./classes.js";
import { infer } from "./expression.js";
import { definitionOf, frameFor, inferReturned } from "./functions.js";
import { inferDict } from "./literals.js";
import { isMapperCall, mappingOfCall } from "./mappers.js";
import { memberOf } from "./members.js";
import { inferApiResult, inferSqlResult, wholeRow } from "./queries.js";
import { inferBuilderMethod } from "./query-builder.js";
import { inferStringMethod } from "./strings.js";

export function inferCall(call: PyNode, frame: Frame): Value {
  const callee = call.field("function");
  if (!callee) return UNKNOWN;
  if (isMapperCall(call)) return valueOf("document", mappingOfCall(call, frame).target);
  const path = importedPath(callee);
  const isGlobal = frame.globals?.[path?.replace(/\..*/, "") ?? ""] !== undefined;
  if (path === undefined || isGlobal) {
    const [object, method] = [callee.field("object"), callee.field("attribute")?.text];
    if (method === undefined || object?.field("function")?.text === "super") return inferResult(callee, call, frame);
    return mapTypes(
      infer(object, frame),
      (type) => inferMethod(type, method, call, frame) ?? inferResult(callee, call, frame),
    );
  }
  const signature = FUNCTIONS.get(path);
  if (signature) return inferApiResult(new ApiCall(call, signature), frame);
  return inferBuiltIn(path, call, frame) ?? inferResult(callee, call, frame);
}

function inferBuiltIn(path: string, call: PyNode, frame: Frame): Value | undefined {
  const given = argumentsOf(call);
  const at = (position: number): Value => infer(given[position], frame);
  const tuples = (...parts: (() => Value)[]): Value => listOf(() => [{ kind: "list", items: parts, isExact: true }]);
  switch (path) {
    case "dict":
    case "frappe._dict":
      if (given.length === 1 && only(at(0), "row").length > 0) return at(0);
      return given.length === 1 && given[0]?.type === "identifier" && only(at(0), "dict").length === 0
        ? UNKNOWN
        : [inferDict(given, frame)];
    case "list":
    case "tuple":
    case "set":
    case "frozenset":
    case "sorted":
    case "reversed":
    case "iter":
      return listOf(() => (given.length > 0 ? itemsOf(at(0)) : []));
    case "filter":
      return listOf(() => itemsOf(at(1)));
    case "next":
    case "min":
    case "max":
      return only(at(0), "list").length > 0 ? itemsOf(at(0)) : UNKNOWN;
    case "enumerate":
      return tuples(
        () => OTHER,
        () => itemsOf(at(0)),
      );
    case "zip":
      return tuples(...given.map((_, position) => () => itemsOf(at(position))));
    case "copy.copy":
    case "copy.deepcopy":
    case "frappe.copy_doc":
    case "textwrap.dedent":
      return at(0);
    case "getattr":
      return memberOf(at(0), soleText(at(1)), frame);
    case "frappe.db.sql":
      return inferSqlResult(call, frame);
    default:
      return /^(frappe\._|frappe\.(utils|query_builder)\..*|str|int|float|len|sum|round|open|(re|os|datetime|requests)\..*)$/.test(
        path,
      )
        ? OTHER
        : undefined;
  }
}

function inferMethod(type: Type, method: string, call: PyNode, frame: Frame): Value | undefined {
  const key = (): string | undefined => soleText(infer(argumentsOf(call)[0], frame));
  switch (type.kind) {
    case "document": {
      const result = DOCUMENT_METHODS.get(method)?.result;
      if (result === "same") return [type];
      if (result === "dict") return [wholeRow(exactly(type.doctype))];
      if (result !== "member") return DOCUMENT_METHODS.has(method) ? OTHER : undefined;
      const member = memberOf([type], key(), frame);
      return method === "get" ? member : itemsOf(member);
    }
    case "row":
      return method === "get" ? memberOf([type], key(), frame) : /^(copy|update)$/.test(method) ? [type] : UNKNOWN;
    case "dict":
      return inferDictMethod(type, method, call, frame);
    case "list":
      return method === "copy" ? [type] : method === "pop" ? itemsOf([type]) : OTHER;
    case "text":
      return inferStringMethod(type, method, call, frame);
    case "table":
    case "column":
    case "query":
      return inferBuilderMethod(type, method, call, frame);
    case "instance":
      return undefined;
    default:
      // `Sum(order.total).as_("total")`
      return method === "as_" ? [{ kind: "column", column: { key: key(), doctypes: undefined } }] : UNKNOWN;
  }
}

function inferDictMethod(dict: Dict, method: string, call: PyNode, frame: Frame): Value {
  const given = argumentsOf(call);
  const values = (): Value => valueUnder(dict, undefined) ?? UNKNOWN;
  switch (method) {
    case "get":
    case "pop":
    case "setdefault":
      return valueUnder(dict, soleText(infer(given[0], frame))) ?? UNKNOWN;
    case "keys":
      return listOf(() => itemsOf([dict]));
    case "values":
      return listOf(values);
    case "items":
      return listOf(() =>
        union(dict.entries.map(({ key, value }) => [{ kind: "list", items: [() => key, value], isExact: true }])),
      );
    case "copy":
      return [dict];
    case "update":
      return [{ kind: "dict", entries: [...dict.entries, ...inferDict(given, frame).entries] }];
    default:
      return UNKNOWN;
  }
}

/** What a function or a class of an app's gives for this call. */
function inferResult(callee: PyNode, call: PyNode, frame: Frame): Value {
  const definition = definitionOf(callee, frame);
  if (!definition) return UNKNOWN;
  if (definition.type === "class_definition") {
    const doctypes = doctypesOfClass(frame.bench, definition);
    return doctypes.length > 0 ? valueOf("document", exactly(...doctypes)) : [{ kind: "instance", definition }];
  }
  const inner = frameFor(definition, call, frame);
  return inner ? inferReturned(definition, inner) : UNKNOWN;
}
