import { DOCTYPE_PROPERTIES } from "../../framework/properties.js";
import { stringIn, type JsonObject } from "../../syntax/json/parse.js";
import type { Review } from "./review.js";

/** A DocType's given properties, typed. */
export function propertyValues(review: Review, given: JsonObject): JsonObject {
  const { search_fields: searched, route } = given;
  const plain = {
    ...given,
    search_fields: Array.isArray(searched) ? searched.join(",") : searched,
    route: stringIn(route)?.replace(/^\/+|\/+$/g, "") ?? route,
  };
  return review.values("properties", plain, DOCTYPE_PROPERTIES);
}
