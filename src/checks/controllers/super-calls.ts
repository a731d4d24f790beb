import type { Ancestor } from "../../bench/python/classes.js";
import { isSuperCall, searchedBySuper } from "../../bench/python/method-chain.js";
import { catches } from "../../syntax/python/branches.js";
import type { PyNode } from "../../syntax/python/tree.js";
import { methodsOf, type DocumentClass } from "./document-class.js";

/** A call such as `super().validate()`. */
export interface SuperCall {
  readonly node: PyNode;
  /** The method that it calls. */
  readonly name: string;
  /** The classes in which Python looks for that. */
  readonly searched: readonly Ancestor[];
  /** Those above its own class that it passes over, by naming one of them. */
  readonly skipped: readonly Ancestor[];
}

/** Those in a class's methods that nothing guards against a missing method. */
export function superCallsOf({ app, definition, order }: DocumentClass): SuperCall[] {
  const methods = methodsOf(definition).filter(({ node }) => node.text.includes("super("));
  return methods.flatMap((method) =>
    method.node
      .findAll("call", ({ type }) => type === "class_definition")
      .flatMap((node) => {
        const callee = node.field("function");
        const [receiver, name = ""] = [callee?.field("object"), callee?.field("attribute")?.text];
        const searched = receiver && isSuperCall(receiver) && searchedBySuper(app.bench, order, receiver);
        if (!searched || isGuarded(node, method.node)) return [];
        return [{ node, name, searched, skipped: order.slice(1, order.length - searched.length) }];
      }),
  );
}

function isGuarded(call: PyNode, method: PyNode): boolean {
  const attempt = call.closest("try_statement");
  const isCaught = attempt !== undefined && catches(attempt, /^(AttributeError|Exception|BaseException)$/);
  return isCaught || /\b(hasattr|getattr|suppress)\(/.test(method.source.text.slice(method.start, call.start));
}
