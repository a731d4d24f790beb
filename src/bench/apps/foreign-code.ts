/** Whether a path goes through a folder such as those in which apps keep copies of others' code. */
export function isVendored(route: string): boolean {
  return /(^|\/)(bower_components|libs?|third[_-]party|_?vendor(s|ed)?)\//.test(route);
}

/** Whether a script is others' code or built code, by its path under the app's package. */
export function isForeignScript(route: string): boolean {
  if (/[.-]min\.js$/.test(route)) return true;
  const isServed = /^(public|www)\//.test(route);
  return isServed && route.endsWith(".js") && (isVendored(route) || /\/(assets|build)\//.test(route));
}

export function isTestFile(route: string): boolean {
  return /(^|\/)(tests\/|test_[^/]*$)/.test(route);
}
