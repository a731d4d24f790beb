import type { Bench } from "../../bench/bench.js";
import { matchDocType } from "../../bench/schemas/doctypes.js";
import { targetOf, writableApp, type Target, type TargetRequest } from "../../bench/target.js";
import { Change } from "../../files/change.js";
import { outcomeOf, Refusal } from "../../files/refusal.js";

/** Like `targetOf`. With `force` it takes a DocType that no app here defines, as one may exist only on a site. */
export function forcedTargetOf(bench: Bench, request: TargetRequest & { readonly force?: boolean }): Target {
  const target = outcomeOf(() => targetOf(bench, request));
  if (!(target instanceof Refusal)) return target;
  const name = request.doctype.trim();
  if (target.place || !/^[A-Za-z][\w -]*$/.test(name) || matchDocType(bench, name)) throw target;
  const app = writableApp(bench, request.app);
  if (!request.force) throw new Refusal(`${target.message} If only a site has it, pass "force".`);
  const warning = `No app here defines "${name}", so its spelling, kind and fields are not verified.`;
  return { app, name, doctype: undefined, isOwn: false, change: (subject) => new Change(app, subject).warn(warning) };
}
