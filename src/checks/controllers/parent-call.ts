import type { HookBody } from "./hook-body.js";
import { stepsEverywhere, stepsInFile, type Step } from "./steps.js";

/** Whether a method comes to the hook of the same name above it, by `super()` or by `Parent.hook(self)`. */
export function callsParent(hook: HookBody, orCalls?: string): boolean {
  const isIt = ({ node, doc }: Step): boolean => {
    const callee = node.field("function")?.text ?? "";
    const isParent = callee.endsWith(`.${hook.event.name}`) && callee !== `${doc ?? ""}.${hook.event.name}`;
    const isLookedUp = callee === "getattr" && node.text.includes("super(");
    return isParent || isLookedUp || callee.split(".").at(-1) === orCalls;
  };
  const isKept = new RegExp(`=\\s*super\\([^()]*\\)(\\.${hook.event.name})?\\s*$`, "m").test(hook.definition.node.text);
  return isKept || stepsInFile(hook).some(isIt) || stepsEverywhere(hook).some(isIt);
}
