import { existsSync } from "node:fs";
import { createContext, runInContext } from "node:vm";
import { doctypeFile } from "../support/bench.js";

export const ORDER_LIST = doctypeFile("depot", "depot_order", "_list.js");
export const ROUTE_LIST = doctypeFile("courier", "van_route", "_list.js");
export const EXTENSION = "apps/courier/courier/public/js/depot_order_list.js";
export const TODAY = "2026-03-10";
export const USER = "clerk@example.com";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

/** What a browser shows for a piece of HTML. Throws if it holds an element. */
export function shown(html) {
  if (/[<>]/.test(html)) throw new Error(`Markup in ${html}`);
  const characters = Object.fromEntries(Object.entries(ENTITIES).map(([character, entity]) => [entity, character]));
  return html.replace(/&(amp|lt|gt|quot|#39);/g, (entity) => characters[entity]);
}

/** Runs a list's scripts in one scope, as the desk does, against a small stand-in that records what they do. */
export function openList(bench, doctype, paths) {
  const log = [];
  const record =
    (name) =>
    (...args) =>
      void log.push(JSON.parse(JSON.stringify([name, ...args])));
  const frappe = {
    listview_settings: {},
    session: { user: USER },
    datetime: { get_today: () => TODAY },
    utils: {
      icon: (name) => `[${name}]`,
      escape_html: (text) => text.replace(/[&<>"']/g, (character) => ENTITIES[character]),
    },
    confirm: (question, yes) => (record("confirm")(question), (desk.confirm = yes)),
    ...Object.fromEntries(["msgprint", "call", "show_progress", "hide_progress"].map((name) => [name, record(name)])),
  };
  const __ = (text, values) => (values ? text.replace(/\{(\d)\}/g, (_, index) => values[index]) : text);
  const moment = {
    duration: (time) => ({
      asSeconds: () => [3600, 60, 1].reduce((sum, unit, index) => sum + unit * (time?.split(":")[index] ?? 0), 0),
    }),
  };
  const texts = paths.filter((path) => existsSync(bench.path(path))).map((path) => bench.read(path));
  const context = createContext({ frappe, __, moment, $: { extend: Object.assign }, log: record("log") });
  runInContext(`(function () { "use strict";\n${texts.join("\n\n")}\n})()`, context);

  const settings = frappe.listview_settings[doctype];
  const adder = (items) => (label, click, group) => void (items[group ? `${group} > ${label}` : label] ??= click);
  const desk = { settings, log, menu: {}, toolbar: {}, actions: {}, checked: [] };
  desk.listview = {
    page: {
      add_menu_item: adder(desk.menu),
      add_inner_button: adder(desk.toolbar),
      add_actions_menu_item: adder(desk.actions),
      set_title: (title) => (desk.title = title),
    },
    get_checked_items: () => desk.checked,
    call_for_selected_items: record("call_for_selected_items"),
    refresh: record("refresh"),
  };
  context.cur_list = desk.listview;
  desk.pill = (doc) => settings.get_indicator(doc);
  settings?.onload?.(desk.listview);
  return desk;
}

export const openOrders = (bench) => openList(bench, "Depot Order", [ORDER_LIST, EXTENSION]);
export const openRoutes = (bench) => openList(bench, "Van Route", [ROUTE_LIST]);

/** Changes a schema of the fixture bench. */
export function editSchema(bench, app, slug, edit) {
  const path = doctypeFile(app, slug, ".json");
  const schema = JSON.parse(bench.read(path));
  edit(schema);
  bench.write(path, JSON.stringify(schema, null, 1));
}
