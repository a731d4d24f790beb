/** How a whitelisted method is reached. */
interface Endpoint {
  /** A controller method's name, or a function's dotted path. */
  readonly method: string;
  /** The HTTP methods that it allows; without them, any. */
  readonly methods?: readonly string[];
  readonly parameters: readonly string[];
}

export function controllerCalls(endpoint: Endpoint, doctype: string, isSingle: boolean): string[] {
  const { method, parameters } = endpoint;
  const plain = [JSON.stringify(method), ...(parameters.length > 0 ? [objectOf(parameters)] : [])].join(", ");
  const call = verbOf(endpoint) === "POST" ? plain : optionsOf(endpoint, parameters, "doc: frm.doc");
  const query = `method=${method}&dt=${encodeURIComponent(doctype)}${isSingle ? "" : "&dn=<name>"}`;
  const args = parameters.length > 0 ? `, with args as a JSON object of ${parameters.join(", ")}` : "";
  return [
    `Call it from the form: const { message } = await frm.call(${call});`,
    `REST: ${verbOf(endpoint)} /api/method/run_doc_method?${query}${args}`,
  ];
}

/** `values` has the JavaScript for those parameters whose value a form knows. */
export function functionCalls(endpoint: Endpoint, values: ReadonlyMap<string, string>): string[] {
  const { method, parameters } = endpoint;
  const args = parameters.map((name) => (values.has(name) ? `${name}: ${values.get(name) ?? ""}` : name));
  return [
    `Call it: const { message } = await frappe.call(${optionsOf(endpoint, args)});`,
    `REST: ${verbOf(endpoint)} /api/method/${method}${parameters.length > 0 ? `, with ${parameters.join(", ")}` : ""}`,
  ];
}

/** The desk's usual POST, where that is allowed. */
function verbOf({ methods = [] }: Endpoint): string {
  return methods.includes("POST") ? "POST" : (methods[0] ?? "POST");
}

function optionsOf(endpoint: Endpoint, args: readonly string[], ...more: string[]): string {
  const verb = verbOf(endpoint);
  return objectOf([
    `method: ${JSON.stringify(endpoint.method)}`,
    ...more,
    ...(verb === "POST" ? [] : [`type: "${verb}"`]),
    ...(args.length > 0 ? [`args: ${objectOf(args)}`] : []),
  ]);
}

function objectOf(members: readonly string[]): string {
  return `{ ${members.join(", ")} }`;
}
