import { createHash } from "node:crypto";
import type { CallExpression, FunctionDeclaration } from "@babel/types";
import { handlersFor, joinedScripts } from "../../bench/scripts/form-scripts.js";
import type { Target } from "../../bench/target.js";
import type { Source } from "../../files/source.js";
import { FORM_PARAMETERS } from "../../framework/form-events.js";
import { joined, js, raw, type Code } from "../../syntax/javascript/code.js";
import { meaningOf } from "../../syntax/javascript/meaning.js";
import { dottedName, endOf, nodesOf, parseJavaScript, startOf, stringOf } from "../../syntax/javascript/parse.js";
import { render } from "../../syntax/javascript/render.js";
import { appendStatements, replaceExpression } from "../../syntax/javascript/splice.js";
import { numberedName } from "../shared/numbered-name.js";
import { gridHelper } from "./grid-helper.js";
import { addEventCode } from "./handlers.js";

interface Drawing {
  readonly table: string;
  readonly fieldname: string;
  /** Undefined where the button works in every state. */
  readonly states: readonly number[] | undefined;
}

interface Helper {
  readonly name: string;
  readonly node: FunctionDeclaration;
  /** The first release's takes no states, and takes its room from numbers too. */
  readonly isCurrent: boolean;
}

/** `fingerprintOf` the first release's helper. */
const FIRST_HELPER = "38ec92a796362db9";
const HEADING = "Shows a child table's Button field in every row.";

/** The helper's call in `setup`, what `addHandler` adds, and the helper, unless the script has it. */
export function drawButton(
  source: Source,
  target: Target,
  drawing: Drawing,
  addHandler: (source: Source) => Source,
): Source {
  const drawn = callIn(source, target, drawing);
  if (drawn) {
    const { call, helper } = drawn;
    const takesStates = helper.isCurrent && drawing.states !== undefined;
    return addHandler(takesStates ? replaceExpression(source, call, callOf(helper.name, drawing)) : source);
  }
  const renewed = withHelperRenewed(source);
  const present = helpersIn(renewed).find(({ isCurrent }) => isCurrent);
  const name = present?.name ?? freeHelperName(target);
  const code = js`${callOf(name, drawing)};`;
  const setup = { doctype: target.name, event: "setup", parameters: FORM_PARAMETERS, code, mayGoFirst: true };
  const handled = addHandler(addEventCode(renewed, setup));
  return present ? handled : appendStatements(handled, gridHelper(name));
}

function callOf(helper: string, { table, fieldname, states }: Drawing): Code {
  return js`${raw(helper)}(${joined([js`frm, ${table}, ${fieldname}`, states && js`${states}`], ", ")})`;
}

/** A script's helpers, even if they were renamed or edited since. */
function helpersIn(source: Source): Helper[] {
  return parseJavaScript(source).program.body.flatMap((node) => {
    if (node.type !== "FunctionDeclaration" || !node.id || node.params.length < 3) return [];
    const text = source.text.slice(startOf(node), endOf(node));
    const isHelper = text.includes("formatters.Button") && text.includes("setup_visible_columns");
    return isHelper ? [{ name: node.id.name, node, isCurrent: node.params.length > 3 }] : [];
  });
}

function callIn(
  source: Source,
  { name }: Target,
  { table, fieldname }: Drawing,
): { call: CallExpression; helper: Helper } | undefined {
  const helpers = helpersIn(source);
  return handlersFor(source, name, "setup")
    .flatMap(({ node }) => nodesOf(node))
    .flatMap((call) => {
      if (call.type !== "CallExpression") return [];
      const helper = helpers.find((each) => each.name === dottedName(call.callee));
      const isIt = stringOf(call.arguments[1]) === table && stringOf(call.arguments[2]) === fieldname;
      return helper && isIt ? [{ call, helper }] : [];
    })[0];
}

/** Puts today's helper in place of the first release's, whose calls it takes too. One that was edited is left alone. */
function withHelperRenewed(source: Source): Source {
  const old = helpersIn(source).find(({ node }) => fingerprintOf(source, node) === FIRST_HELPER);
  if (!old) return source;
  const heading = parseJavaScript(source).comments?.find(
    (each) => each.value.includes(HEADING) && source.text.slice(endOf(each), startOf(old.node)).trim() === "",
  );
  const text = render(source, gridHelper(old.name), "statements", "");
  return source.splice({ start: startOf(heading ?? old.node), end: endOf(old.node), text });
}

/** Of a function's code and comments, whatever its name and layout. */
function fingerprintOf(source: Source, node: FunctionDeclaration): string {
  const comments = (parseJavaScript(source).comments ?? [])
    .filter((each) => startOf(node) < startOf(each) && endOf(each) < endOf(node))
    .map(({ value }) => value.trim());
  const parts = [...node.params, node.body].map(meaningOf);
  return createHash("sha256")
    .update(JSON.stringify([parts, comments]))
    .digest("hex")
    .slice(0, 16);
}

/** All of a form's scripts share one scope, so the name has the app's in it, and stands in none of them yet. */
function freeHelperName({ app, name }: Target): string {
  const texts = joinedScripts(app.bench, name).map(({ text }) => text);
  const usual = `${app.name.replace(/\W|^(?=\d)/g, "_")}_add_grid_button`;
  return numberedName(usual, (helper) => !texts.some((text) => text.includes(helper)));
}
