import { chromium } from "playwright-core";

export function launchBrowser(executablePath) {
  const loopbackOnly = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1";
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", loopbackOnly] });
}

/** A page with its own cookies and storage, logged in. Its `errors` collects uncaught exceptions. */
export async function logIn(browser, { url, user, password }) {
  const page = await browser.newPage({ baseURL: url, viewport: { width: 1400, height: 1000 } });
  page.setDefaultTimeout(90_000);
  // On a machine with only loopback Chromium says that it is offline, and the desk then sends no request.
  await page.addInitScript(() => Object.defineProperty(navigator, "onLine", { value: true }));
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  const response = await page.request.post("/api/method/login", { form: { usr: user, pwd: password } });
  if (!response.ok()) throw new Error(`${user} could not log in:\n${await response.text()}`);
  return Object.assign(page, { errors });
}
