import { build } from "../../bin/build.js";

/** Tests start the bundled server, so the bundle must match the source. */
export const setup = () => build();
