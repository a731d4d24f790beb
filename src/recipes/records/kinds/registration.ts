import { Refusal } from "../../../files/refusal.js";
import type { Source } from "../../../files/source.js";
import { allNodesIn, dottedName, isMember, stringOf } from "../../../syntax/javascript/parse.js";
import type { Draft } from "../draft.js";

/**
 * Whether a script uses `registry["<name>"]`, where the desk looks for it. Refuses one that has only other names
 * there, as the desk would find nothing.
 */
export function isRegistered({ name }: Draft, script: Source, registry: string): boolean {
  const keys = allNodesIn(script).flatMap((node) => {
    if (!isMember(node) || dottedName(node.object) !== registry) return [];
    return [!node.computed && node.property.type === "Identifier" ? node.property.name : stringOf(node.property)];
  });
  if (keys.length > 0 && keys.every((key) => key !== undefined && key !== name))
    throw new Refusal(`client_code: the desk reads ${registry}[${JSON.stringify(name)}], and this has "${keys[0]}".`);
  return keys.length > 0;
}
