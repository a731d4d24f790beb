import {
  api,
  COLUMNS,
  DOCTYPE,
  FILTERS,
  OPTIONS,
  OTHER,
  RECORD,
  SAVED_VALUES,
  SINGLE_FIELD,
  VALUE,
  VALUE_COLUMNS,
  VALUE_FILTERS,
  type Parameter,
  type Shape,
} from "./desk-api.js";
import { cite } from "./evidence.js";

// The server's generic methods, and the functions through which the desk and front ends call them.

/** What an object of options holds, in the spellings of the desk, frappe-ui and frappe-react-sdk. */
export const QUERY_KEYS: ReadonlyMap<string, Parameter> = new Map([
  ["doctype", DOCTYPE],
  ["doc", RECORD],
  ["field", SINGLE_FIELD],
  ["value", VALUE],
  ...["filters", "or_filters", "orFilters"].map((key) => [key, FILTERS] as const),
  ...["fields", "fieldname", "order_by", "orderBy", "group_by", "groupBy"].map((key) => [key, COLUMNS] as const),
]);

export interface ServerMethod {
  readonly gives?: Shape;
  /** Its arguments that are not as in QUERY_KEYS. */
  readonly keys?: ReadonlyMap<string, Parameter>;
}

cite("client.py", "def get_single_value");
cite("desk/reportview.py", "def get_count");
export const SERVER_METHODS: ReadonlyMap<string, ServerMethod> = new Map<string, ServerMethod>([
  ["frappe.client.get_list", { gives: ["list", "result"] }],
  ["frappe.desk.reportview.get_list", { gives: ["list", "result"] }],
  [
    "frappe.client.get_value",
    {
      gives: ["result"],
      keys: new Map([
        ["filters", VALUE_FILTERS],
        ["fieldname", VALUE_COLUMNS],
      ]),
    },
  ],
  ["frappe.client.get_single_value", { gives: ["value"] }],
  ["frappe.client.set_value", { gives: ["document"], keys: new Map([["fieldname", SAVED_VALUES]]) }],
  ...["get", "insert", "save", "submit"].map((name) => [`frappe.client.${name}`, { gives: ["document"] }] as const),
  ...["get_count", "delete", "cancel", "rename_doc"].map((name) => [`frappe.client.${name}`, {}] as const),
  ["frappe.desk.reportview.get_count", {}],
]);

/** A function that calls a server method, given as `(method, args, callback)` or in one object. */
export interface Caller {
  /** What the method's result is wrapped in: as the call's own result, and for a callback. */
  readonly gives: Shape;
  readonly callback: Shape;
}

cite("public/js/frappe/request.js", "frappe.xcall = ");
export const CALLERS: ReadonlyMap<string, Caller> = new Map<string, Caller>([
  ["frappe.call", { gives: ["promise", "reply"], callback: ["reply"] }],
  ["frappe.xcall", { gives: ["promise"], callback: [] }],
  ["call", { gives: ["promise"], callback: [] }],
  ["createResource", { gives: ["data"], callback: [] }],
  ["useFrappeGetCall", { gives: ["data", "reply"], callback: ["reply"] }],
]);

/** The keys under which such an object holds the method, its arguments, and the callbacks for its result. */
export const METHOD_KEYS: readonly string[] = ["method", "url"];
export const ARGUMENT_KEYS: readonly string[] = ["args", "params", "makeParams"];
export const CALLBACK_KEYS: readonly string[] = ["callback", "onSuccess", "transform"];

/** Of frappe-ui and frappe-react-sdk. A `resource` holds what it has loaded as `data` or `doc`, and can write too. */
export const FRONT_END_FUNCTIONS = api(
  ["createListResource useList", [OPTIONS], ["resource", "list", "result"]],
  ["createDocumentResource useDoc", [OPTIONS], ["resource", "document"]],
  ["useNewDoc", [DOCTYPE, SAVED_VALUES], ["resource", "document"]],
  ["useFrappeGetDoc", [DOCTYPE], ["data", "document"]],
  ["useFrappeGetDocList", [DOCTYPE, OPTIONS], ["data", "list", "result"]],
  ["useFrappeGetDocCount", [DOCTYPE, FILTERS]],
  ["useFrappeDocTypeEventListener useFrappeDocumentEventListener deleteDoc", [DOCTYPE]],
  ["createDoc", [DOCTYPE, SAVED_VALUES], ["promise", "document"]],
  ["updateDoc", [DOCTYPE, OTHER, SAVED_VALUES], ["promise", "document"]],
);

/** Of a frappe-ui resource, by what follows it. */
export const RESOURCE_METHODS = api(
  ["setValue.submit setValueDebounced.submit insert.submit", [SAVED_VALUES], ["promise", "document"]],
  ["update", [OPTIONS]],
);
