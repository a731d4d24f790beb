import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Bench } from "../bench/bench.js";
import { classesIn } from "../bench/python/classes.js";
import { isSet, orderedFields, type DocType } from "../bench/schemas/doctype.js";
import { matchDocType } from "../bench/schemas/doctypes.js";
import { fixturesOf } from "../bench/schemas/fixtures.js";
import { writableApp } from "../bench/target.js";
import { faultsOfSchema } from "../bench/validation/index.js";
import { Change } from "../files/change.js";
import { controllerClassName, scrub } from "../framework/layout.js";
import type { JsonObject } from "../syntax/json/parse.js";
import { printJson, SORTED_STYLE } from "../syntax/json/print.js";
import { addBoilerplate, type Draft } from "./doctypes/boilerplate.js";
import { ensureListed, findModule, moduleFor } from "./doctypes/module.js";
import { newSchema, type SchemaRequest } from "./doctypes/new-schema.js";
import { Review } from "./doctypes/review.js";
import { reviewFaults, warnOfLinkFilters, warnOfOverflow, warnOfUnseenLinks } from "./doctypes/verdict.js";
import { ensurePackages } from "./shared/packages.js";

interface CreateRequest extends SchemaRequest {
  readonly name: string;
  readonly module?: string;
  readonly app?: string;
}

export function createDocType(bench: Bench, request: CreateRequest): Change {
  const { name } = request;
  const app = writableApp(bench, request.app, findModule(bench, request.module)?.app);
  const change = new Change(app, `DocType ${name}`);
  const review = new Review(bench, change);
  const existing = matchDocType(bench, name);
  const module = moduleFor(review, app, request.module ?? (existing?.app === app ? existing.module.name : undefined));
  const schema = newSchema(review, name, module.name, request);
  const draft = { app, name, schema, dir: join(module.dir, "doctype", scrub(name)) };

  if (existing?.app === app && isSameSchema(existing.json, schema)) {
    review.conclude(name);
    return change;
  }
  reviewPlace(review, draft, existing);
  reviewFaults(review, faultsOfSchema(bench, schema));
  review.conclude(name);

  const schemaFile = join(draft.dir, `${scrub(name)}.json`);
  change.edit(schemaFile, (source) =>
    source.withText(printJson(schema, SORTED_STYLE) + (bench.version >= 16 ? "\n" : "")),
  );
  addBoilerplate(change, draft);
  ensurePackages(change, app, schemaFile);
  ensureListed(change, module);
  warnOfUnseenLinks(change, bench, name, orderedFields(schema));
  warnOfLinkFilters(change, bench, orderedFields(schema));
  if (isSet(schema.istable)) warnOfOverflow(change, bench, [], orderedFields(schema));
  adviseOn(change, schema, request);
  return change.requires("migrate");
}

function isSameSchema(a: JsonObject, b: JsonObject): boolean {
  const timeless = (schema: JsonObject): unknown =>
    JSON.parse(JSON.stringify({ ...schema, creation: 0, modified: 0, modified_by: 0 }));
  return isDeepStrictEqual(timeless(a), timeless(b));
}

/** Whether the name and the folder are free. */
function reviewPlace(review: Review, { app, name, dir }: Draft, existing: DocType | undefined): void {
  const { bench } = app;
  const [path] = existing ? [existing.schemaFile] : fixturesOf(bench, "DocType", name);
  const controller = join(dir, `${scrub(name)}.py`);
  const className = controllerClassName(name);
  if (path) {
    const advice = "Choose another name, or change that one with update_doctype.";
    review.fault("name", `${existing?.name ?? name} already exists, at ${bench.at({ path })}. ${advice}`);
  } else if (app.files.isFile(controller) && !classesIn(bench, controller).some((each) => each.name === className)) {
    review.fault(
      "name",
      `${bench.at({ path: controller })} is in the way: it has no class ${className}. Move it first.`,
    );
  }
}

function adviseOn(change: Change, schema: JsonObject, request: CreateRequest): void {
  if (isSet(schema.istable) && request.permissions?.length)
    change.warn("The permissions were left out: a child table has those of its parent.");
  if (isSet(schema.istable)) change.note("Next, give a parent DocType a Table field with this name as its options.");
  if (isSet(schema.is_virtual))
    change.note("A virtual DocType has no table: fill in its controller's seven methods to read and write its data.");
  if (isSet(schema.has_web_view) && !["Random", "By script", undefined].some((rule) => rule === schema.naming_rule))
    change.warn("WebsiteGenerator's autoname runs first and names a document by its title. Override it to keep yours.");
  if (schema.naming_rule === "By script") change.note("Put your naming in the controller's autoname method.");
}
