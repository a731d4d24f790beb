import { rmSync } from "node:fs";
import { FIXTURE_APPS, makeOverlay } from "./overlay.js";
import { startWorker } from "./processes.js";

/** Installs the fixture apps on the named site for the length of the run, then puts its database back. */
export async function setup(project) {
  const { given } = project.getProvidedContext();
  const settings = { ...given, root: makeOverlay(given) };
  const worker = startWorker(settings);
  const teardown = async () => {
    try {
      await worker.run("put_back");
    } finally {
      await worker.stop();
      rmSync(settings.root, { recursive: true });
    }
  };
  try {
    await worker.run("put_back");
    await worker.run("install", { apps: FIXTURE_APPS });
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide("settings", settings);
  return teardown;
}
